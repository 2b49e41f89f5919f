//! References to the nodes of a tree.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::num::NonZeroU32;

/// A reference to a node of one kind. A spec writes this type as `ref N`, and other code as `cst::refs::N`.
///
/// It is ordered as the tree is, and borrows nothing. Only an equation can read through it, with `->`, and only in
/// the evaluation that made it.
pub struct Ref<N: Kind> {
    rank: N::Rank,
    /// One more than the number of its place, so that an `Option` of it is no larger.
    place: NonZeroU32,
    kind: PhantomData<fn() -> N>,
}

/// A nonterminal, as a type without a lifetime.
pub trait Kind {
    /// Its name in the spec.
    const NAME: &'static str;
    /// `()` where places are numbered in the order of the tree, as they are unless a computed child can hold one.
    type Rank: Rank;
}

/// What references are ordered by.
pub trait Rank: Copy + Ord {
    /// This much of a place's rank.
    fn of(rank: impl FnOnce() -> u64) -> Self;
}

impl Rank for () {
    #[inline]
    fn of(_: impl FnOnce() -> u64) {}
}

impl Rank for u64 {
    #[inline]
    fn of(rank: impl FnOnce() -> u64) -> Self {
        rank()
    }
}

impl<N: Kind> Ref<N> {
    #[inline]
    pub(crate) fn new(place: u32, rank: impl FnOnce() -> u64) -> Self {
        Self { rank: Rank::of(rank), place: NonZeroU32::MIN.saturating_add(place), kind: PhantomData }
    }

    /// A number that no other node of its evaluation has, such as for a label. Parsed nodes count from 0 in preorder.
    /// Computed ones follow, in the order in which they came to be needed.
    #[inline]
    pub fn number(self) -> u32 {
        self.place.get() - 1
    }
}

impl<N: Kind> Clone for Ref<N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<N: Kind> Copy for Ref<N> {}

impl<N: Kind> PartialEq for Ref<N> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.place == other.place
    }
}

impl<N: Kind> Eq for Ref<N> {}

impl<N: Kind> PartialOrd for Ref<N> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<N: Kind> Ord for Ref<N> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.rank, self.place).cmp(&(other.rank, other.place))
    }
}

impl<N: Kind> Hash for Ref<N> {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.place.hash(hasher);
    }
}

/// `Class#3`: its kind, and the number that an inspection shows at its node.
impl<N: Kind> fmt::Debug for Ref<N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}#{}", N::NAME, self.number())
    }
}
