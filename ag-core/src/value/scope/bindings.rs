//! Persistent bindings at the cost of a mutable table.
//!
//! A version of a scope is its latest binding, which points to the version before. All versions with one first binding
//! are a family, and share a hash table that shows one *path* among them, as the table of a hand-written compiler
//! shows the place where it is. A lookup in another version moves the path there. Visits go through a tree in order, so
//! such moves are that compiler's pushes and pops. Where they cost more than the bindings and lookups so far have paid
//! for, a lookup uses a trie instead, and so takes O(log n) amortised in any order.
//!
//! The `unsafe` rests on these invariants, and the `evaluation` benchmark shows what it gains.
//!
//! 1. A link counts the [`Bindings`] and the links that point to it, so a version keeps all its ancestors alive. The
//!    first link owns the family.
//! 2. The table and `shadowed` point only to links on the path, and a link leaves the path before it is freed. A trie
//!    points only to ancestors of the link that holds it.
//! 3. Every link of a `Bindings<T>` is the start of an `Entry<T>`.
#![allow(unsafe_code)]

use std::cell::{Cell, OnceCell, RefCell};
use std::marker::PhantomData;
use std::ops::Deref;
use std::ptr::NonNull;

use super::table::Table;
use super::trie::Trie;

/// A version of so few bindings is searched from its end.
const FEW: u32 = 4;
/// Every so many links along a path can have a trie.
const STRIDE: u32 = 16;
/// The steps of the path that one binding or lookup pays for.
const ALLOWANCE: i64 = 4;

/// With a small value, an entry fills one line of the cache.
struct Link {
    holders: Cell<u32>,
    key: u32,
    /// The number of links up to and including this one.
    length: u32,
    parent: Option<Live>,
    family: NonNull<Family>,
    is_on_path: Cell<bool>,
    /// While it is on the path: the link before it with the same key.
    shadowed: Cell<Option<Live>>,
    trie: OnceCell<Box<Trie<Live>>>,
}

#[repr(C)]
struct Entry<T> {
    link: Link,
    value: T,
}

/// A pointer to a link that the invariants keep alive.
#[derive(Clone, Copy, PartialEq)]
struct Live(NonNull<Link>);

impl Deref for Live {
    type Target = Link;

    #[inline(always)]
    fn deref(&self) -> &Link {
        // SAFETY: invariants 1 and 2.
        unsafe { self.0.as_ref() }
    }
}

struct Family {
    table: RefCell<Table<Live>>,
    /// The end of the path.
    end: Cell<Option<Live>>,
    /// The path moves only while this is not negative.
    credit: Cell<i64>,
    free: unsafe fn(Live),
}

impl Family {
    fn push(&self, link: Live) {
        link.shadowed.set(self.table.borrow_mut().replace(link.key, Some(link)));
        link.is_on_path.set(true);
        self.end.set(Some(link));
    }

    /// `link` is the end of the path.
    fn pop(&self, link: Live) {
        self.table.borrow_mut().replace(link.key, link.shadowed.get());
        link.is_on_path.set(false);
        self.end.set(link.parent);
    }

    /// Makes the path end at `target`.
    fn move_to(&self, target: Live) {
        let (mut fork, mut fresh) = (Some(target), 0);
        // A link that is off the path has no use for `shadowed`, which notes the way back down.
        let mut next = None;
        while let Some(link) = fork.filter(|link| !link.is_on_path.get()) {
            link.shadowed.set(next);
            (next, fork, fresh) = (Some(link), link.parent, fresh + 1);
        }
        let mut steps = fresh;
        while let Some(end) = self.end.get().filter(|&end| Some(end) != fork) {
            self.pop(end);
            steps += 1;
        }
        while let Some(link) = next {
            next = link.shadowed.get();
            self.push(link);
        }
        self.credit.set(self.credit.get() - steps);
    }
}

impl Live {
    #[inline(always)]
    fn family(&self) -> &Family {
        // SAFETY: invariant 1.
        unsafe { self.family.as_ref() }
    }

    fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |link| link.parent)
    }

    /// The latest link with this key, up to this one.
    #[inline]
    fn find(self, key: u32) -> Option<Self> {
        if self.is_on_path.get() {
            let found = self.family().table.borrow().get(key);
            if self.family().end.get() == Some(self) || found.is_none_or(|link| link.length <= self.length) {
                return found;
            }
        }
        self.find_elsewhere(key)
    }

    #[inline(never)]
    fn find_elsewhere(self, key: u32) -> Option<Self> {
        if self.length <= FEW {
            return self.ancestors().find(|link| link.key == key);
        }
        let family = self.family();
        family.credit.set(family.credit.get() + ALLOWANCE);
        if family.credit.get() >= 0 {
            family.move_to(self);
            return family.table.borrow().get(key);
        }
        let last = self.ancestors().find(|link| link.key == key || link.length % STRIDE == 0)?;
        if last.key == key { Some(last) } else { last.index().get(key) }
    }

    /// The trie of all links up to this one. Those on the way are kept too.
    fn index(self) -> Trie<Self> {
        let missing = Vec::from_iter(self.ancestors().take_while(|link| link.trie.get().is_none()));
        let known = missing.last().map_or(Some(self), |earliest| earliest.parent);
        let mut trie = known.and_then(|link| link.trie.get().map(|trie| Trie::clone(trie))).unwrap_or(Trie::EMPTY);
        for link in missing.into_iter().rev() {
            trie.insert(link.key, link);
            if link.length % STRIDE == 0 {
                link.trie.get_or_init(|| Box::new(trie.clone()));
            }
        }
        trie
    }

    /// Frees a link that nothing holds any longer, and each ancestor that only it held.
    #[inline(never)]
    fn release(mut self) {
        loop {
            let (parent, family) = (self.parent, self.family);
            // It has no children, so it can only be the path's end.
            if self.is_on_path.get() {
                self.family().pop(self);
            }
            // SAFETY: invariant 3, and nothing points to it any longer.
            unsafe { (self.family().free)(self) };
            let Some(parent) = parent else {
                // SAFETY: invariant 1.
                return drop(unsafe { Box::from_raw(family.as_ptr()) });
            };
            parent.holders.set(parent.holders.get() - 1);
            if parent.holders.get() > 0 {
                return;
            }
            self = parent;
        }
    }
}

