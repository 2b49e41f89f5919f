//! A text that parsed, as the flat pairs that a tree is built from.

use std::cell::RefCell;

use super::children::{Children, Subtree};
use super::pairs::Pair;
use crate::text::{Diagnostic, Diagnostics};

/// A text that parsed.
pub struct Parsed<'i> {
    pub(super) text: &'i str,
    pairs: Vec<Pair>,
    /// The syntax errors that only an operator table can see.
    errors: RefCell<Diagnostics>,
}

impl<'i> Parsed<'i> {
    pub(crate) fn new(text: &'i str, pairs: Vec<Pair>) -> Self {
        Self { text, pairs, errors: RefCell::default() }
    }

    /// The pair of the start node. Comments that the spec keeps may stand around it.
    pub fn root(&self, accepts: impl Fn(u16) -> bool) -> Subtree<'_> {
        (Children::of(&self.pairs).find(|pair| pair.mention() != Pair::TRIVIA && accepts(pair.rule())))
            .expect("the entry rule yields the start node")
    }

    pub(super) fn refuse(&self, error: Diagnostic) {
        self.errors.borrow_mut().push(error);
    }

    /// Whether the tree that has been built stands.
    pub fn verdict(self) -> Result<(), Diagnostics> {
        let errors = self.errors.into_inner();
        if errors.is_empty() { Ok(()) } else { Err(errors.sorted().into_iter().cloned().collect()) }
    }
}
