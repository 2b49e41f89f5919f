//! What was done to a broken text to give it a tree.

use rustc_hash::FxHashSet;

use super::diagnosis::repair::{Mended, Origins};
use crate::text::{Diagnostic, Diagnostics, Severity, Span};

/// The syntax errors of a tolerant parse, and the way back from its tree to the text.
///
/// The tree is that of a mended text, in which missing tokens are supposed and unreadable ones are left out. So its
/// spans, and those in its attributes, go through [`Repairs::original`] before they are shown.
#[derive(Clone, Debug, Default)]
pub struct Repairs {
    pub(crate) errors: Diagnostics,
    pub(crate) origins: Origins,
    /// The statements that were changed, as they were written.
    damage: Vec<Span>,
    /// Wherever the mended text has a word of those statements.
    echoes: FxHashSet<Span>,
    words: FxHashSet<String>,
    has_lost_text: bool,
}

impl Repairs {
    /// The syntax errors. There are none if the text parsed as it was.
    pub fn errors(&self) -> &Diagnostics {
        &self.errors
    }

    /// Where a span of the tree lies in the text as it was written. That of a hole is empty.
    pub fn original(&self, span: Span) -> Span {
        self.origins.of(span)
    }

    /// The syntax errors, and those of an evaluation's diagnostics that cannot follow from them, at their original places.
    ///
    /// A diagnostic is dropped if it or a note of it touches a mended statement, or if it is about a word that such a
    /// statement has. Warnings are dropped if any text was left out.
    pub fn report(&self, found: &Diagnostics) -> Diagnostics {
        self.errors.iter().chain(self.independent(found).iter()).cloned().collect()
    }

    pub(crate) fn independent(&self, found: &Diagnostics) -> Diagnostics {
        let is_damaged = |span| {
            let span = self.original(span);
            self.damage.iter().any(|it| it.start() <= span.end() && span.start() <= it.end())
        };
        let stands = |it: &&Diagnostic| {
            !(self.has_lost_text && it.severity == Severity::Warning
                || self.echoes.contains(&it.span)
                || it.notes.iter().map(|note| note.0).chain([it.span]).any(is_damaged))
        };
        found.iter().filter(stands).cloned().collect::<Diagnostics>().map_spans(|span| self.original(span))
    }

    /// Adds a file whose text begins at `base` among the sources, and at `start` in the mended text.
    pub(super) fn add(&mut self, mended: &Mended, text: &str, base: usize, start: usize) {
        self.origins.append(start, base, &mended.draft.origins);
        mended.errors.clone().map_spans(|span| span.shifted(base)).iter().for_each(|it| self.errors.push(it.clone()));
        self.damage.extend(mended.damage.iter().map(|span| span.shifted(base)));
        let damaged = mended.damage.iter().filter_map(|span| text.get(span.range()));
        self.words.extend(damaged.flat_map(words).map(|(_, word)| word.to_owned()));
        self.has_lost_text |= mended.has_lost_text;
    }

    /// Adds an error that is found in the mended text.
    pub(super) fn refuse(&mut self, mut error: Diagnostic) {
        error.map_spans(|span| self.original(span));
        if !self.damage.iter().any(|it| it.start() <= error.span.end() && error.span.start() <= it.end()) {
            self.damage.push(error.span);
            self.errors.push(error);
        }
    }

    /// Takes the whole mended text.
    pub(super) fn finish(&mut self, text: &str) {
        let damaged = std::mem::take(&mut self.words);
        let echoes = words(if damaged.is_empty() { "" } else { text }).filter(|(_, word)| damaged.contains(*word));
        self.echoes = echoes.map(|(start, word)| Span::new(start, start + word.len())).collect();
    }
}

fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let all = text.split(|one: char| !one.is_alphanumeric() && one != '_');
    all.filter(|word| word.starts_with(|one: char| !one.is_numeric()))
        .map(|word| (word.as_ptr().addr() - text.as_ptr().addr(), word))
}
