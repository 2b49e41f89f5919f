//! From tokens to rules: where each begins and ends, and what only numbers it or comments on it.

use ag_core::{Diagnostic, Diagnostics, Span};
use rustc_hash::FxHashSet;

use super::tokens::{Gap, Kind, Token, broken_up, is_empty_word, tokens};

/// These begin a rule in any file.
const ARROWS: &[&str] = &["->", "→", "::="];
/// These are terminals as well, and so begin a rule only if the first rule has them.
const WEAK_ARROWS: &[&str] = &["=", ":", ":=", "≔", "=>", "⇒", "⟹", "↦"];
/// A longer comment is not taken for a part of its rule.
const MAX_CUT_BYTES: usize = 120;

pub(super) struct Rule {
    pub(super) head: Token,
    pub(super) arrow: String,
    pub(super) body: Vec<Token>,
}

#[derive(Default)]
pub(super) struct Lines {
    pub(super) rules: Vec<Rule>,
    /// Each is a directive and its operators.
    pub(super) levels: Vec<Vec<Token>>,
    pub(super) has_quotes: bool,
    /// The mark that ends every rule.
    pub(super) terminator: Option<String>,
    pub(super) found: Diagnostics,
}

impl Lines {
    pub(super) fn of(text: &str) -> Self {
        let all = tokens(text, Span::new(0, text.len()));
        let mut lines: Vec<Vec<Token>> = Vec::new();
        for line in all.split(|token| token.kind == Kind::LineEnd) {
            match (lines.last_mut(), line) {
                (_, [] | [Token { kind: Kind::Comment, .. }]) => {}
                // yacc's users put the arrow below the name.
                (Some(last), [arrow, ..]) if matches!(&last[..], [it] if it.is_name()) && arrow.is(":") => {
                    last.extend_from_slice(line);
                }
                _ => lines.push(line.to_vec()),
            }
        }
        let first =
            lines.iter().find_map(|line| head(line, ARROWS).or_else(|| head(line, WEAK_ARROWS)).map(|it| &line[it.1]));
        let arrows =
            [ARROWS, &Vec::from_iter(WEAK_ARROWS.iter().copied().filter(|it| first.is_some_and(|first| first.is(it))))]
                .concat();
        let heads = lines.iter().filter_map(|line| Some(line[head(line, &arrows)?.0].text.clone())).collect();
        let has_quotes = all.iter().any(|token| token.kind == Kind::Quoted);
        let words = all.iter().filter(|token| token.is_name()).map(|token| token.text.clone()).collect();
        let mut reader =
            Reader { text, arrows, heads, words, lines: Self { has_quotes, ..Self::default() }, is_open: false };
        for line in lines {
            let line = reader.reconsidered(line);
            reader.line(&line);
        }
        reader.lines.drop_terminators();
        reader.lines.drop_numbers();
        reader.lines
    }

    fn drop_terminators(&mut self) {
        let ends =
            |rule: &Rule, mark| rule.body.iter().rfind(|it| it.kind != Kind::Equations).is_some_and(|it| it.is(mark));
        let is_wirths = self.rules.first().is_some_and(|rule| WEAK_ARROWS.contains(&rule.arrow.as_str()));
        let is_likely = self.has_quotes || is_wirths || self.rules.len() > 1;
        let Some(mark) =
            [".", ";"].into_iter().find(|mark| is_likely && self.rules.iter().all(|rule| ends(rule, mark)))
        else {
            return;
        };
        for Rule { body, .. } in &mut self.rules {
            body.iter().rposition(|token| token.is(mark)).map(|last| body.remove(last));
            // ISO's EBNF puts commas between symbols.
            body.retain(|token| !(self.has_quotes && is_wirths && token.is(",")));
        }
        self.terminator = (!self.rules.is_empty()).then(|| mark.to_owned());
    }

