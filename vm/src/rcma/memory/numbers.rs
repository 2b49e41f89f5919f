//! Which segments are in use, and which one the next object gets.

use std::collections::VecDeque;

use super::layout::{EARLY, SEGMENTS, STACK, WIDE};

/// How many narrow blocks are freed after one before its segment is used again. The next object starts elsewhere in it,
/// so even then a stale pointer is unlikely to go unnoticed.
const QUARANTINE: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Stack,
    Object,
    Block,
    Freed,
}

/// The segments of one width.
#[derive(Default)]
struct Range {
    /// Of those that have been used, in order.
    kinds: Vec<Kind>,
    /// The oldest first.
    freed: VecDeque<u32>,
}

pub(super) struct Numbers {
    wide: Range,
    narrow: Range,
}

impl Numbers {
    pub(super) fn new() -> Self {
        Self { wide: Range { kinds: vec![Kind::Stack], ..Range::default() }, narrow: Range::default() }
    }

    #[inline(always)]
    pub(super) fn kind(&self, number: usize) -> Option<Kind> {
        let (range, first) = if number < WIDE { (&self.wide, STACK) } else { (&self.narrow, WIDE) };
        range.kinds.get(number.wrapping_sub(first)).copied()
    }

    /// The number that [`Self::take`] should be given next, if there is one left.
    #[inline(always)]
    pub(super) fn next(&self, needs_wide: bool) -> Option<usize> {
        let (wide, narrow) = (STACK + self.wide.kinds.len(), WIDE + self.narrow.kinds.len());
        let oldest = |range: &Range| range.freed.front().map(|&number| number as usize);
        match needs_wide {
            true if wide < WIDE => Some(wide),
            true => oldest(&self.wide),
            false if wide < EARLY => Some(wide),
            false if self.narrow.freed.len() > QUARANTINE || narrow == SEGMENTS => oldest(&self.narrow),
            false => Some(narrow),
        }
    }

    #[inline(always)]
    pub(super) fn take(&mut self, number: usize, kind: Kind) {
        let (range, index) = self.range(number);
        match range.kinds.get_mut(index) {
            None => range.kinds.push(kind),
            Some(used) => {
                *used = kind;
                range.freed.pop_front();
            }
        }
    }

    #[inline(always)]
    pub(super) fn retire(&mut self, number: usize) {
        let (range, index) = self.range(number);
        range.kinds[index] = Kind::Freed;
        range.freed.push_back(number as u32);
    }

    #[inline(always)]
    fn range(&mut self, number: usize) -> (&mut Range, usize) {
        if number < WIDE { (&mut self.wide, number - STACK) } else { (&mut self.narrow, number - WIDE) }
    }
}
