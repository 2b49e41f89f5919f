//! What an expression can match, roughly.

use std::slice;

use crate::runtime::diagnosis::table::{Expr, Rule, Syntax};

/// How many calls are followed to find a literal, as in `open = { parenthesis }`.
const MAX_CALLS: usize = 3;

/// The expressions directly inside one.
pub fn parts(expr: &'static Expr) -> &'static [Expr] {
    match *expr {
        Expr::Sequence(all) | Expr::Choice(all) => all,
        Expr::Optional(inner) | Expr::Repeat(inner) | Expr::Look(_, inner) | Expr::Push(inner) => {
            slice::from_ref(inner)
        }
        _ => &[],
    }
}

pub(super) fn is_trivia(rule: &Rule) -> bool {
    matches!(rule.name, "WHITESPACE" | "COMMENT")
}

/// Whether a text could be a keyword.
pub fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|one| one.is_alphanumeric() || one == '_')
}

/// The texts of an expression that is a literal or a choice of them, apart from lookaheads and white space.
pub fn spellings(rules: &'static [Rule], expr: &'static Expr) -> Option<Vec<&'static str>> {
    spellings_within(rules, expr, MAX_CALLS)
}

fn spellings_within(rules: &'static [Rule], expr: &'static Expr, calls: usize) -> Option<Vec<&'static str>> {
    match *expr {
        Expr::Str(text) | Expr::Insensitive(text) if !text.is_empty() => Some(vec![text]),
        Expr::Call(id) => spellings_within(rules, &rules[id].body, calls.checked_sub(1)?),
        Expr::Push(inner) => spellings_within(rules, inner, calls),
        Expr::Choice(all) if !all.is_empty() => {
            all.iter().try_fold(Vec::new(), |texts, one| Some([texts, spellings_within(rules, one, calls)?].concat()))
        }
        Expr::Sequence(all) => {
            let is_padding = |one| matches!(one, &Expr::Look(..)) || is_blank(rules, one, calls);
            let mut solid = all.iter().filter(|&one| !is_padding(one));
            spellings_within(rules, solid.next().filter(|_| solid.next().is_none())?, calls)
        }
        _ => None,
    }
}

fn is_blank(rules: &'static [Rule], expr: &'static Expr, calls: usize) -> bool {
    match *expr {
        Expr::Str(text) => text.trim().is_empty(),
        Expr::Newline => true,
        Expr::Call(id) => is_trivia(&rules[id]) || (calls > 0 && is_blank(rules, &rules[id].body, calls - 1)),
        _ => !parts(expr).is_empty() && parts(expr).iter().all(|part| is_blank(rules, part, calls)),
    }
}

/// For each rule, whether it has a property.
type Known = Vec<bool>;

pub(super) struct Properties {
    pub(super) syntax: &'static Syntax,
    optional: Known,
    free_text: Known,
    unbounded: Known,
}

impl Properties {
    pub(super) fn new(syntax: &'static Syntax) -> Self {
        let rules = syntax.rules;
        Self {
            syntax,
            optional: least_solution(rules, is_optional),
            free_text: least_solution(rules, |known, body| is_free_text(rules, known, body)),
            unbounded: least_solution(rules, |known, body| is_unbounded(rules, known, body)),
        }
    }

    /// Whether it can match without consuming anything.
    pub(super) fn is_optional(&self, expr: &'static Expr) -> bool {
        is_optional(&self.optional, expr)
    }

    /// Whether it begins with nearly any character, like the inside of a string. Tokens that it calls do not count.
    pub(super) fn is_free_text(&self, expr: &'static Expr) -> bool {
        is_free_text(self.syntax.rules, &self.free_text, expr)
    }

    /// Whether it can hold any number of tokens.
    pub(super) fn is_unbounded(&self, expr: &'static Expr) -> bool {
        is_unbounded(self.syntax.rules, &self.unbounded, expr)
    }
}

fn least_solution(rules: &'static [Rule], test: impl Fn(&[bool], &'static Expr) -> bool) -> Known {
    let mut known = vec![false; rules.len()];
    loop {
        let mut has_grown = false;
        for (id, rule) in rules.iter().enumerate() {
            if !known[id] && test(&known, &rule.body) {
                (known[id], has_grown) = (true, true);
            }
        }
        if !has_grown {
            return known;
        }
    }
}

fn is_optional(known: &[bool], expr: &'static Expr) -> bool {
    match *expr {
        Expr::Str(text) | Expr::Insensitive(text) => text.is_empty(),
        Expr::Range(..) | Expr::Class(..) | Expr::Newline | Expr::Peek { .. } | Expr::PeekSlice(..) => false,
        Expr::Call(id) => known[id],
        Expr::Choice(all) => all.iter().any(|one| is_optional(known, one)),
        Expr::Sequence(_) | Expr::Repeat(_) | Expr::Push(_) => parts(expr).iter().all(|part| is_optional(known, part)),
        _ => true,
    }
}

fn is_free_text(rules: &'static [Rule], known: &[bool], expr: &'static Expr) -> bool {
    let takes_all = |test: &dyn Fn(char) -> bool| ['?', 'A'].into_iter().all(test);
    match *expr {
        Expr::Until(_) => true,
        Expr::Class(_, test) => takes_all(&test),
        Expr::Range(low, high) => takes_all(&|one| (low..=high).contains(&one)),
        Expr::Call(id) => known[id] && !rules[id].is_token && !is_trivia(&rules[id]),
        Expr::Look(..) => false,
        Expr::Sequence(all) => {
            all.iter().find(|one| !matches!(one, Expr::Look(..))).is_some_and(|one| is_free_text(rules, known, one))
        }
        _ => parts(expr).iter().any(|part| is_free_text(rules, known, part)),
    }
}

fn is_unbounded(rules: &'static [Rule], known: &[bool], expr: &'static Expr) -> bool {
    match *expr {
        Expr::Repeat(inner) => !is_blank(rules, inner, MAX_CALLS),
        Expr::Call(id) => (known[id] || rules[id].is_recursive) && !rules[id].is_token && !is_trivia(&rules[id]),
        Expr::Look(..) => false,
        _ => parts(expr).iter().any(|part| is_unbounded(rules, known, part)),
    }
}
