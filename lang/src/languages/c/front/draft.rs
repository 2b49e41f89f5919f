//! The front end for an editor: it goes on after errors, keeps the lines, and tells what the directives have done.

use ag_core::__private::Question;
use ag_core::{Diagnostics, Sources};

use super::map::{Prepared, SourceMap};
use super::preprocess::{self, Notes};
use super::thin::thinned;
use super::token::{Kind, Spellings};
use super::{dialect, sort, write};
use crate::languages::options::Options;

pub(in crate::languages::c) struct Drafted {
    /// `None` if a limit was reached.
    pub prepared: Option<Prepared>,
    pub errors: Diagnostics,
    pub notes: Notes,
}

/// With a cursor, only what can matter there is kept.
pub(in crate::languages::c) fn draft(sources: &mut Sources, options: &Options, question: Question) -> Drafted {
    let (mut spellings, mut errors, mut notes) = (Spellings::new(), Diagnostics::new(), Notes::default());
    let thinned = question.cursor.map(|cursor| thinned(sources.main().text(), cursor, question.topic));
    let unit = preprocess::run(sources, thinned.as_deref(), options, &mut spellings, &mut errors, Some(&mut notes));
    let prepared = unit.and_then(|preprocess::Unit { mut tokens, file_starts }| {
        dialect::apply(&mut tokens, &mut spellings, &mut errors);
        let empty = spellings.intern("\"\"");
        tokens.retain_mut(|token| {
            if token.kind == Kind::Unterminated {
                (token.kind, token.spelling) = (Kind::String, empty);
            }
            !matches!(token.kind, Kind::Stray | Kind::Paste | Kind::Mark(b'#'))
        });
        sort::run(&mut tokens, &spellings, &mut errors);
        let mut map = SourceMap::new(file_starts, tokens.len());
        let text = write::text(&tokens, &spellings, &mut map, sources.main().text());
        Some(Prepared { text: text.map_err(|limit| errors = limit).ok()?, map })
    });
    Drafted { prepared, errors, notes }
}
