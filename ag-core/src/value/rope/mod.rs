//! A persistent sequence with O(1) concatenation.

mod store;

use std::fmt;
use std::mem::take;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::slice;

use self::store::{Cord, View};
use super::monoid::Monoid;

/// Up to so many parts are taken over, and a rope of up to so many bytes is copied together. That is cheaper than keeping their
/// holder alive, and makes a rope denser to read and to drop.
const FEW_PARTS: usize = 3;
const FEW_BYTES: usize = 64;
/// A collection of this size is taken for the result of a compiler, and goes on in buffers of this size.
const LONG_BYTES: usize = 16 << 10;

/// A sequence that is O(1) to clone and to concatenate, and O(n) to read once at the end.
///
/// Build one with [`code!`](crate::code). Neither reading nor dropping recurses, so a rope may be of
/// any depth.
///
/// ```
/// use ag_core::{Rope, code};
///
/// let operands: Rope<&str> = code!["load a", "load b"];
/// let sum: Rope<&str> = code![operands, "add"];
/// assert_eq!(sum.to_vec(), ["load a", "load b", "add"]);
/// assert_eq!(operands.len(), 2);
/// ```
pub struct Rope<T>(Cord<T>);

impl<T> Rope<T> {
    /// The empty rope. It allocates nothing.
    #[inline]
    pub const fn new() -> Self {
        Self(Cord::EMPTY)
    }

    /// The number of items, in O(1).
    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no items.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Appends an item. Clones of this rope do not change.
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        *self = if self.is_empty() { Self(Cord::of(item)) } else { take(self).pushed(item) };
    }

    /// This and its like take the rope by value, which lets their callers keep it in registers.
    #[inline(always)]
    fn pushed(mut self, item: T) -> Self {
        match self.0.try_push(item) {
            Ok(()) => self,
            Err(item) => self.pushed_apart(item),
        }
    }

    #[inline(never)]
    fn pushed_apart(mut self, item: T) -> Self {
        if let Err(item) = self.0.try_last(1, item, Cord::try_push) {
            self.0.add_part(Cord::of(item));
        }
        self
    }

    /// The items in order.
    pub fn iter(&self) -> RopeIter<'_, T> {
        RopeIter { items: [].iter(), runs: self.runs(), left: self.len() }
    }

    fn runs(&self) -> Runs<'_, T> {
        Runs { current: slice::from_ref(&self.0).iter(), suspended: Vec::new() }
    }

    /// The items in order, copied.
    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        let mut all = Vec::with_capacity(self.len());
        self.runs().for_each(|run| all.extend_from_slice(run));
        all
    }

    /// `apart` joins two ropes that have items, and are no neighbours.
    #[inline(always)]
    fn append(&mut self, other: Self, apart: impl FnOnce(Self, Self) -> Self) {
        if self.is_empty() {
            *self = other;
        } else if !other.is_empty() && !self.0.try_join(&other.0) {
            *self = apart(take(self), other);
        }
    }

    /// Appends another rope.
    #[inline(always)]
    pub(super) fn extend_from(&mut self, other: &Self)
    where
        T: Clone,
    {
        if self.is_empty() {
            self.0 = other.0.clone();
        } else if !other.is_empty() && !self.0.try_join(&other.0) {
            *self = take(self).extended_apart(&other.0);
        }
    }

    #[inline(never)]
    fn extended_apart(mut self, other: &Cord<T>) -> Self
    where
        T: Clone,
    {
        let is_short = self.0.plain_bytes().zip(other.plain_bytes()).is_some_and(|(own, more)| own + more <= FEW_BYTES);
        match other.view() {
            View::Items(items) if is_short && self.0.is_open() => items.iter().for_each(|item| self.push(item.clone())),
            _ => return self.linked(other),
        }
        self
    }

    #[inline(never)]
    fn linked(mut self, other: &Cord<T>) -> Self {
        let parts = match other.view() {
            View::Parts(parts) if parts.len() <= FEW_PARTS => parts,
            _ => slice::from_ref(other),
        };
        for part in parts {
            let join = |last: &mut Cord<T>, ()| last.try_join(part).then_some(()).ok_or(());
            if !self.0.try_join(part) && self.0.try_last(part.len(), (), join).is_err() {
                self.0.add_part(part.clone());
            }
        }
        self
    }
}

