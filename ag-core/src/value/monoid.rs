//! What a `collect` attribute needs of its type.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

/// A type with an associative way to combine values, and a value that changes nothing.
///
/// ```
/// use ag_core::Monoid;
///
/// let mut names = Vec::empty();
/// names.combine(vec!["x"]);
/// names.combine(vec!["y"]);
/// assert_eq!(names, ["x", "y"]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be collected, because it is not a `Monoid`",
    note = "name a unit and an operation, as in `collect size: usize on Expr with 0, |a, b| a + b;`"
)]
pub trait Monoid {
    /// The unit.
    fn empty() -> Self;

    /// Puts `other` after `self`.
    fn combine(&mut self, other: Self);
}

impl<T> Monoid for Vec<T> {
    #[inline]
    fn empty() -> Self {
        Self::new()
    }

    #[inline]
    fn combine(&mut self, mut other: Self) {
        if self.is_empty() {
            *self = other;
        } else {
            self.append(&mut other);
        }
    }
}

impl Monoid for String {
    #[inline]
    fn empty() -> Self {
        Self::new()
    }

    #[inline]
    fn combine(&mut self, other: Self) {
        if self.is_empty() {
            *self = other;
        } else {
            self.push_str(&other);
        }
    }
}

/// The first value wins, as with [`Option::or`].
impl<T> Monoid for Option<T> {
    #[inline]
    fn empty() -> Self {
        None
    }

    #[inline]
    fn combine(&mut self, other: Self) {
        if self.is_none() {
            *self = other;
        }
    }
}

// The smaller side is moved into the larger, or a deep tree would move every item at every level.
macro_rules! unions {
    ($([$($generics:tt)*] $set:ty),*) => {$(
        /// The union.
        impl<$($generics)*> Monoid for $set {
            #[inline]
            fn empty() -> Self {
                Self::default()
            }

            fn combine(&mut self, other: Self) {
                if self.len() >= other.len() {
                    return self.extend(other);
                }
                for earlier in std::mem::replace(self, other) {
                    self.replace(earlier);
                }
            }
        }
    )*};
}

macro_rules! overlays {
    ($([$($generics:tt)*] $map:ty),*) => {$(
        /// The last value for a key wins, as with `insert`.
        impl<$($generics)*> Monoid for $map {
            #[inline]
            fn empty() -> Self {
                Self::default()
            }

            fn combine(&mut self, other: Self) {
                if self.len() >= other.len() {
                    return self.extend(other);
                }
                for (key, earlier) in std::mem::replace(self, other) {
                    let value = self.remove(&key).unwrap_or(earlier);
                    self.insert(key, value);
                }
            }
        }
    )*};
}

unions!([T: Ord] BTreeSet<T>, [T: Eq + Hash, S: BuildHasher + Default] HashSet<T, S>);
overlays!([K: Ord, V] BTreeMap<K, V>, [K: Eq + Hash, V, S: BuildHasher + Default] HashMap<K, V, S>);
