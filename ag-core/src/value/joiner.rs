//! How generated code combines the parts of a collection. It knows their type, and so can do better for a rope of
//! items that can be cloned than `Monoid`, which does not ask for that.

use std::marker::PhantomData;
use std::ops::Deref;

use super::rope::Rope;

/// Method lookup picks the `join` of a rope if it can, and else goes on to that of `AnyJoiner`.
pub struct Joiner<T>(PhantomData<T>);

/// What is left for all other types.
pub struct AnyJoiner;

impl<T> Joiner<T> {
    /// The only value.
    pub const IT: Self = Self(PhantomData);
}

impl<T: Clone> Joiner<Rope<T>> {
    /// Appends `later`.
    #[inline]
    pub fn join(&self, sum: &mut Rope<T>, later: Rope<T>, _: impl FnOnce(&mut Rope<T>, Rope<T>)) {
        sum.collect(later);
    }
}

impl<T> Deref for Joiner<T> {
    type Target = AnyJoiner;

    #[inline(always)]
    fn deref(&self) -> &AnyJoiner {
        &AnyJoiner
    }
}

impl AnyJoiner {
    /// Leaves it to `combine`.
    #[inline(always)]
    pub fn join<T>(&self, sum: &mut T, later: T, combine: impl FnOnce(&mut T, T)) {
        combine(sum, later);
    }
}