unsafe fn free<T>(link: Live) {
    // SAFETY: `with` has made it from such a box.
    drop(unsafe { Box::from_raw(link.0.cast::<Entry<T>>().as_ptr()) });
}

/// It knows no `T`, so that a scope may outlive what its values borrow, as a `Vec` may.
struct Holder(Live);

impl Clone for Holder {
    #[inline(always)]
    fn clone(&self) -> Self {
        self.0.holders.set(self.0.holders.get().checked_add(1).expect("fewer than 2³² holders"));
        Self(self.0)
    }
}

impl Drop for Holder {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.holders.set(self.0.holders.get() - 1);
        if self.0.holders.get() == 0 {
            self.0.release();
        }
    }
}

/// A persistent map from numbers other than 0.
pub(super) struct Bindings<T>(Option<Holder>, PhantomData<T>);

impl<T> Bindings<T> {
    pub(super) const EMPTY: Self = Self(None, PhantomData);

    /// `link` is its latest, or an ancestor of that.
    #[inline(always)]
    fn value(&self, link: Live) -> &T {
        // SAFETY: invariants 1 and 3.
        unsafe { &link.0.cast::<Entry<T>>().as_ref().value }
    }

    #[inline]
    pub(super) fn with(&self, key: u32, value: T) -> Self {
        let parent = self.0.clone().map(|holder| std::mem::ManuallyDrop::new(holder).0);
        let founded = || Family { table: Table::new().into(), end: None.into(), credit: 0.into(), free: free::<T> };
        let link = Link {
            holders: 1.into(),
            key,
            length: parent.map_or(1, |parent| parent.length.checked_add(1).expect("fewer than 2³² bindings")),
            parent,
            family: parent.map_or_else(|| Box::leak(Box::new(founded())).into(), |parent| parent.family),
            is_on_path: false.into(),
            shadowed: None.into(),
            trie: OnceCell::new(),
        };
        let link = Live(NonNull::from(Box::leak(Box::new(Entry { link, value }))).cast());
        let family = link.family();
        family.credit.set(family.credit.get() + ALLOWANCE);
        if parent.is_some() && family.end.get() == parent {
            family.push(link);
        }
        Self(Some(Holder(link)), PhantomData)
    }

    #[inline]
    pub(super) fn get(&self, key: u32) -> Option<&T> {
        self.0.as_ref()?.0.find(key).map(|link| self.value(link))
    }

    /// The key that was added last.
    pub(super) fn latest(&self) -> Option<u32> {
        self.0.as_ref().map(|holder| holder.0.key)
    }

    /// Each key with its value, in no particular order.
    pub(super) fn values(&self) -> Vec<(u32, &T)> {
        self.0.iter().flat_map(|holder| holder.0.index().values()).map(|link| (link.key, self.value(link))).collect()
    }
}

impl<T> Clone for Bindings<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::rc::Rc;

    use super::Bindings;

    #[test]
    fn every_version_agrees_with_a_copied_map() {
        for (seed, keys) in [(0, 5), (1, 300), (2, u32::MAX)] {
            let (mut random, alive) = (fastrand::Rng::with_seed(seed), Rc::new(()));
            let mut versions = vec![(Bindings::<(u32, Rc<()>)>::EMPTY, BTreeMap::new()); 6];
            for step in 0..6000 {
                let (at, key) = (random.usize(..versions.len()), random.u32(1..keys));
                let (bindings, map) = &mut versions[at];
                let known = map.keys().nth(random.usize(..=map.len())).copied().unwrap_or(key);
                assert_eq!(bindings.get(known).map(|value| &value.0), map.get(&known));
                match random.u8(..100) {
                    0 => versions[at] = versions[random.usize(..versions.len())].clone(),
                    1 => assert!(bindings.values().len() == map.len()),
                    _ => (*bindings, _) = (bindings.with(key, (step, alive.clone())), map.insert(key, step)),
                }
            }
            drop(versions);
            assert_eq!(Rc::strong_count(&alive), 1);
        }
    }

    #[test]
    fn far_versions_in_turn_move_the_path_seldom() {
        let root = Bindings::EMPTY.with(1, 0);
        let [left, right] = [1, 2].map(|side| (2..200_000).fold(root.clone(), |all, key| all.with(key, side)));
        let end = || root.0.as_ref().map(|holder| holder.0.family().end.get());
        let moves = (2..200_000).filter(|&key| {
            let (before, (bindings, side)) = (end(), [(&left, 1), (&right, 2)][key as usize % 2]);
            assert_eq!(bindings.get(key), Some(&side));
            end() != before
        });
        assert!(moves.count() < 20);
    }
}
