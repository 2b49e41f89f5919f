//! Reads a grammar as it is written on a slide, in a book or for yacc.
//!
//! | step | afterwards |
//! |---|---|
//! | `tokens` | Arrows, epsilons, quotes and primes have one spelling each. |
//! | `lines` | Each rule is a name and tokens, without its numbers, comments and final mark. |
//! | `choice` | The notation is known. |
//! | `words`, `parts` | Each token is symbols or EBNF. |
//! | `plain_text`, `plain`, `written` | EBNF is plain productions, and symbols are numbered. |

mod choice;
mod lines;
mod parts;
mod plain;
mod plain_text;
mod tokens;
mod words;
mod written;
mod yacc;

use ag_core::{Diagnostic, Diagnostics, Monoid, Span};
use itertools::Itertools;
use rustc_hash::FxHashSet;

pub use self::choice::Notation;
use self::lines::Lines;
use self::parts::{Part, Parts, parts};
use self::plain_text::PlainText;
use self::tokens::{Kind, Token};
pub(crate) use self::tokens::{plain_name, spelled};
pub(crate) use self::words::indexed;
use self::words::{Names, Occurrence};
use super::grammar::{Grammar, quoted};

const MAX_PLAIN_BYTES: usize = 8 << 20;

pub struct Reading {
    pub grammar: Grammar,
    pub notation: Notation,
    /// The terminals that have no quotes.
    pub bare: Vec<String>,
    /// The mark that ends every rule.
    pub terminator: Option<String>,
    pub warnings: Diagnostics,
    /// One for each production, if any has equations.
    pub(crate) annotated: Vec<Annotated>,
    /// With its EBNF.
    plain: String,
}

/// A production as its equations see it.
#[derive(Clone)]
pub(crate) struct Annotated {
    /// The left side, and then the right.
    pub(crate) symbols: Vec<Occurrence>,
    /// Each stretch of equations, with the number of symbols before it.
    pub(crate) equations: Vec<(usize, Span)>,
    pub(crate) span: Span,
}

impl Reading {
    /// Without a notation, the likeliest is taken.
    pub fn of(text: &str, notation: Option<Notation>) -> Result<Self, Diagnostics> {
        let is_yacc = || text.lines().any(|line| line.trim_start().starts_with("%%"));
        if notation.map_or_else(is_yacc, |notation| notation == Notation::Yacc) {
            let (grammar, warnings) = yacc::read(text)?;
            let (plain, notation) = (grammar.to_string(), Notation::Yacc);
            return Ok(Self {
                grammar,
                notation,
                bare: Vec::new(),
                terminator: None,
                warnings,
                annotated: Vec::new(),
                plain,
            });
        }
        let lines = Lines::of(text);
        let (chosen, mut found) = (notation.unwrap_or_else(|| Notation::of(&lines)), lines.found.clone());
        let names = names(&lines, chosen);
        let rules = lines.rules.iter().map(|rule| {
            let head = names.symbols(&rule.head.text).into_iter().map(|it| (Part::Symbol(it), rule.head.span));
            head.chain(parts(&rule.body, chosen, &names, &mut found)).collect_vec()
        });
        let rules = rules
            .scan(0, |size, rule| {
                Some(rule).filter(|rule| {
                    *size += 4 * rule.len();
                    *size <= MAX_PLAIN_BYTES
                })
            })
            .collect_vec();
        if rules.len() < lines.rules.len() {
            return Err(Diagnostics::error(
                lines.rules[rules.len()].head.span,
                "the ranges up to here are too many to write out",
            ));
        }
        let plain = plain_text(&lines, &rules);
        let grammar = plain::read(&plain.text).map_err(|errors| errors.map_spans(|span| plain.original(span)));
        let grammar = match grammar {
            Ok((grammar, _)) if !found.has_errors() => grammar,
            Err(errors) if !rules.is_empty() || !found.has_errors() => {
                return Err(found.iter().chain(errors.iter()).cloned().collect());
            }
            _ => return Err(found),
        };
        let bare = bare_terminals(&lines, &rules);
        if notation.is_none() {
            found.combine(chosen.doubts(&lines));
        }
        found.combine(bare.iter().take(1000).filter_map(|&(name, span)| slip(name, span, &grammar)).collect());
        let (bare, annotated) = (bare.into_iter().map(|it| it.0.to_owned()).collect(), annotated(&rules)?);
        Ok(Self {
            grammar,
            notation: chosen,
            bare,
            terminator: lines.terminator,
            warnings: found,
            annotated,
            plain: plain.text,
        })
    }

    /// A syntax diagram for each rule, as SVG.
    pub fn diagrams(&self) -> Result<String, Diagnostics> {
        plain::read(&self.plain).map(|(_, pictures)| plain::svg(pictures))
    }
}

