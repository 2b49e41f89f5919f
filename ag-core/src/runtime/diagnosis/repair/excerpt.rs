//! A text without the sound stretches of its lists. It fails as the whole does, and is far quicker to try edits on.

use crate::text::Span;
use crate::text::ordered::Order;

pub(super) struct Excerpt {
    pub(super) text: String,
    /// What has been taken out of the whole, in order.
    gaps: Vec<Span>,
}

impl Excerpt {
    /// The gaps may overlap, and come in any order.
    pub(super) fn new(whole: &str, mut wanted: Vec<Span>) -> Self {
        wanted.order_by_key(|gap| (gap.start(), std::cmp::Reverse(gap.end())));
        let (mut text, mut gaps, mut at) = (String::new(), Vec::new(), 0);
        for gap in wanted {
            if gap.start() >= at {
                text += &whole[at..gap.start()];
                at = gap.end();
                gaps.push(gap);
            }
        }
        text += &whole[at..];
        Self { text, gaps }
    }

    /// The same with more gaps, which are spans of this excerpt.
    pub(super) fn narrowed(&self, whole: &str, more: &[Span]) -> Self {
        let more = more.iter().map(|&gap| self.in_whole(gap));
        Self::new(whole, self.gaps.iter().copied().chain(more).collect())
    }

    /// The same gaps in a text that has been changed from an offset on.
    pub(super) fn renewed(&self, whole: &str, changed: usize) -> Self {
        Self::new(whole, self.gaps.iter().copied().filter(|gap| gap.end() <= changed).collect())
    }

    /// The offset of the last gap. From there on, nothing is missing.
    pub(super) fn unbroken(&self) -> usize {
        let missing: usize = self.gaps.iter().map(|gap| gap.range().len()).sum();
        self.gaps.last().map_or(0, |gap| gap.end() - missing)
    }

    pub(super) fn in_whole(&self, span: Span) -> Span {
        let moved = |offset, is_end: bool| {
            let pass = |at: usize, gap: &Span| {
                if gap.start() + usize::from(is_end) <= at { at + gap.range().len() } else { at }
            };
            self.gaps.iter().fold(offset, pass)
        };
        Span::new(moved(span.start(), false), moved(span.end(), true))
    }
}
