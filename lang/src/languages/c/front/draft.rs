//! The front end for an editor: it goes on after errors, keeps the lines, and tells what the directives have done.

use ag_core::__private::Question;
use ag_core::{Diagnostics, Sources};

use super::map::Prepared;
use super::preprocess::{self, Notes};
use super::thin::thinned;
use super::token::{Kind, Spellings, Token};
use super::{dialect, sort, write};
use crate::c::rules::Strictness;
use crate::options::Options;

pub(in crate::c) struct Drafted {
    /// `None` if a limit was reached.
    pub prepared: Option<Prepared>,
    pub errors: Diagnostics,
    pub notes: Notes,
}

/// With a cursor, only what can matter there is kept.
pub(in crate::c) fn draft(sources: &mut Sources, options: &Options, question: Question) -> Drafted {
    let (mut spellings, mut errors, mut notes) = (Spellings::new(), Diagnostics::new(), Notes::default());
    let thinned = question.cursor.map(|cursor| thinned(sources.main().text(), cursor, question.topic));
    let unit =
        preprocess::run(sources, (0, thinned.as_deref()), options, &mut spellings, &mut errors, Some(&mut notes));
    let prepared = unit.and_then(|preprocess::Unit { tokens, file_starts }| {
        let mut tokens = dialect::apply(&tokens, &mut spellings, Strictness::of(options), &mut errors);
        let empty = spellings.intern("\"\"");
        let is_stray = |token: &Token| matches!(token.kind, Kind::Stray | Kind::Paste | Kind::Mark(b'#'));
        let strays: Vec<_> = (0..tokens.all.len()).filter(|&index| is_stray(&tokens.all[index])).collect();
        let moved = |index: usize| index - strays.partition_point(|&stray| stray < index);
        tokens.yielding.iter_mut().for_each(|part| *part = moved(part.start)..moved(part.end));
        tokens.all.retain_mut(|token| {
            if token.kind == Kind::Unterminated {
                (token.kind, token.spelling) = (Kind::String, empty);
            }
            !is_stray(token)
        });
        sort::run(&mut tokens.all, &spellings, &mut errors);
        write::prepared(&tokens, &spellings, file_starts, sources.main().text()).map_err(|limit| errors = limit).ok()
    });
    Drafted { prepared, errors, notes }
}
