//! Which notation a file is in, and where the other one may have been meant.

use ag_core::{Diagnostic, Diagnostics};
use ag_text::ordered::Ordered;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::lines::{Lines, Rule};
use super::tokens::{Gap, Kind, Token};

const SUFFIXES: &[&str] = &["*", "+", "?"];
const BRACKETS: &[&str] = &["(", ")", "[", "]", "{", "}"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Ebnf,
    Book,
    /// As `Book`, with repetition and options.
    BookEbnf,
    Yacc,
}

impl Notation {
    pub fn name(self) -> &'static str {
        ["ebnf", "book", "book-ebnf", "yacc"][self as usize]
    }

    pub(super) fn of(lines: &Lines) -> Self {
        let tokens = || lines.rules.iter().flat_map(|rule| &rule.body);
        if !lines.has_quotes {
            return if lines.rules.iter().any(repeats) { Self::BookEbnf } else { Self::Book };
        }
        let is_operator =
            |it: &Token| it.kind == Kind::Mark && !it.is_any(&[SUFFIXES, BRACKETS, &["|", "...", ".."]].concat());
        let is_bnf = lines.rules.iter().all(|rule| rule.head.kind == Kind::Angled);
        let has_infix = |rule: &Rule| (0..rule.body.len()).any(|at| is_infix(&rule.body, at));
        let has_suffix = |rule: &Rule| {
            rule.body
                .windows(2)
                .enumerate()
                .any(|(at, it)| it[1].is_any(SUFFIXES) && it[1].gap == Gap::None && !is_infix(&rule.body, at + 1))
        };
        let quotes_ebnf =
            tokens().any(|it| it.kind == Kind::Quoted && [SUFFIXES, BRACKETS].concat().contains(&it.text.as_str()));
        let is_ebnf = quotes_ebnf || tokens().any(|it| it.is_any(&["[", "{"])) || lines.rules.iter().any(has_suffix);
        let has_bare_terminals = tokens().any(is_operator) || is_bnf && lines.rules.iter().any(has_infix);
        if has_bare_terminals && !is_ebnf { Self::Book } else { Self::Ebnf }
    }

    /// Which tokens of a rule's body are EBNF.
    pub(super) fn operators(self, body: &[Token]) -> Vec<bool> {
        let mut found =
            Vec::from_iter(body.iter().map(|it| self == Self::Ebnf && (it.is_any(SUFFIXES) || it.is_any(BRACKETS))));
        for (open, close) in groups(body).into_iter().filter(|_| self == Self::BookEbnf) {
            let has_suffix = has_suffix(body, close);
            if has_suffix || !body[open].is("(") || body[open..close].iter().any(|it| it.is("|")) {
                (found[open], found[close]) = (true, true);
                found[close + usize::from(has_suffix)] = true;
            }
        }
        found
    }

    pub(super) fn doubts(self, lines: &Lines) -> Diagnostics {
        let tokens = || lines.rules.iter().flat_map(|rule| &rule.body);
        let quoted: FxHashSet<_> = tokens().filter(|it| it.kind == Kind::Quoted).map(|it| it.text.as_str()).collect();
        let doubtful = lines.rules.iter().flat_map(|rule| match self {
            Self::Ebnf => meant_as_terminals(rule),
            Self::Book if rule.arrow == "::=" || rule.arrow == "=" => {
                let groups = groups(&rule.body)
                    .into_iter()
                    .filter(|(open, close)| !rule.body[*open].is("(") && close - open > 1);
                groups.map(|(open, _)| &rule.body[open]).collect()
            }
            _ => Vec::new(),
        });
        let warning = |Token { text, span, .. }: &Token| match self {
            Self::Ebnf => {
                Diagnostic::warning(*span, format!("`{text}` is read as EBNF, because the file has quoted terminals"))
                    .with_help(format!("for a terminal write `\"{text}\"`, or pass `--notation book`"))
            }
            _ => Diagnostic::warning(*span, format!("`{text}` is read as a terminal"))
                .with_help("for EBNF pass `--notation book-ebnf`; `--notation book` confirms this reading"),
        };
        doubtful.filter(|it| !quoted.contains(it.text.as_str())).unique_by(|it| &it.text).map(warning).collect()
    }
}

/// The brackets that match.
fn groups(body: &[Token]) -> Vec<(usize, usize)> {
    let (mut open, mut found) = (Vec::<(usize, usize)>::new(), Vec::new());
    for (at, token) in body.iter().enumerate() {
        match BRACKETS.iter().position(|bracket| token.is(bracket)) {
            Some(kind) if kind % 2 == 0 => open.push((at, kind)),
            Some(kind) => found.extend(open.pop_if(|last| last.1 + 1 == kind).map(|last| (last.0, at))),
            None => {}
        }
    }
    found
}

fn has_suffix(body: &[Token], close: usize) -> bool {
    body.get(close + 1).is_some_and(|it| it.is_any(SUFFIXES) && it.gap == Gap::None)
        && body.get(close + 2).is_none_or(|it| it.gap > Gap::None || it.is("|"))
}

/// `E + T`, or `E+T`.
fn is_infix(body: &[Token], at: usize) -> bool {
    let Some([before, mark, after]) = at.checked_sub(1).and_then(|before| body[before..].first_chunk()) else {
        return false;
    };
    mark.is_any(&["+", "*"]) && before.is_name() && after.is_name() && (mark.gap > Gap::None) == (after.gap > Gap::None)
}

/// Whether a rule without quotes can hardly be anything but EBNF: `T { + T }`, or `(b a)* b`.
fn repeats(Rule { head, body, .. }: &Rule) -> bool {
    groups(body).into_iter().any(|(open, close)| {
        let inside = &body[open + 1..close];
        let is_list = open > 0
            && body[open].is("{")
            && body[open - 1].is_name()
            && inside.last().is_some_and(|it| it.text == body[open - 1].text);
        let is_followed = body.get(close + 2).is_some_and(|it| !it.is("|"));
        let is_regular = has_suffix(body, close) && (inside.len() > 1 || is_followed);
        let is_own = |it: &Token| it.text == head.text || head.text.len() <= 2 && it.text.contains(&head.text);
        (is_list || is_regular) && !inside.iter().take(100).any(is_own)
    })
}

/// Operators between two names, and brackets that do nothing as EBNF.
fn meant_as_terminals(Rule { head, body, .. }: &Rule) -> Vec<&Token> {
    let is_idle = |&(open, close): &(usize, usize)| match &body[open + 1..close] {
        _ if body.get(close + 1).is_some_and(|it| it.is_any(SUFFIXES) && it.gap == Gap::None) => false,
        inside if body[open].is("(") => {
            !inside.iter().any(|it| it.is_any(&["|", "...", ".."])) && inside.iter().any(Token::is_name)
        }
        [only] => only.text == head.text && (open == 0 || body[open - 1].is("|")),
        _ => false,
    };
    let brackets = groups(body).into_iter().filter(is_idle).map(|(open, _)| open);
    (0..body.len()).filter(|&at| is_infix(body, at)).chain(brackets).ordered().map(|at| &body[at]).collect()
}