    /// `(2, 3)` after a rule is its numbers if that is what its alternatives have come to.
    fn drop_numbers(&mut self) {
        let mut count = 0;
        for Rule { body, .. } in &mut self.rules {
            body.retain(|token| token.kind != Kind::Number);
            let own = 1 + body.iter().filter(|token| token.is("|")).count();
            count += own;
            let Some(open) = body.len().checked_sub(2 * own + 1).filter(|&open| open > 0) else { continue };
            let numbers = Vec::from_iter(body[open..].iter().filter_map(Token::number));
            let is_counted = numbers.len() == own && (count - 1..=count).contains(&numbers[own - 1]);
            if is_counted && body[open].is("(") && body[open + 2 * own].is(")") && !body[open - 1].is("|") {
                body.truncate(open);
            }
        }
    }
}

/// Where a line's name and its arrow are. Before them may stand a label such as `(3.4)`, `1.` or `G:`.
fn head(line: &[Token], arrows: &[&str]) -> Option<(usize, usize)> {
    let is_label = |label: &[Token]| match label {
        [name, colon] if name.is_name() && colon.is(":") => arrows.contains(&"->"),
        _ => label.iter().all(|it| it.number().is_some() || it.is_any(&["(", ")", "[", "]", ".", ":", ","])),
    };
    let arrow_after = |name: usize| {
        let arrow = name + 1 + usize::from(line.get(name + 1)?.kind == Kind::Index);
        let is_meant = name == 0
            || line[0].is_name() && line.get(arrow)?.is_any(ARROWS)
            || line[..name].iter().any(|it| it.number().is_some());
        (line[name].is_name() && line.get(arrow)?.is_any(arrows) && is_label(&line[..name]) && is_meant)
            .then_some((name, arrow))
    };
    (0..line.len().min(8)).find_map(arrow_after)
}

struct Reader<'t> {
    text: &'t str,
    arrows: Vec<&'static str>,
    /// The names that begin a line's rule.
    heads: FxHashSet<String>,
    words: FxHashSet<String>,
    lines: Lines,
    /// Whether the last line was a part of a rule.
    is_open: bool,
}

