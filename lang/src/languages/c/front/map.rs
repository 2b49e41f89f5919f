//! The way back from the prepared text to the files.

use ag_core::Span;

use super::origins::{Entry, Origins};

/// A translation unit, ready for the parser.
pub(in crate::c) struct Prepared {
    /// The marked tokens.
    pub text: String,
    /// The way back from `text` to the files.
    pub map: SourceMap,
    /// The parts of `text` whose declarations give way to the program's.
    pub yielding: Vec<Span>,
}

/// Where each token of the prepared text came from.
pub(in crate::c) struct SourceMap {
    entries: Origins,
    /// The offset of each file among the sources, ascending.
    file_starts: Vec<usize>,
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
    pub(super) fn new(file_starts: Vec<usize>) -> Self {
        Self { entries: Origins::default(), file_starts }
    }

    pub(super) fn push(&mut self, prepared: Span, original: Span) {
        self.entries.push(Entry { prepared, original });
    }

    /// The part of the prepared text that some tokens make.
    pub(super) fn extent(&self, tokens: std::ops::Range<usize>) -> Option<Span> {
        let last = (tokens.start..tokens.end.min(self.entries.len())).next_back()?;
        Some(self.entries.get(tokens.start)?.prepared.to(self.entries.get(last)?.prepared))
    }

    /// The place in the sources of a span of the prepared text. One that ends in another file than it
    /// starts in is cut to its first token.
    pub fn original(&self, span: Span) -> Span {
        let (start, end) = (span.start(), span.end());
        let empty = |offset| Span::new(offset, offset);
        let first = match self.entries.around(|entry| entry.prepared.end() <= start) {
            (None, None) => return empty(self.file_starts[0]),
            (Some(last), None) => return empty(last.original.end()),
            (Some(last), _) if last.prepared.end() == end => return empty(last.original.end()),
            (_, Some(first)) => first,
        };
        if start == end {
            return empty(first.part(start, end).start());
        }
        // A span that holds only a marker stands for the marker's token.
        if end <= first.prepared.start() {
            return first.original;
        }
        let is_within = |entry: &Entry| entry.prepared.start() < end;
        let last = if end <= first.prepared.end() { first } else { self.entries.around(is_within).0.unwrap_or(first) };
        let (first, last) = (first.part(start, end), last.part(start, end));
        if self.file_of(first) == self.file_of(last) { first.to(last) } else { first }
    }

    /// The token in the prepared text, with its marker, that has come from where a span of the sources begins.
    pub fn prepared(&self, span: Span, text: &str) -> Option<Span> {
        let around = self.entries.iter().filter(|entry| entry.original.range().contains(&span.start()));
        let token = around.min_by_key(|entry| entry.original.range().len())?.prepared;
        Some(Span::new(token.start() - usize::from(text[..token.start()].ends_with(['#', '@'])), token.end()))
    }

    /// Whether the token that a span of the prepared text begins at, or after, seems not to come from a macro's body.
    pub fn is_as_written(&self, span: Span) -> bool {
        let (_, after) = self.entries.around(|entry| entry.prepared.end() < span.start() + span.range().len().min(1));
        after.is_none_or(|entry| entry.prepared.range().len() == entry.original.range().len())
    }

    fn file_of(&self, span: Span) -> usize {
        self.file_starts.partition_point(|&start| start <= span.start())
    }
}
