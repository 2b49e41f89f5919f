//! The way back from the prepared text to the files.

use ag_core::Span;

/// Where each token of the prepared text came from.
pub(in crate::languages::c) struct SourceMap {
    /// In the order of the text.
    entries: Vec<Entry>,
    /// The offset of each file among the sources, ascending.
    file_starts: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Entry {
    /// Without the token's marker.
    prepared: Span,
    original: Span,
}

impl Entry {
    /// The origin of a part of this token. That of a whole token stands in where the lengths differ.
    fn part(self, start: usize, end: usize) -> Span {
        if self.prepared.range().len() != self.original.range().len() {
            return self.original;
        }
        let (low, high) = (self.prepared.start(), self.prepared.end());
        let shift = |offset: usize| self.original.start() + offset.clamp(low, high) - low;
        Span::new(shift(start), shift(end))
    }
}

impl SourceMap {
    pub(super) fn new(file_starts: Vec<usize>, tokens: usize) -> Self {
        Self { entries: Vec::with_capacity(tokens), file_starts }
    }

    pub(super) fn push(&mut self, prepared: Span, original: Span) {
        self.entries.push(Entry { prepared, original });
    }

    /// The place in the sources of a span of the prepared text. One that ends in another file than it
    /// starts in is cut to its first token.
    pub fn original(&self, span: Span) -> Span {
        let (start, end) = (span.start(), span.end());
        let empty = |offset| Span::new(offset, offset);
        let (before, rest) = self.entries.split_at(self.entries.partition_point(|entry| entry.prepared.end() <= start));
        let first = match (before.last(), rest.first()) {
            (None, None) => return empty(0),
            (Some(last), None) => return empty(last.original.end()),
            (Some(last), _) if last.prepared.end() == end => return empty(last.original.end()),
            (_, Some(first)) => first,
        };
        if start == end {
            return empty(first.part(start, end).start());
        }
        // A span that holds only a marker stands for the marker's token.
        let Some(last) = rest[..rest.partition_point(|entry| entry.prepared.start() < end)].last() else {
            return first.original;
        };
        let (first, last) = (first.part(start, end), last.part(start, end));
        if self.file_of(first) == self.file_of(last) { first.to(last) } else { first }
    }

    fn file_of(&self, span: Span) -> usize {
        self.file_starts.partition_point(|&start| start <= span.start())
    }
}
