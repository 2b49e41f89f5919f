//! Reads text that has no parse, roughly: brackets, words and strings, without white space and comments.

use super::table::{Expr, Syntax};

/// What closes a text that ends in a bracket or a quote.
pub(super) fn closer_of(opening: &str) -> Option<&'static str> {
    let pairs = [("(", ")"), ("[", "]"), ("{", "}"), ("\"", "\""), ("'", "'"), ("`", "`")];
    pairs.into_iter().find(|(open, _)| opening.ends_with(open)).map(|(_, close)| close)
}

pub(super) fn is_quote(text: &str) -> bool {
    text.ends_with(['"', '\'', '`'])
}

/// The calls of a grammar's atomic rules that can begin with a quote.
pub(super) fn string_rules(syntax: &'static Syntax) -> Vec<&'static Expr> {
    fn has_quote(expr: &Expr, syntax: &Syntax, depth: usize) -> bool {
        match *expr {
            Expr::Str(text) => is_quote(text),
            Expr::Call(id) => depth > 0 && has_quote(&syntax.rules[id].body, syntax, depth - 1),
            Expr::Sequence(all) | Expr::Choice(all) => all.iter().any(|one| has_quote(one, syntax, depth)),
            Expr::Push(inner) => has_quote(inner, syntax, depth),
            _ => false,
        }
    }
    let atomic = syntax.rules.iter().filter(|rule| rule.mode == crate::runtime::tree::Mode::Atomic);
    atomic
        .map(|rule| &rule.body)
        .filter(|body| matches!(body, Expr::Sequence(_) | Expr::Choice(_)) && has_quote(body, syntax, 1))
        .collect()
}

/// The end of the word at an offset, or of the one character there.
pub(super) fn word_end(text: &str, at: usize) -> usize {
    let rest = &text[at..];
    let word = rest.find(|character: char| !character.is_alphanumeric() && character != '_').unwrap_or(rest.len());
    at + word.max(rest.chars().next().map_or(0, char::len_utf8))
}
