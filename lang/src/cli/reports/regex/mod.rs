//! `agc regex`: the automata of a pattern, matching, and scanning.

mod arguments;
mod pattern;
mod tokens;

use ag_core::command::shared::{Failure, SUCCESS, Streams, WRONG_USAGE};

pub use self::arguments::Regex;
use crate::show::output::Output;

pub fn regex(arguments: &Regex, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    if arguments.format.is_picture() && (!arguments.words.is_empty() || arguments.tokens.len() > 1 || arguments.grammar)
    {
        return Err(Failure::of_file(WRONG_USAGE, "--format", "words, tokens and grammars have no picture"));
    }
    Output::of(arguments.format, streams, true, |output| {
        match &arguments.tokens[..] {
            [] => pattern::pattern(arguments.pattern.as_deref().unwrap_or_default(), arguments, output)?,
            [rules, file @ ..] => tokens::tokens(rules, file.first(), arguments, output)?,
        }
        Ok(SUCCESS)
    })
}
