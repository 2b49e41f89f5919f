//! The results of rules, for a grammar that reads the same text again and again.
//!
//! The pairs of a result are put on a shelf, and a link stands in for them. So a result is kept, and used again,
//! without copying those of the rules inside it.

use rustc_hash::FxHashMap;

use crate::runtime::pushed::Stack;
use crate::runtime::tree::{Children, Pair};
use crate::text::Span;

/// The rule of a pair whose span is a stretch of the shelf.
const LINK: u16 = u16::MAX;

/// A routine, where it began, and with which stack.
pub(super) type Key = (u32, u32, Stack);

#[derive(Clone, Copy)]
pub(super) struct Success {
    /// The trivia that the match ends with. It may be empty.
    pub(super) tail: Span,
    pub(super) stack: Stack,
    pub(super) link: Option<Pair>,
}

#[derive(Default)]
pub(super) struct Memo {
    pub(super) results: FxHashMap<Key, Option<Success>>,
    shelf: Vec<Pair>,
}

impl Memo {
    /// Replaces the pairs from `first` on with a link, if there are any.
    pub(super) fn shelve(&mut self, pairs: &mut Vec<Pair>, first: usize) -> Option<Pair> {
        let start = self.shelf.len();
        self.shelf.extend(pairs.drain(first..));
        let link = (self.shelf.len() > start).then(|| Pair::new(LINK, Span::new(start, self.shelf.len())))?;
        pairs.push(link);
        Some(link)
    }

    /// Puts the pairs that links stand for in their places.
    pub(super) fn unlink(&self, linked: Vec<Pair>) -> Vec<Pair> {
        if self.shelf.is_empty() {
            return linked;
        }
        let mut pairs: Vec<Pair> = Vec::new();
        // Siblings still to copy, the mention that their links gave them, and the parent that ends with them.
        let mut open = vec![(Children::of(&linked), Pair::UNMARKED, None::<usize>)];
        while let Some((siblings, mention, parent)) = open.last_mut() {
            let Some(next) = siblings.next() else {
                if let Some(parent) = *parent {
                    let descendants = pairs.len() - parent - 1;
                    pairs[parent].descendants = descendants as u32;
                }
                open.pop();
                continue;
            };
            let mut pair = next.pair();
            pair.mark(*mention);
            if pair.rule == LINK {
                open.push((Children::of(&self.shelf[pair.span.range()]), pair.mention, None));
            } else {
                open.push((next.children(), Pair::UNMARKED, Some(pairs.len())));
                pairs.push(pair);
            }
        }
        pairs
    }
}