impl<T: Clone> Rope<T> {
    /// As `combine`, for the next part of a collection.
    #[inline]
    pub(super) fn collect(&mut self, other: Self) {
        self.append(other, Self::collected_apart);
    }

    /// A short part of a long collection is copied while it is in the cache, which frees its links and its chunks for
    /// the next part. The collection is then too long to be copied itself, so no item is copied twice.
    #[inline(never)]
    fn collected_apart(mut self, other: Self) -> Self {
        let (long, more) = (LONG_BYTES / size_of::<T>().max(1), other.len());
        if !Cord::<T>::IS_PLAIN || self.len() < long || more >= long {
            return self.linked(&other.0);
        }
        let fill = |items: &mut Vec<T>| other.runs().for_each(|run| items.extend_from_slice(run));
        if self.0.try_last(more, fill, |last, fill| last.try_fill(more, fill)).is_err() {
            // A rope that others share may be extended at every level of a tree, and gets no spare room.
            let mut items = Vec::with_capacity(if self.0.ends_in_own_buffer() { long } else { more });
            fill(&mut items);
            self.0.add_part(Cord::buffer(items));
        }
        self
    }
}

impl<T> Monoid for Rope<T> {
    #[inline]
    fn empty() -> Self {
        Self::new()
    }

    #[inline]
    fn combine(&mut self, other: Self) {
        self.append(other, |own, other| own.linked(&other.0));
    }
}

// The cells in a chunk are only for appending behind what any rope has.
impl<T: RefUnwindSafe> UnwindSafe for Rope<T> {}
impl<T: RefUnwindSafe> RefUnwindSafe for Rope<T> {}

/// The stretches of a rope that lie together in memory.
struct Runs<'a, T> {
    current: slice::Iter<'a, Cord<T>>,
    suspended: Vec<slice::Iter<'a, Cord<T>>>,
}

impl<'a, T> Iterator for Runs<'a, T> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<&'a [T]> {
        loop {
            match self.current.next().map(Cord::view) {
                Some(View::Items(items)) => return Some(items),
                Some(View::Parts(parts)) => {
                    parts.iter().for_each(Cord::announce);
                    let rest = std::mem::replace(&mut self.current, parts.iter());
                    if rest.len() > 0 {
                        self.suspended.push(rest);
                    }
                }
                None => self.current = self.suspended.pop()?,
            }
        }
    }
}

/// The iterator of [`Rope::iter`].
pub struct RopeIter<'a, T> {
    items: slice::Iter<'a, T>,
    runs: Runs<'a, T>,
    /// The items of `runs`.
    left: usize,
}

impl<'a, T> Iterator for RopeIter<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        if self.items.len() == 0 && self.left > 0 {
            self.items = self.runs.next()?.iter();
            self.left -= self.items.len();
        }
        self.items.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left + self.items.len(), Some(self.left + self.items.len()))
    }
}

impl<T: RefUnwindSafe> UnwindSafe for RopeIter<'_, T> {}
impl<T: RefUnwindSafe> RefUnwindSafe for RopeIter<'_, T> {}

impl<T> ExactSizeIterator for RopeIter<'_, T> {}

impl<T> Clone for RopeIter<'_, T> {
    fn clone(&self) -> Self {
        let runs = Runs { current: self.runs.current.clone(), suspended: self.runs.suspended.clone() };
        Self { items: self.items.clone(), runs, left: self.left }
    }
}

impl<'a, T> IntoIterator for &'a Rope<T> {
    type Item = &'a T;
    type IntoIter = RopeIter<'a, T>;

    fn into_iter(self) -> RopeIter<'a, T> {
        self.iter()
    }
}

impl<T> FromIterator<T> for Rope<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut rope = Self::new();
        items.into_iter().for_each(|item| rope.push(item));
        rope
    }
}

impl<T> Clone for Rope<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Default for Rope<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: PartialEq> PartialEq for Rope<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<T: Eq> Eq for Rope<T> {}

