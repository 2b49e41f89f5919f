//! Reads a file for yacc or bison. An action within a rule becomes a nonterminal, as it does there.

use ag_core::{Diagnostic, Diagnostics, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::written::{self, Alternative, Level, Name, Rule, Word};
use crate::cfg::grammar::{Associativity, Grammar};

ag_macros::grammar! {
    syntax "yacc.pest";
    start File;
    skip prologue, epilogue, word, number, tag, code;

    describe element as "a symbol";
    describe code as "an action";

    node File { file(entries: Entry*) }
    node Entry { declaration(directive: directive, symbols: Symbol*), rule(name: name, alternatives: Right*) }
    node Right { alternative(elements: Element*) }
    node Element { use(symbol: Symbol), action, precedence(symbol: Symbol) }
    node Symbol { name, character, string }

    syn written: Name on Symbol = Name::new(self.text, self.span);
    syn step: Step on Element;
    syn steps: Vec<Step> on Right = elements.step.cloned().collect();
    collect declarations: Vec<(Name, Vec<Name>)> on File, Entry;
    collect rules: Vec<(Name, Vec<Vec<Step>>)> on File, Entry;

    declaration { self.declarations.push((Name::new(directive.text, self.span), symbols.written.cloned().collect())); }
    rule { self.rules.push((Name::new(name.text, name.span), alternatives.steps.cloned().collect())); }
    use { self.step = Step::Symbol(symbol.written.clone()); }
    action { self.step = Step::Action(self.span); }
    precedence { self.step = Step::Precedence(symbol.written.clone()); }
}

#[derive(Clone)]
enum Step {
    Symbol(Name),
    Action(Span),
    Precedence(Name),
}

/// What the declarations say. Symbols are spelled as in the file.
#[derive(Default)]
struct Declared {
    tokens: FxHashSet<String>,
    aliases: FxHashMap<String, String>,
    levels: Vec<Level>,
    start: Option<Name>,
    needs_prec: bool,
    found: Diagnostics,
}

impl Declared {
    fn add(&mut self, directive: &Name, symbols: &[Name]) {
        let words = Vec::from_iter(symbols.iter().map(|symbol| symbol.text.as_str()));
        match directive.text.replace('_', "-").as_str() {
            "%token" | "%term" => {
                let named = words.windows(2).filter(|pair| pair[1].starts_with('"') && !pair[0].starts_with('"'));
                self.aliases.extend(named.map(|pair| (pair[1].to_owned(), pair[0].to_owned())));
            }
            "%left" => self.levels.push((Associativity::Left, symbols.to_vec())),
            "%right" => self.levels.push((Associativity::Right, symbols.to_vec())),
            "%nonassoc" | "%binary" => self.levels.push((Associativity::None, symbols.to_vec())),
            "%precedence" => self.levels.push((Associativity::Unknown, symbols.to_vec())),
            "%start" => return self.start = symbols.first().cloned(),
            "%no-default-prec" | "%default-prec" => return self.needs_prec = directive.text.starts_with("%no"),
            "%define" if matches!(words[..], ["lr.type", method] if !method.contains("lalr")) => {
                return self
                    .found
                    .push(Diagnostic::warning(directive.span, "the counts are those of bison's LALR(1) all the same"));
            }
            _ => return,
        }
        self.tokens.extend(words.into_iter().map(str::to_owned));
    }

    /// A token goes by its name, and a literal by its text, unless that is some token's name.
    fn terminal(&self, symbol: &Name) -> Name {
        let spelling = self.aliases.get(&symbol.text).unwrap_or(&symbol.text);
        let text = match spelling.strip_prefix(['\'', '"']).map(|it| &it[..it.len() - 1]) {
            Some(text @ ("\\'" | "\\\"" | "\\\\")) => text[1..].to_owned(),
            Some(text)
                if text.is_empty() || self.tokens.contains(text) || spelling.starts_with('"') && text.len() == 1 =>
            {
                format!("‹{text}›")
            }
            Some(text) if text.contains('\'') => text.replace('"', "”"),
            text => text.unwrap_or(spelling).to_owned(),
        };
        Name { text, span: symbol.span }
    }
}

/// The name by which a nonterminal can be read again.
fn nonterminal(name: &Name) -> Name {
    let is_plain = !name.text.contains('.')
        && name.text.split('-').all(|it| it.starts_with(|c: char| c.is_alphabetic()) || it == name.text);
    Name { text: if is_plain { name.text.clone() } else { format!("<{}>", name.text) }, span: name.span }
}

pub(super) fn read(text: &str) -> Result<(Grammar, Diagnostics), Diagnostics> {
    let Output { declarations, rules } = evaluate(text)?;
    let mut declared = Declared {
        tokens: FxHashSet::from_iter(["error", "YYerror", "YYEOF", "YYUNDEF"].map(String::from)),
        ..Declared::default()
    };
    declarations.iter().for_each(|(directive, symbols)| declared.add(directive, symbols));
    let level = |(side, names): &Level| (*side, names.iter().map(|name| declared.terminal(name)).collect());
    let levels: Vec<Level> = declared.levels.iter().map(level).collect();
    let ranked: FxHashSet<_> = levels.iter().flat_map(|level| &level.1).map(|name| &name.text).collect();
    let (mut plain, mut actions, mut found) = (Vec::new(), Vec::new(), declared.found.clone());
    for (name, alternatives) in &rules {
        if declared.tokens.contains(&name.text) {
            found.push(Diagnostic::error(name.span, format!("`{}` is a token, and cannot have a rule", name.text)));
        }
        let mut alternative = |steps: &Vec<Step>| {
            let mut written = Alternative::of(Vec::new());
            let last = steps.iter().rposition(|step| !matches!(step, Step::Precedence(_)));
            for (at, step) in steps.iter().enumerate() {
                match step {
                    Step::Symbol(it) if it.text.starts_with(['\'', '"']) || declared.tokens.contains(&it.text) => {
                        written.words.push(Word::Terminal(declared.terminal(it).text));
                    }
                    Step::Symbol(name) => written.words.push(Word::Nonterminal(nonterminal(name))),
                    Step::Action(_) if Some(at) == last => {}
                    Step::Action(span) => {
                        let name = Name::new(&format!("<action {}>", actions.len() + 1), *span);
                        actions.push(Rule::named(name.clone(), &[Alternative::of(Vec::new())]));
                        written.words.push(Word::Nonterminal(name));
                    }
                    Step::Precedence(symbol) => written.precedence = Some(declared.terminal(symbol)),
                }
            }
            let has_none = written.precedence.as_ref().map_or(declared.needs_prec, |it| !ranked.contains(&it.text));
            Alternative {
                precedence: if has_none { Some(Name::new("", name.span)) } else { written.precedence },
                ..written
            }
        };
        let alternatives = Vec::from_iter(alternatives.iter().map(&mut alternative));
        plain.push(Rule::named(nonterminal(name), &alternatives));
    }
    plain.append(&mut actions);
    let mut grammar = written::resolve(&plain, &[], &levels, "declare it with `%token`")?;
    if let Some(start) = declared.start.as_ref().map(nonterminal) {
        match grammar.nonterminals.iter().position(|name| *name == start.text) {
            Some(number) => grammar.start = number,
            None => found.push(Diagnostic::error(start.span, format!("`{}` has no rule", start.text))),
        }
    }
    if found.has_errors() { Err(found) } else { Ok((grammar, found)) }
}
