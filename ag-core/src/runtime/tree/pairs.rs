//! What a parser leaves: the pairs that the spec cares about, in preorder.

use crate::text::Span;

/// A match of a rule. Its descendants follow it.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub(crate) rule: u16,
    /// Which part of its parent's rule it comes from, where a production has to know.
    pub(crate) mention: u16,
    /// Without trailing white space and comments.
    pub(crate) span: Span,
    pub(crate) descendants: u32,
}

impl Pair {
    pub(crate) const UNMARKED: u16 = 0;
    /// The mention of white space and comments that were skipped, and that the spec keeps.
    pub(crate) const TRIVIA: u16 = u16::MAX;

    #[inline]
    pub(crate) fn new(rule: u16, span: Span) -> Self {
        Self { rule, mention: Self::UNMARKED, span, descendants: 0 }
    }

    /// The outermost mention counts, but trivia stays trivia.
    #[inline]
    pub(crate) fn mark(&mut self, mention: u16) {
        if mention != Self::UNMARKED && self.mention != Self::TRIVIA {
            self.mention = mention;
        }
    }
}