impl<T: fmt::Debug> fmt::Debug for Rope<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;

    /// Ropes of two types are built from each other in random ways, and have to stay equal to vectors.
    fn agree_with_vectors<A: Clone + PartialEq, B: Clone + PartialEq>(one: fn(u32) -> A, other: fn(u32) -> B) {
        fn change<T: Clone + PartialEq>(all: &mut [(Rope<T>, Vec<T>)], random: &mut fastrand::Rng, item: T) {
            let (source, at) = (all[random.usize(..all.len())].clone(), random.usize(..all.len()));
            let (rope, model) = &mut all[at];
            match random.u8(..if model.len() > 3000 { 1 } else { 7 }) {
                0 => (*rope, *model) = Default::default(),
                1 => rope.extend_from(&source.0),
                2 => rope.combine(source.0),
                3 => rope.combine(crate::code![source.0.iter().take(0).cloned(), source.0]),
                _ => return (rope.push(item.clone()), model.push(item)).0,
            }
            model.extend(source.1.into_iter().take(if rope.is_empty() { 0 } else { usize::MAX }));
            assert!(rope.iter().len() == model.len() && rope.iter().eq(&*model) && rope.to_vec() == *model);
        }
        let (mut ones, mut others) = (vec![Default::default(); 5], vec![Default::default(); 2]);
        let mut random = fastrand::Rng::with_seed(1);
        for step in 0..20_000 {
            match random.u8(..4) {
                0 => change(&mut others, &mut random, other(step)),
                _ => change(&mut ones, &mut random, one(step)),
            }
        }
    }

    #[test]
    fn every_kind_of_item_is_kept_in_order() {
        agree_with_vectors(|n| n as u8, |n| n as u16);
        agree_with_vectors(|n| [n as u8; 17], u128::from);
        agree_with_vectors(|n| [n; 100], |_| ());
        agree_with_vectors(Box::new, |n| n as usize);
    }

    #[test]
    fn code_that_is_made_in_order_is_not_linked() {
        let (left, right): (Rope<u32>, Rope<u32>) = (crate::code![1], crate::code![2]);
        let sum: Rope<u32> = crate::code![left, right, 3];
        assert_eq!(sum.runs().collect::<Vec<_>>(), [[1, 2, 3]]);
    }

    #[test]
    fn a_long_collection_goes_on_in_buffers() {
        let part = |n: u64| -> Rope<u64> { crate::code![n, Rope::from_iter(n..n + 20), n] };
        let (mut all, mut model, mut earlier) = (Rope::new(), Vec::<u64>::new(), Vec::new());
        for n in 0..20_000 {
            earlier.extend((n % 5000 == 4999).then(|| (all.clone(), model.len())));
            model.extend(&part(n).to_vec());
            all.collect(part(n));
        }
        assert!(all.to_vec() == model && all.len() == model.len());
        assert!(earlier.iter().all(|(rope, length)| rope.to_vec() == model[..*length]));
        assert!(all.runs().count() < 2000);
    }

    #[test]
    fn extending_a_rope_leaves_its_clones_alone() {
        let mut rope = Rope::from_iter([1, 2]);
        let before = rope.clone();
        rope.push(3);
        rope.combine(before.clone());
        assert_eq!((before.to_vec(), rope.to_vec()), (vec![1, 2], vec![1, 2, 3, 1, 2]));
        assert_eq!(rope.len(), 5);
    }

    #[test]
    fn deep_ropes_are_read_and_dropped_without_recursion() {
        let mut rope = Rope::new();
        for depth in 1..=300_000_i64 {
            let mut outer = Rope::from_iter([-depth]);
            outer.combine(rope);
            outer.push(depth);
            rope = outer;
        }
        assert!(rope.iter().copied().eq((-300_000..=300_000).filter(|&item| item != 0)));
    }

    #[test]
    fn dropping_releases_every_item() {
        let item = Rc::new(());
        let inner = Rope::from_iter([item.clone(), item.clone()]);
        let mut outer = Rope::from_iter([item.clone()]);
        outer.combine(inner.clone());
        outer.combine(inner);
        drop(outer);
        assert_eq!(Rc::strong_count(&item), 1);
    }
}