fn names(lines: &Lines, notation: Notation) -> Names<'_> {
    let tokens = |kind| lines.rules.iter().flat_map(|rule| &rule.body).filter(move |token| token.kind == kind);
    let is_in_name = |c: char| c.is_alphanumeric() || "_'<>".contains(c);
    let stems = tokens(Kind::Equations).flat_map(|token| token.text.split('.').rev().skip(1));
    let equations: FxHashSet<_> = stems.map(|stem| &stem[stem.trim_end_matches(is_in_name).len()..]).collect();
    let heads: FxHashSet<_> = lines.rules.iter().map(|rule| rule.head.text.as_str()).collect();
    let used: FxHashSet<_> = tokens(Kind::Word).map(|token| token.text.as_str()).collect();
    // Knuth numbers the left side too: `L1 -> L2 B`.
    let is_numbered = |head: &str| {
        equations.contains(head)
            && indexed(head)
                .is_some_and(|(base, _)| heads.contains(base) && (!used.contains(head) || used.contains(base)))
    };
    let nonterminals = heads.iter().filter(|head| !is_numbered(head)).map(|head| (*head).to_owned()).collect();
    Names::new(nonterminals, equations.clone(), used.iter().copied(), notation != Notation::Ebnf)
}

fn plain_text(lines: &Lines, rules: &[Parts]) -> PlainText {
    let mut plain = PlainText::default();
    for level in &lines.levels {
        let operators = level[1..].iter().filter(|token| !token.is(",") && !token.is(";"));
        plain.word(&level[0].text, level[0].span);
        operators.for_each(|token| plain.word(&quoted(&token.text), token.span));
        plain.end_line();
    }
    for rule in rules {
        plain.part(&rule[0].0, rule[0].1);
        plain.word("->", rule[0].1);
        rule[1..].iter().for_each(|(part, span)| plain.part(part, *span));
        plain.end_line();
    }
    plain
}

fn bare_terminals<'r>(lines: &Lines, rules: &'r [Parts]) -> Vec<(&'r str, Span)> {
    let is_bare =
        |token: &&Token| matches!(token.kind, Kind::Word | Kind::Angled | Kind::Mark) && !token.is_any(&["...", ".."]);
    let after_prec = |pair: &[Token]| (pair[0].kind == Kind::Directive).then_some(pair[1].span);
    let mut bare: FxHashSet<_> =
        lines.rules.iter().flat_map(|rule| &rule.body).filter(is_bare).map(|token| token.span).collect();
    lines
        .rules
        .iter()
        .flat_map(|rule| rule.body.windows(2))
        .filter_map(after_prec)
        .for_each(|span| _ = bare.remove(&span));
    let terminals = rules.iter().flatten().filter_map(|(part, span)| match part {
        Part::Symbol(it) if !it.is_nonterminal && (bare.contains(span) || !lines.has_quotes) => {
            Some((it.name.as_str(), *span))
        }
        _ => None,
    });
    terminals.unique_by(|it| it.0).collect()
}

/// A name without a rule that looks as if it should have one.
fn slip(name: &str, span: Span, grammar: &Grammar) -> Option<Diagnostic> {
    let is_long = |name: &str| name.trim_matches(['<', '>', '\'']).chars().count() >= 4;
    let is_near = |other: &&String| {
        is_long(name)
            && other.len().abs_diff(name.len()) <= 1
            && name.contains(char::is_lowercase)
            && strsim::osa_distance(name, other) == 1
    };
    let is_letter = |name: &str| name.trim_end_matches('\'').chars().exactly_one().is_ok_and(char::is_uppercase);
    let has_letters = || {
        let is_glued =
            name.contains(char::is_lowercase) || name.chars().any(|c| grammar.nonterminals.contains(&c.into()));
        name.len() <= 4 && name.contains(char::is_uppercase) && is_glued && !words::is_keyword(name)
    };
    let warning = Diagnostic::warning(span, format!("`{name}` has no rule, and so is a terminal"));
    match grammar.nonterminals.iter().take(2000).find(is_near) {
        Some(near) => Some(warning.with_help(format!("did you mean `{near}`?"))),
        None if (is_letter(name) || has_letters()) && grammar.nonterminals.iter().all(|it| is_letter(it))
            || name.ends_with('\'') =>
        {
            Some(warning.with_help("if that is meant, put it in quotes"))
        }
        None => None,
    }
}

fn annotated(rules: &[Parts]) -> Result<Vec<Annotated>, Diagnostics> {
    let mut all = Vec::new();
    if !rules.iter().flatten().any(|(part, _)| *part == Part::Equations) {
        return Ok(all);
    }
    for rule in rules {
        for alternative in rule[1..].split(|(part, _)| *part == Part::Bar) {
            let places = alternative.iter().filter(|(part, _)| *part != Part::Equations).map(|(_, span)| *span);
            let span = places.reduce(Span::to).unwrap_or(rule[0].1);
            let (mut symbols, mut equations) = (Vec::new(), Vec::new());
            let mut parts = rule[..1].iter().chain(alternative);
            while let Some((part, span)) = parts.next() {
                match part {
                    Part::Symbol(symbol) => symbols.push(symbol.clone()),
                    Part::Equations => equations.push((symbols.len() - 1, *span)),
                    Part::Verbatim(text) if text == "%prec" => _ = parts.next(),
                    Part::Verbatim(_) => {
                        return Err(Diagnostics::error(*span, "a grammar with equations cannot have EBNF"));
                    }
                    _ => {}
                }
            }
            all.push(Annotated { symbols, equations, span });
        }
    }
    Ok(all)
}
