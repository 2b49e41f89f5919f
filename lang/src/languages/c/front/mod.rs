//! Everything before the parse: from the files of a C program to one line of text that a grammar
//! can read without a symbol table.
//!
//! | step | afterwards |
//! |---|---|
//! | [`preprocess`] | No directive, macro or comment is left. |
//! | [`dialect`] | Every token is one of our C, and keywords are told from identifiers. |
//! | [`sort`] | Typedef names and compound literals are known. |
//! | [`write`] | The tokens are text: `#name` is an identifier, `@name` a typedef name, and `@(` opens a compound literal. |

mod dialect;
mod draft;
mod lexemes;
mod lexer;
mod map;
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
use self::map::SourceMap;
pub(super) use self::preprocess::Notes;
use self::token::Spellings;
use crate::languages::options::Options;

/// Prepares the main file of `sources`, and adds to them the files that it includes.
pub(super) fn prepare(sources: &mut Sources, options: &Options) -> Result<Prepared, Diagnostics> {
    let mut spellings = Spellings::new();
    let mut errors = Diagnostics::new();
    let Some(mut unit) = preprocess::run(sources, None, options, &mut spellings, &mut errors, None) else {
        return Err(errors);
    };
    dialect::apply(&mut unit.tokens, &mut spellings, &mut errors);
    sort::run(&mut unit.tokens, &spellings, &mut errors);
    if errors.has_errors() {
        return Err(errors);
    }
    let mut map = SourceMap::new(unit.file_starts, unit.tokens.len());
    let text = write::text(&unit.tokens, &spellings, &mut map, "")?;
    Ok(Prepared { text, map })
}
