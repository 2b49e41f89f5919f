//! Runs a generated parser. What it finds is noted in a [`Parser`].

mod memo;
mod parser;
mod terminals;
mod trail;

use std::ops::Range;

pub use self::parser::Parser;
pub use self::terminals::{Outcome, State, either};
pub(crate) use self::trail::Trail;
use super::stack::{deeper, watch_stack};
use super::tree::Parsed;
use crate::text::{Diagnostics, Span};

/// A generated function that matches a rule.
pub type Routine = fn(State, &mut Parser<'_>) -> Outcome;

/// Why a text has no tree.
pub(crate) enum Setback {
    Error(Trail),
    Limit(Diagnostics),
}

/// Parses a whole text with `entry`.
pub(crate) fn run(text: &str, entry: Routine) -> Result<Parsed<'_>, Setback> {
    if u32::try_from(text.len()).is_err() {
        return Err(Setback::Limit(Diagnostics::error(Span::default(), "the text is larger than the limit of 4 GiB")));
    }
    let mut parser = Parser::for_whole(text);
    let outcome = watch_stack(|| deeper(&mut || entry(0, &mut parser)));
    match (parser.refusal(), outcome) {
        (Some(refusal), _) => Err(Setback::Limit(refusal)),
        (None, Ok(_)) => Ok(Parsed::new(text, parser.pairs())),
        (None, Err(end)) => Err(Setback::Error(parser.trail(end))),
    }
}

/// Runs a routine in the middle of a text, where these texts have been pushed.
pub(crate) fn run_within(text: &str, start: usize, pushed: &[&str], routine: Routine) -> Trail {
    let mut parser = Parser::within(text, start, pushed);
    let end = either(watch_stack(|| deeper(&mut || routine(start, &mut parser))));
    parser.trail(end)
}

/// The pairs of each match of `rule` that begins at the edge of a word, outside what `skip` passes over.
pub fn scan(text: &str, skip: Routine, rule: Routine) -> Parsed<'_> {
    let (mut at, mut parser) = (0, Parser::new(text));
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    while let Some(next) = text[at..].chars().next() {
        let mut ends = [skip, rule].into_iter().map(|step| watch_stack(|| either(parser.attempt(at, step))));
        let word = || text[at..].len() - text[at..].trim_start_matches(is_word).len();
        at = ends.find(|&end| end > at).unwrap_or_else(|| at + word().max(next.len_utf8()));
    }
    Parsed::new(text, if parser.refusal().is_some() { Vec::new() } else { parser.pairs() })
}

/// What lies between two pairs, from its first to its last character that is neither white space nor `layout`.
///
/// `may_begin` tells the bytes that layout can begin with, which few gaps have.
#[inline]
pub fn solid(gap: &str, may_begin: impl Fn(u8) -> bool, layout: Routine) -> Option<Range<usize>> {
    if gap.bytes().any(|byte| !byte.is_ascii_whitespace() && may_begin(byte)) {
        return solid_between_layout(gap, layout);
    }
    Some(gap.len() - gap.trim_start().len()..gap.trim_end().len()).filter(|range| !range.is_empty())
}

fn solid_between_layout(gap: &str, layout: Routine) -> Option<Range<usize>> {
    let (mut at, mut parser) = (0, Parser::new(gap));
    let mut found: Option<Range<usize>> = None;
    while let Some(character) = gap[at..].chars().next() {
        let end = either(parser.attempt(at, layout));
        if end == at && !character.is_whitespace() {
            found = Some(found.map_or(at, |found| found.start)..at + character.len_utf8());
        }
        at = end.max(at + character.len_utf8());
    }
    found
}
