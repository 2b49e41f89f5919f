//! A text that parsed, as the flat pairs that a tree is built from.

use std::cell::RefCell;
use std::path::PathBuf;

use super::children::{Children, Subtree};
use super::pairs::Pair;
use crate::text::{Diagnostic, Diagnostics, Span};

/// A text that parsed.
pub struct Parsed<'i> {
    text: &'i str,
    /// The offset of the text among the files of its program. The spans of the pairs count from the first.
    base: usize,
    pairs: Vec<Pair>,
    /// The syntax errors that only an operator table can see.
    errors: RefCell<Diagnostics>,
    /// The imports that building the tree has come across.
    pub(crate) imports: RefCell<Vec<(Span, PathBuf)>>,
}

impl<'i> Parsed<'i> {
    pub(crate) fn new(text: &'i str, pairs: Vec<Pair>) -> Self {
        Self { text, base: 0, pairs, errors: RefCell::default(), imports: RefCell::default() }
    }

    /// The same text as a file that begins at `base`.
    pub(crate) fn moved_to(mut self, base: usize) -> Self {
        self.pairs.iter_mut().for_each(|pair| pair.span = pair.span.shifted(base));
        Self { base, ..self }
    }

    /// The text of a span.
    #[inline]
    pub fn text(&self, span: Span) -> &'i str {
        &self.text[span.start() - self.base..span.end() - self.base]
    }

    /// The pairs that lie in no other.
    pub fn outermost(&self) -> Children<'_> {
        Children::of(&self.pairs)
    }

    /// The pair of the start node. Comments that the spec keeps may stand around it.
    pub fn root(&self, accepts: impl Fn(u16) -> bool) -> Subtree<'_> {
        (Children::of(&self.pairs).find(|pair| pair.mention() != Pair::TRIVIA && accepts(pair.rule())))
            .expect("the entry rule yields the start node")
    }

    pub(super) fn refuse(&self, error: Diagnostic) {
        self.errors.borrow_mut().push(error);
    }

    /// Notes that the node at `span` imports a file.
    pub fn import(&self, span: Span, path: PathBuf) {
        self.imports.borrow_mut().push((span, path));
    }

    /// The pairs, and the errors that building the tree has found.
    pub(crate) fn finish(self) -> (Vec<Pair>, Diagnostics) {
        (self.pairs, self.errors.into_inner())
    }

    /// Whether the tree that has been built stands.
    pub fn verdict(self) -> Result<(), Diagnostics> {
        let mut errors = self.errors.into_inner();
        for (span, _) in self.imports.into_inner() {
            errors.push(Diagnostic::error(span, "only a program of several files can import one"));
        }
        if errors.is_empty() { Ok(()) } else { Err(errors.sorted().into_iter().cloned().collect()) }
    }
}
