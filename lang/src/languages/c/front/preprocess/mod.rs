//! The preprocessor: carries out directives and replaces macros.

mod condition;
mod constant;
mod definition;
mod directives;
mod expand;
mod files;
mod pragmas;
mod predefined;
mod state;
mod substitute;

use ag_core::{Diagnostic, Diagnostics, Sources};

use self::files::Files;
pub(in crate::c) use self::state::Notes;
use self::state::{Fatal, Preprocessor};
use super::lexer::Lexer;
use super::token::{Kind, Spellings, Token};
use crate::c::headers;
use crate::c::rules::Strictness;
use crate::options::Options;

/// A token of one endless expression costs nearly two kilobytes by the time that it is code.
const MAX_TOKENS: usize = 3_000_000;

/// A translation unit after preprocessing.
pub(super) struct Unit {
    pub tokens: Vec<Token>,
    /// The offset of each file among the sources, ascending.
    pub file_starts: Vec<usize>,
}

/// Preprocesses the file that starts at `start`, or another text in its place. There is no result if a limit was reached.
pub(super) fn run(
    sources: &mut Sources,
    (start, instead): (usize, Option<&str>),
    options: &Options,
    spellings: &mut Spellings,
    errors: &mut Diagnostics,
    notes: Option<&mut Notes>,
) -> Option<Unit> {
    let mut tokens = Vec::with_capacity(sources.find(start).0.text().len() / 3);
    let mut files = Files::new(sources, start, &options.folder, &options.include_folders);
    let main = files.main(instead);
    let predefined = files.invent("<built-in>", headers::PREDEFINED);
    let command_line = files.invent("<command line>", &predefined::command_line(options));
    let mut preprocessor = Preprocessor::new(files, main, spellings, Strictness::of(options), errors);
    preprocessor.notes = notes;
    preprocessor.enter(command_line);
    preprocessor.enter(predefined);
    match read(&mut preprocessor, &mut tokens) {
        Ok(()) => {
            tokens.splice(0..0, declare_builtins(&mut preprocessor, &tokens));
            Some(Unit { tokens, file_starts: preprocessor.files.starts })
        }
        Err(limit) => {
            errors.push(*limit);
            None
        }
    }
}

/// The declarations of the built-in functions that the unit mentions.
fn declare_builtins(preprocessor: &mut Preprocessor<'_>, tokens: &[Token]) -> Vec<Token> {
    let mut is_used = vec![false; preprocessor.spellings.iter().len()];
    tokens.iter().for_each(|token| is_used[token.spelling.index()] = true);
    let used = preprocessor.spellings.iter().zip(is_used).filter_map(|(word, is_used)| is_used.then_some(word));
    let declarations: String = used.filter_map(headers::builtin).collect();
    if declarations.is_empty() {
        return Vec::new();
    }
    let mut lexer = Lexer::new(preprocessor.files.invent("<built-in functions>", &declarations).spliced.clone());
    std::iter::repeat_with(|| lexer.next(preprocessor.spellings).0)
        .take_while(|token| token.kind != Kind::End)
        .collect()
}

fn read(preprocessor: &mut Preprocessor<'_>, tokens: &mut Vec<Token>) -> Result<(), Fatal> {
    let (mut pack, mut yields) = (0, false);
    loop {
        let token = preprocessor.next_expanded()?;
        if (pack, yields) != (preprocessor.pack, preprocessor.input.yields) {
            let changes = [
                (pack != preprocessor.pack, Kind::Pack(preprocessor.pack)),
                (yields != preprocessor.input.yields, Kind::Yield(!yields)),
            ];
            tokens
                .extend(changes.into_iter().filter(|change| change.0).map(|(_, kind)| Token::blank(kind, token.span)));
            (pack, yields) = (preprocessor.pack, preprocessor.input.yields);
        }
        if token.kind == Kind::End {
            if !preprocessor.leave() {
                return Ok(());
            }
        } else if tokens.len() >= MAX_TOKENS {
            let message = format!("the program is longer than the limit of {MAX_TOKENS} tokens");
            return Err(Diagnostic::error(token.span, message).into());
        } else {
            tokens.push(token);
        }
    }
}