impl Reader<'_> {
    /// Without its comment, and with the tokens broken up that only look like names or equations.
    fn reconsidered(&mut self, mut pending: Vec<Token>) -> Vec<Token> {
        let has_angles = self.heads.iter().any(|head| head.starts_with('<'));
        let mut line = Vec::<Token>::new();
        pending.reverse();
        while let Some(token) = pending.pop() {
            let begins = line.last().is_some_and(|last| last.is("|") || last.is_any(&self.arrows));
            let length = match token.kind {
                Kind::Comment if self.is_cut_short(&token, begins) => 1,
                Kind::Comment => continue,
                Kind::Angled if !self.heads.contains(&token.text) && (!has_angles || token.text.starts_with("< ")) => {
                    if is_empty_word(&token.text) {
                        line.push(token);
                        continue;
                    }
                    self.text[token.span.range()].chars().next().map_or(1, char::len_utf8)
                }
                Kind::Equations if begins && token.gap < Gap::Wide && !token.text.starts_with('{') => {
                    token.text.find(['.', '[', '(']).unwrap_or(1)
                }
                _ => {
                    line.push(token);
                    continue;
                }
            };
            pending.extend(broken_up(self.text, &token, length).into_iter().rev());
        }
        line
    }

    /// Whether a `#` is a terminal. In a file with quotes it never is, but gets a warning.
    fn is_cut_short(&mut self, comment: &Token, begins: bool) -> bool {
        if !comment.text.starts_with('#') || comment.text.len() > MAX_CUT_BYTES {
            return false;
        }
        let rest = tokens(self.text, Span::new(comment.span.start() + 1, comment.span.end()));
        let is_known = |it: &Token| match self.lines.has_quotes {
            true => self.heads.contains(&it.text),
            false => {
                self.words.contains(&it.text)
                    || it.text.len() == 1
                    || it.text.len() < 4 && it.text.contains(char::is_uppercase)
            }
        };
        let reads_as_symbols = rest.iter().all(|it| !it.is_name() || is_known(it));
        let is_number = matches!(&rest[..], [only] if only.number().is_some());
        if !reads_as_symbols || is_number || comment.gap == Gap::Wide && !begins {
            return false;
        }
        if self.lines.has_quotes
            && (begins || rest.is_empty() || rest.iter().any(|it| it.is_name() || it.kind == Kind::Quoted))
        {
            let warning = Diagnostic::warning(comment.span, "`#` begins a comment, which cuts this rule short");
            self.lines.found.push(warning.with_help("for a terminal write `\"#\"`, and for a comment `//`"));
        }
        !self.lines.has_quotes
    }

    fn line(&mut self, line: &[Token]) {
        let Some(first) = line.first() else { return };
        if first.kind == Kind::Directive && first.text != "%prec" {
            self.is_open = false;
            return self.lines.levels.push(line.to_vec());
        }
        if let Some((name, arrow)) = head(line, &self.arrows) {
            return self.rules(&line[name..], arrow - name);
        }
        let line = match line {
            [open, number, close, bar, ..]
                if open.is("(") && number.number().is_some() && close.is(")") && bar.is("|") =>
            {
                &line[3..]
            }
            _ => line,
        };
        let is_arrow = |token: &Token| token.is_any(ARROWS);
        let stray_arrow =
            line.iter().position(is_arrow).filter(|&at| at > 0 && !line[..at].iter().any(|it| it.is("|")));
        match (self.lines.rules.last_mut().filter(|_| self.is_open), stray_arrow) {
            (_, Some(arrow)) => {
                let message = "the left side of a context-free rule is one nonterminal";
                self.lines.found.push(Diagnostic::error(first.span.to(line[arrow - 1].span), message));
            }
            (Some(rule), None) if continues(rule, &line[0]) => {
                rule.body.extend_from_slice(line);
                let begin = rule.body.len() - line.len();
                if rule.body[begin].is(&rule.arrow) {
                    rule.body[begin].text = "|".into();
                }
                rule.body[begin].gap = Gap::Wide;
            }
            _ => {
                let error = Diagnostic::error(
                    line.get(1).unwrap_or(first).span,
                    "expected a rule, which is a name and an arrow",
                );
                self.lines.found.push(error.with_help("a line that continues a rule begins with `|`, or is indented"));
            }
        }
    }

    /// A line may hold several rules, as on a slide.
    fn rules(&mut self, line: &[Token], arrow: usize) {
        let mut head = line[0].clone();
        head.text.extend(line[1..arrow].iter().map(|index| index.text.as_str()));
        let mut rule = Rule { head, arrow: line[arrow].text.clone(), body: Vec::new() };
        let mut rest = line[arrow + 1..].iter().peekable();
        while let Some(token) = rest.next() {
            let is_head = token.is_name() && rest.peek().is_some_and(|next| next.is(&rule.arrow));
            let before = rule.body.last().filter(|before| is_head && !before.is("|"));
            let is_set_off =
                before.is_some_and(|it| it.is_any(&[",", ";", "."]) && token.gap > Gap::None || token.gap == Gap::Wide);
            let is_strong = ARROWS.contains(&rule.arrow.as_str());
            let is_new =
                before.is_some_and(|it| it.kind != Kind::Mark || it.is(")")) && !self.heads.contains(&token.text);
            if is_set_off && (is_strong || self.lines.has_quotes) || is_new && is_strong && token.gap > Gap::None {
                rule.body.pop_if(|before| before.is(","));
                let next = Rule { head: token.clone(), arrow: rule.arrow.clone(), body: Vec::new() };
                self.lines.rules.push(std::mem::replace(&mut rule, next));
                rest.next();
                continue;
            }
            if before.is_some() && is_strong {
                let warning = Diagnostic::warning(token.span, "the arrow after this is read as a terminal");
                self.lines.found.push(warning.with_help("if a rule begins here, give it a line of its own"));
            }
            rule.body.push(token.clone());
        }
        self.lines.rules.push(rule);
        self.is_open = true;
    }
}

fn continues(rule: &Rule, first: &Token) -> bool {
    let is_unfinished = rule.body.last().is_none_or(|last| last.is_any(&["|", "(", "[", "{", ","]));
    first.gap > Gap::None
        || first.kind == Kind::Equations
        || first.is_any(&["|", ";", ".", ")", "]", "}", &rule.arrow])
        || is_unfinished
}
