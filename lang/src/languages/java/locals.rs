//! Sets of local variables, each known by its register.

use std::fmt;
use std::ops::{BitAnd, BitOr};

/// The first 64 take no allocation.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Locals {
    first: u64,
    /// It does not end with a word that is like `beyond`.
    more: Vec<u64>,
    /// Every further word.
    beyond: u64,
}

impl Locals {
    pub(super) const NONE: Self = Self { first: 0, more: Vec::new(), beyond: 0 };
    /// What is assigned where no execution gets to.
    pub(super) const ALL: Self = Self { first: !0, more: Vec::new(), beyond: !0 };

    /// The set of this one, if there is one.
    pub(super) fn of(register: Option<i32>) -> Self {
        let word = |at: usize| register.filter(|it| *it as usize / 64 == at).map_or(0, |it| 1 << (it % 64));
        Self { first: word(0), more: (1..=register.unwrap_or(0) as usize / 64).map(word).collect(), beyond: 0 }
    }

    pub(super) fn has(&self, register: i32) -> bool {
        self.word(register as usize / 64) >> (register % 64) & 1 == 1
    }

    pub(super) fn with(&self, register: Option<i32>) -> Self {
        self | &Self::of(register)
    }

    pub(super) fn without(&self, register: Option<i32>) -> Self {
        self.zip(&Self::of(register), |own, other| own & !other)
    }

    fn word(&self, at: usize) -> u64 {
        at.checked_sub(1).map_or(self.first, |at| self.more.get(at).copied().unwrap_or(self.beyond))
    }

    fn zip(&self, other: &Self, join: fn(u64, u64) -> u64) -> Self {
        let (word, beyond) = (|at| join(self.word(at), other.word(at)), join(self.beyond, other.beyond));
        let length = (1..=self.more.len().max(other.more.len())).rfind(|&at| word(at) != beyond).unwrap_or(0);
        Self { first: word(0), more: (1..=length).map(word).collect(), beyond }
    }
}

impl BitOr for &Locals {
    type Output = Locals;

    fn bitor(self, other: Self) -> Locals {
        self.zip(other, |own, other| own | other)
    }
}

impl BitAnd for &Locals {
    type Output = Locals;

    fn bitand(self, other: Self) -> Locals {
        self.zip(other, |own, other| own & other)
    }
}

impl fmt::Debug for Locals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.beyond == 0 { "" } else { "all but " })?;
        let registers = 0..64 * (1 + self.more.len() as i32);
        f.debug_set().entries(registers.filter(|&it| self.has(it) == (self.beyond == 0))).finish()
    }
}
