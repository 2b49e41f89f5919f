//! Sets of local variables, each known by its register.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

use ag_core::Heap;

/// Sets live in the arena, so that a reference to one is all that an attribute holds.
#[derive(Clone, Copy)]
pub(super) struct Locals<'a> {
    /// They do not end with one that is like `beyond`, which is every further word.
    words: &'a [u64],
    beyond: u64,
    heap: Option<&'a Heap>,
}

impl<'a> Locals<'a> {
    pub(super) const NONE: &'a Self = &Self { words: &[], beyond: 0, heap: None };
    /// What is assigned where no execution gets to.
    pub(super) const ALL: &'a Self = &Self { words: &[], beyond: !0, heap: None };

    pub(super) fn only(register: i32, heap: &'a Heap) -> &'a Self {
        let words = (0..=register / 64).map(|at| if at == register / 64 { 1 << (register % 64) } else { 0 });
        heap.alloc(Self { words: heap.alloc_slice(words), beyond: 0, heap: Some(heap) })
    }

    pub(super) fn includes(&self, other: &Self) -> bool {
        (0..other.words.len()).all(|at| other.word(at) & !self.word(at) == 0)
    }

    fn word(&self, at: usize) -> u64 {
        self.words.get(at).copied().unwrap_or(self.beyond)
    }

    /// Most results are one of the operands, and take no memory.
    fn zip(&'a self, other: &'a Self, join: impl Fn(u64, u64) -> u64) -> &'a Self {
        let (word, beyond) = (|at| join(self.word(at), other.word(at)), join(self.beyond, other.beyond));
        let last = (0..self.words.len().max(other.words.len())).rfind(|&at| word(at) != beyond);
        let (Some(last), Some(heap)) = (last, self.heap.or(other.heap)) else {
            return if beyond == 0 { Self::NONE } else { Self::ALL };
        };
        let is_same = |it: &&Self| it.beyond == beyond && it.words.iter().copied().eq((0..=last).map(word));
        let new = || heap.alloc(Self { words: heap.alloc_slice((0..=last).map(word)), beyond, heap: Some(heap) });
        [self, other].into_iter().find(is_same).unwrap_or_else(new)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $join:expr;)*) => {$(
        impl<'a> $operator for &'a Locals<'a> {
            type Output = Self;
            fn $method(self, other: Self) -> Self { self.zip(other, $join) }
        }
    )*};
}
operators! { BitOr bitor u64::bitor; BitAnd bitand u64::bitand; Sub sub |own, other| own & !other; }

impl PartialEq for Locals<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.words, self.beyond) == (other.words, other.beyond)
    }
}

impl fmt::Debug for Locals<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.beyond == 0 { "" } else { "all but " })?;
        let stands_out = |it: &usize| (self.word(it / 64) ^ self.beyond) >> (it % 64) & 1 == 1;
        f.debug_set().entries((0..64 * self.words.len()).filter(stands_out)).finish()
    }
}
