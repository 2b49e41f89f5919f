//! A text that parsed, as the flat pairs that a tree is built from.

use pest::iterators::Pairs;

use super::children::{Children, Subtree};
use super::pairs::{Pair, Rules, flatten};
use crate::text::Span;

/// A text that parsed.
pub struct Parsed<'i, R> {
    text: &'i str,
    pairs: Vec<Pair<R>>,
    trivia: Vec<Span>,
}

impl<'i, R: Rules> Parsed<'i, R> {
    /// `trivia` has the runs of white space and comments that the parser skipped.
    pub(crate) fn new(text: &'i str, pairs: Pairs<'i, R>, trivia: Vec<Span>) -> Self {
        Self { text, pairs: flatten(pairs.tokens(), &trivia), trivia }
    }
}

impl<R: Copy> Parsed<'_, R> {
    /// The pair of the start node. Comments that the grammar keeps may stand around it.
    pub fn root(&self, accepts: impl Fn(R) -> bool) -> Subtree<'_, R> {
        Children(&self.pairs).find(|pair| accepts(pair.rule())).expect("the entry rule yields the start node")
    }

    /// Widens `span` to the first and last text within `gap` that is not trivia: to its brackets, say.
    #[inline]
    pub(super) fn widen(&self, span: Span, gap: Span) -> Span {
        let blank = |from: usize, to: usize| matches!(self.text.as_bytes().get(from..to), None | Some(b"" | b" "));
        let start = if blank(gap.start(), span.start()) {
            span.start()
        } else {
            self.trivia
                .binary_search_by_key(&gap.start(), |run| run.start())
                .map_or(gap.start(), |at| self.trivia[at].end())
        };
        let end = if blank(span.end(), gap.end()) {
            span.end()
        } else {
            self.trivia
                .binary_search_by_key(&gap.end(), |run| run.end())
                .map_or(gap.end(), |at| self.trivia[at].start())
        };
        span.to(Span::new(start, end))
    }
}
