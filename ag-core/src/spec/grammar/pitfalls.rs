//! What pest's own syntax allows, but its later passes panic on or misread.

use std::ops::Range;

use pest::iterators::{Pair, Pairs};
use pest_meta::parser::Rule as Meta;

use crate::spec::name::is_unusable;

/// pest writes a counted repetition out in full, and then recurses over it.
const MAX_COUNT: u32 = 1000;

pub(super) fn find(pairs: Pairs<'_, Meta>) -> Vec<(Range<usize>, String)> {
    let located = |(pair, message): (Pair<'_, Meta>, String)| (pair.as_span().start()..pair.as_span().end(), message);
    pairs.flatten().flat_map(pitfalls).map(located).collect()
}

/// Those among the children of one pair.
fn pitfalls(parent: Pair<'_, Meta>) -> impl Iterator<Item = (Pair<'_, Meta>, String)> {
    let around = parent.as_rule();
    parent.into_inner().filter_map(move |pair| {
        let text = pair.as_str();
        let message = match pair.as_rule() {
            Meta::expression if around != Meta::grammar_rule && text.starts_with('|') => {
                "a `|` may lead a rule's body, but not a bracket".to_owned()
            }
            Meta::identifier if around == Meta::grammar_rule && text != "_" && is_unusable(text) => {
                format!("a rule cannot be called `{text}`, which Rust reserves in every form")
            }
            Meta::string | Meta::character => format!("`\\u{{{}}}` is not a character", bad_escape(text)?),
            Meta::insensitive_string if !text.starts_with("^\"") => {
                "nothing may stand between `^` and its string".to_owned()
            }
            Meta::integer if text.parse::<i32>().is_err() => format!("the index {text} is too large"),
            Meta::number if !text.parse().is_ok_and(|count: u32| count <= MAX_COUNT) => {
                format!("a counted repetition goes up to {MAX_COUNT}")
            }
            Meta::term if is_too_often(&pair) && !pair.clone().into_inner().any(|part| is_too_often(&part)) => {
                format!("nested counts multiply, and a counted repetition goes up to {MAX_COUNT}")
            }
            _ => return None,
        };
        Some((pair, message))
    })
}

fn is_too_often(pair: &Pair<'_, Meta>) -> bool {
    copies(pair.clone()) > MAX_COUNT
}

/// How often pest writes out the most repeated part. A count that is too large by itself has its own message.
fn copies(pair: Pair<'_, Meta>) -> u32 {
    match pair.as_rule() {
        Meta::number => pair.as_str().parse().ok().filter(|count| (1..=MAX_COUNT).contains(count)).unwrap_or(1),
        Meta::term => pair.into_inner().map(copies).fold(1, u32::saturating_mul),
        _ => pair.into_inner().map(copies).max().unwrap_or(1),
    }
}

/// The digits of the first `\u{…}` that is a surrogate or out of range.
fn bad_escape(literal: &str) -> Option<&str> {
    let escapes = literal.split("\\\\").flat_map(|stretch| stretch.split("\\u{").skip(1));
    (escapes.filter_map(|rest| Some(rest.split_once('}')?.0)))
        .find(|digits| u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).is_none())
}
