//! Advice to the optimiser.

/// Marks the branch that calls it as unlikely, which moves it out of the straight path.
#[cold]
#[inline]
pub(super) fn cold() {}
