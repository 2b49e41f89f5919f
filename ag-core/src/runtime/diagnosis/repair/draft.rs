//! A text that is being mended, and the way back from it to the text as it was written.

use std::ops::Range;

use crate::text::Span;

/// From `start` to the next part, the text is either a copy of what stands at `origin`, or supposed to stand there.
#[derive(Clone, Copy, Debug)]
struct Part {
    start: usize,
    origin: usize,
    is_supposed: bool,
}

impl Part {
    fn origin_of(self, offset: usize) -> usize {
        if self.is_supposed { self.origin } else { self.origin + (offset - self.start) }
    }
}

/// Where each byte came from. Before its first part, offsets stay as they are.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origins(Vec<Part>);

impl Origins {
    fn last(&self, is_before: impl Fn(usize) -> bool) -> Part {
        let earlier = &self.0[..self.0.partition_point(|part| is_before(part.start))];
        earlier.last().copied().unwrap_or(Part { start: 0, origin: 0, is_supposed: false })
    }

    /// What has been left out just before or after a span is no part of it. What is only supposed has no length.
    pub(crate) fn of(&self, span: Span) -> Span {
        let end = self.last(|start| start < span.end()).origin_of(span.end());
        Span::new(self.last(|start| start <= span.start()).origin_of(span.start()).min(end), end)
    }

    /// Where an offset of the original has come to, or where it was left out.
    #[cfg(feature = "command")]
    pub(crate) fn mended(&self, offset: usize) -> usize {
        let Some(at) = self.0.iter().rposition(|part| !part.is_supposed && part.origin <= offset) else {
            return offset;
        };
        let moved = self.0[at].start + (offset - self.0[at].origin);
        self.0.get(at + 1).map_or(moved, |next| moved.min(next.start))
    }

    /// Goes on at `start` with another text, whose own original begins at `origin`.
    pub(crate) fn append(&mut self, start: usize, origin: usize, other: &Self) {
        let moved = |part: &Part| Part { start: start + part.start, origin: origin + part.origin, ..*part };
        self.0.extend([Part { start, origin, is_supposed: false }].into_iter().chain(other.0.iter().map(moved)));
    }

    /// Goes on at `start` with a text that nobody wrote.
    pub(crate) fn suppose(&mut self, start: usize, origin: usize) {
        self.0.push(Part { start, origin, is_supposed: true });
    }
}

#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) text: String,
    pub(crate) origins: Origins,
}

impl Draft {
    pub(super) fn new(text: &str) -> Self {
        Self { text: text.to_owned(), origins: Origins::default() }
    }

    pub(super) fn replace(&mut self, range: Range<usize>, with: &str) {
        let [first, rest] = [range.start, range.end].map(|offset| {
            let part = self.origins.last(|start| start <= offset);
            Part { start: offset, origin: part.origin_of(offset), ..part }
        });
        let parts = &mut self.origins.0;
        let later = parts.split_off(parts.partition_point(|part| part.start <= range.end));
        parts.retain(|part| part.start < range.start);
        parts.extend((!with.is_empty()).then_some(Part { is_supposed: true, ..first }));
        let moved = |part: Part| Part { start: part.start - range.len() + with.len(), ..part };
        parts.extend([rest].into_iter().chain(later).map(moved));
        self.text.replace_range(range, with);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_lead_back_past_what_was_supposed_and_left_out() {
        let mut draft = Draft::new("a = ) b c");
        draft.replace(4..6, "");
        draft.replace(5..5, " +");
        draft.replace(9..9, ";");
        assert_eq!(draft.text, "a = b + c;");
        let back = |start, end| draft.origins.of(Span::new(start, end)).range();
        assert_eq!([back(0, 4), back(4, 5), back(6, 7), back(8, 9), back(4, 10)], [0..4, 6..7, 7..7, 8..9, 6..9]);
    }
}
