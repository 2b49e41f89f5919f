//! Byte ranges in source text.

use std::fmt;
use std::ops::Range;

/// A range of bytes in the text that was parsed.
///
/// ```
/// use ag_core::Span;
///
/// let sum = Span::new(4, 5).to(Span::new(8, 9));
/// assert_eq!(&"x = a + b;"[sum.range()], "a + b");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The bytes from `start` up to `end`. Offsets are kept in 32 bits and saturate.
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        let narrow = |offset: usize| u32::try_from(offset).unwrap_or(u32::MAX);
        Self { start: narrow(start), end: narrow(end.max(start)) }
    }

    /// A number in the guise of a span. No true span ends before it starts.
    #[doc(hidden)]
    pub fn numbered(number: u32) -> Self {
        Self { start: u32::MAX, end: number }
    }

    /// The reverse of [`Self::numbered`].
    #[inline]
    #[doc(hidden)]
    pub fn number(self) -> Option<u32> {
        (self.start > self.end).then_some(self.end)
    }

    /// The same bytes, in a text that begins at `base`.
    #[doc(hidden)]
    pub fn shifted(self, base: usize) -> Self {
        Self::new(base + self.start(), base + self.end())
    }

    /// The offset of the first byte.
    #[inline]
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The offset after the last byte.
    #[inline]
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The span as an index into its text.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// The smallest span that covers both.
    #[inline]
    #[must_use]
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}
