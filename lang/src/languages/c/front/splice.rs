//! Joins each line that ends in a backslash to the next, so that the lexer never sees a splice.

use std::cell::Cell;

use ag_core::Span;

/// The text of a file without its splices.
pub(super) struct Spliced {
    pub text: String,
    /// The offset of the file among the sources.
    base: usize,
    /// For each splice, its offset in `text` and the bytes removed up to and with it.
    splices: Vec<(usize, usize)>,
    /// How many of them came before the offset that was last asked for. The next one is mostly just after it.
    passed: Cell<usize>,
}

impl Spliced {
    pub fn new(original: &str, base: usize) -> Self {
        let mut text = String::with_capacity(original.len());
        let mut splices = Vec::new();
        let mut copied = 0;
        for (at, _) in original.match_indices('\\') {
            // Blanks after the backslash cannot be seen in an editor, so they are forgiven.
            if let Some(rest) = original[at + 1..].trim_start_matches([' ', '\t', '\r']).strip_prefix('\n') {
                text.push_str(&original[copied..at]);
                copied = original.len() - rest.len();
                splices.push((text.len(), copied - text.len()));
            }
        }
        text.push_str(&original[copied..]);
        Self { text, base, splices, passed: Cell::new(0) }
    }

    /// Where a range of `text` lies among the sources.
    #[inline]
    pub fn span(&self, start: usize, end: usize) -> Span {
        let removed_before = |offset: usize| {
            let (before, after) = self.splices.split_at(self.passed.get());
            if before.last().is_some_and(|last| last.0 >= offset) || after.first().is_some_and(|next| next.0 < offset) {
                self.passed.set(self.splices.partition_point(|&(at, _)| at < offset));
            }
            self.splices[..self.passed.get()].last().map_or(0, |&(_, removed)| removed)
        };
        Span::new(self.base + start + removed_before(start + 1), self.base + end + removed_before(end))
    }
}
