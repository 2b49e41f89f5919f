//! Everything before the parse: from the files of a C program to one line of text that a grammar
//! can read without a symbol table.
//!
//! | step | afterwards |
//! |---|---|
//! | [`preprocess`] | No directive, macro or comment is left. |
//! | [`dialect`] | Every token is one of our C, and keywords are told from identifiers. |
//! | [`sort`] | Typedef names and compound literals are known. |
//! | [`write`] | The tokens are text: `#name` is an identifier, `@name` a typedef name, and `@(` opens a compound literal. |

mod attributes;
mod dialect;
mod draft;
mod lexemes;
mod lexer;
mod map;
mod origins;
mod preprocess;
mod sort;
mod splice;
#[cfg(test)]
mod tests;
mod thin;
mod token;
mod write;

use ag_core::{Diagnostics, Sources};

pub(super) use self::draft::{Drafted, draft};
pub(super) use self::lexemes::lexemes;
pub(super) use self::map::Prepared;
pub(super) use self::preprocess::Notes;
use self::token::Spellings;
use crate::c::rules::Strictness;
use crate::options::Options;

/// Prepares the file of `sources` that starts at `start`, and adds to them the files that it includes. It comes with
/// its warnings.
pub(super) fn prepare(
    sources: &mut Sources,
    start: usize,
    options: &Options,
) -> Result<(Prepared, Diagnostics), Diagnostics> {
    let (mut spellings, mut errors) = (Spellings::new(), Diagnostics::new());
    let Some(unit) = preprocess::run(sources, (start, None), options, &mut spellings, &mut errors, None) else {
        return Err(errors);
    };
    let preprocess::Unit { tokens: read, file_starts } = unit;
    let mut tokens = dialect::apply(&read, &mut spellings, Strictness::of(options), &mut errors);
    drop(read);
    sort::run(&mut tokens.all, &spellings, &mut errors);
    if errors.has_errors() {
        return Err(errors);
    }
    Ok((write::prepared(&tokens, &spellings, file_starts, "")?, errors))
}

/// What `-E` shows of that file.
pub(super) fn expand(
    sources: &mut Sources,
    start: usize,
    options: &Options,
) -> Result<(String, Diagnostics), Diagnostics> {
    let (mut spellings, mut errors) = (Spellings::new(), Diagnostics::new());
    match preprocess::run(sources, (start, None), options, &mut spellings, &mut errors, None) {
        Some(unit) if !errors.has_errors() => Ok((write::expanded(&unit.tokens, &spellings, sources), errors)),
        _ => Err(errors),
    }
}
