//! Runs a generated parser. pest matches the text and goes back in it; what was found is noted in a [`Parser`].

mod memo;
mod parser;

use std::ops::Range;

pub use self::parser::{Outcome, Parser, State, either, newline};
use super::diagnosis::{Syntax, diagnose};
use super::stack::{grow_stack, stack_is_low, watch_stack};
use super::tree::Parsed;
use crate::text::{Diagnostics, Span};

/// A generated function that matches a rule.
pub type Routine = for<'i> fn(State<'i>, &mut Parser<'i>) -> Outcome<'i>;

/// Parses a whole text with `entry`. `syntax` is the same grammar, for explaining a failure.
pub fn parse<'i>(text: &'i str, syntax: &'static Syntax, entry: Routine) -> Result<Parsed<'i>, Diagnostics> {
    if u32::try_from(text.len()).is_err() {
        return Err(Diagnostics::error(Span::default(), "the text is larger than the limit of 4 GiB"));
    }
    let mut parser = Parser::new(text);
    let mut run = || pest::state(text, |state| entry(state, &mut parser)).map(drop);
    let outcome = watch_stack(|| if stack_is_low() { grow_stack(run) } else { run() });
    let pairs = parser.finish()?;
    let Err(error) = outcome else { return Ok(Parsed::new(text, pairs)) };
    // Only a limit that the program has set for all of pest's parsers stops one on a sound text.
    let unexplained =
        || Diagnostics::error(Span::default(), format!("the text does not parse: {}", error.variant.message()));
    Err(Some(diagnose(syntax, text)).filter(|errors| !errors.is_empty()).unwrap_or_else(unexplained))
}

/// The pairs of each match of `rule` that begins at the edge of a word, outside what `skip` passes over.
pub fn scan(text: &str, skip: Routine, rule: Routine) -> Parsed<'_> {
    let (mut state, mut parser) = (pest::ParserState::new(text), Parser::new(text));
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    while state.position().pos() < text.len() {
        let at = state.position().pos();
        state = watch_stack(|| either(parser.attempt(state, skip)));
        if state.position().pos() == at {
            state = watch_stack(|| either(parser.attempt(state, rule)));
        }
        if state.position().pos() == at {
            state = either(state.skip(text[at..].chars().take_while(|&next| is_word(next)).count().max(1)));
        }
    }
    Parsed::new(text, parser.finish().unwrap_or_default())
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
    let (mut state, mut parser) = (pest::ParserState::new(gap), Parser::new(gap));
    let mut found: Option<Range<usize>> = None;
    loop {
        let at = state.position().pos();
        let Some(character) = gap[at..].chars().next() else { return found };
        state = either(parser.attempt(state, layout));
        if state.position().pos() == at {
            state = either(state.skip(1));
            if !character.is_whitespace() {
                found = Some(found.map_or(at, |found| found.start)..at + character.len_utf8());
            }
        }
    }
}
