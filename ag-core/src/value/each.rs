//! How an equation sees an attribute of a list.

use std::fmt;
use std::ops::Range;

/// The values of one attribute for the elements of a list field, in order: `items.value`.
///
/// It knows its length, runs from either end, can be cloned, and gets to its `nth` value in constant time.
pub struct Each<'e, T> {
    positions: Range<usize>,
    value: &'e dyn Fn(usize) -> T,
}

impl<'e, T> Each<'e, T> {
    #[doc(hidden)]
    #[inline]
    pub fn new(len: usize, value: &'e dyn Fn(usize) -> T) -> Self {
        Self { positions: 0..len, value }
    }
}

impl<T> Iterator for Each<'_, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.positions.next().map(self.value)
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<T> {
        self.positions.nth(skipped).map(self.value)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<T> DoubleEndedIterator for Each<'_, T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.positions.next_back().map(self.value)
    }
}

impl<T> ExactSizeIterator for Each<'_, T> {}

impl<T> Clone for Each<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { positions: self.positions.clone(), value: self.value }
    }
}

impl<T: fmt::Debug> fmt::Debug for Each<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.clone()).finish()
    }
}
