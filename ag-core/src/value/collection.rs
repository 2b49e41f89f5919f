//! What `push` and `extend` need of the type of a `collect` attribute.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

use super::rope::Rope;

/// A type that takes items one at a time, for `self.a.push(item);` and `self.a.extend(items);`.
///
/// Pushing has to agree with the type's [`Monoid`](crate::Monoid): it is the same as combining with a value that
/// holds only this item. `COPIED` lets `extend` take references to `Copy` items; leave it out of your implementations.
///
/// ```
/// use ag_core::Collection;
///
/// struct Total(u64);
///
/// impl Collection<u8> for Total {
///     fn push(&mut self, item: u8) {
///         self.0 += u64::from(item);
///     }
/// }
///
/// let mut total = Total(1);
/// total.push(2);
/// assert_eq!(total.0, 3);
/// ```
#[diagnostic::on_unimplemented(
    message = "`push` and `extend` cannot add this to a `{Self}`",
    label = "`{Self}` is not a collection of `{Item}`",
    note = "`self.attribute += value;` adds a whole `{Self}`",
    note = "a type of your own takes items once it implements `ag_core::Collection`"
)]
pub trait Collection<Item, const COPIED: bool = false> {
    /// Adds an item after those that are there.
    fn push(&mut self, item: Item);

    /// Adds these items in order.
    #[inline]
    fn push_all(&mut self, items: impl IntoIterator<Item = Item>) {
        items.into_iter().for_each(|item| self.push(item));
    }
}

macro_rules! collections {
    ($([$($generics:tt)*] $collection:ty, |$this:ident, $item:ident: $ty:ty| $add:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Collection<$ty> for $collection {
            #[inline]
            fn push(&mut self, $item: $ty) {
                let $this = self;
                $add;
            }
        }
    )*};
}

collections! {
    [T] Vec<T>, |all, item: T| Vec::push(all, item);
    [T] Rope<T>, |all, item: T| Rope::push(all, item);
    [T] Option<T>, |first, item: T| first.get_or_insert(item);
    [] String, |text, item: char| String::push(text, item);
    [] String, |text, item: &str| text.push_str(item);
    [] String, |text, item: &String| text.push_str(item);
    [] String, |text, item: String| text.push_str(&item);
    [T: Ord] BTreeSet<T>, |set, item: T| set.insert(item);
    [T: Eq + Hash, S: BuildHasher] HashSet<T, S>, |set, item: T| set.insert(item);
    [K: Ord, V] BTreeMap<K, V>, |map, entry: (K, V)| map.insert(entry.0, entry.1);
    [K: Eq + Hash, V, S: BuildHasher] HashMap<K, V, S>, |map, entry: (K, V)| map.insert(entry.0, entry.1);
}

// One implementation for all collections would keep rustc from inferring the type of an item that is not `Copy`.
macro_rules! copying {
    ($([$($generics:tt)*] $collection:ty, $item:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Collection<&$item, true> for $collection {
            #[inline]
            fn push(&mut self, item: &$item) {
                <Self as Collection<$item>>::push(self, *item);
            }
        }
    )*};
}

copying! {
    [T: Copy] Vec<T>, T;
    [T: Copy] Rope<T>, T;
    [T: Copy] Option<T>, T;
    [] String, char;
    [T: Copy + Ord] BTreeSet<T>, T;
    [T: Copy + Eq + Hash, S: BuildHasher] HashSet<T, S>, T;
}
