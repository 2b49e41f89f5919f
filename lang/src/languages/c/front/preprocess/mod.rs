//! The preprocessor: carries out directives and replaces macros.

mod condition;
mod constant;
mod definition;
mod directives;
mod expand;
mod files;
mod predefined;
mod state;
mod substitute;

use ag_core::{Diagnostic, Diagnostics, Sources};

use self::files::Files;
pub(in crate::languages::c) use self::state::Notes;
use self::state::{Fatal, Preprocessor};
use super::token::{Kind, Spellings, Token};
use crate::languages::options::Options;

/// A token can cost nearly a kilobyte by the time that it is code, and a compilation should fit in 4 GiB.
const MAX_TOKENS: usize = 3_000_000;

/// A translation unit after preprocessing.
pub(super) struct Unit {
    pub tokens: Vec<Token>,
    /// The offset of each file among the sources, ascending.
    pub file_starts: Vec<usize>,
}

/// Preprocesses the main file, or another text at its place. There is no result if a limit was reached.
pub(super) fn run(
    sources: &mut Sources,
    instead: Option<&str>,
    options: &Options,
    spellings: &mut Spellings,
    errors: &mut Diagnostics,
    notes: Option<&mut Notes>,
) -> Option<Unit> {
    let mut tokens = Vec::with_capacity(sources.main().text().len() / 3);
    let mut files = Files::new(sources, &options.folder, &options.include_folders);
    let main = files.main(instead);
    let predefined = files.invent("<built-in>", predefined::DEFINITIONS);
    let command_line = files.invent("<command line>", &predefined::command_line(&options.definitions));
    let mut preprocessor = Preprocessor::new(files, main, spellings, errors);
    preprocessor.notes = notes;
    preprocessor.enter(command_line);
    preprocessor.enter(predefined);
    match read(&mut preprocessor, &mut tokens) {
        Ok(()) => Some(Unit { tokens, file_starts: preprocessor.files.starts }),
        Err(limit) => {
            errors.push(*limit);
            None
        }
    }
}

fn read(preprocessor: &mut Preprocessor<'_>, tokens: &mut Vec<Token>) -> Result<(), Fatal> {
    loop {
        let token = preprocessor.next_expanded()?;
        if token.kind == Kind::End {
            if !preprocessor.leave() {
                return Ok(());
            }
        } else if tokens.len() == MAX_TOKENS {
            let message = format!("the program is longer than the limit of {MAX_TOKENS} tokens");
            return Err(Diagnostic::error(token.span, message).into());
        } else {
            tokens.push(token);
        }
    }
}
