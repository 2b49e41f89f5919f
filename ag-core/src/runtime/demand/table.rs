//! What is known of the calls of one attribute, by place and arguments.
//!
//! An evaluation moves through the tree, and most places see few calls. So those of one place are a short list, which
//! is found by the place's number. One hash table for all of them would miss the processor's cache at every call.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// Further calls at a place go to the hash table.
const LISTED: u8 = 8;
const PAGE: usize = 256;

/// A place, and the hash of some arguments.
#[derive(Clone, Copy)]
pub(crate) struct Key {
    at: u32,
    hash: u32,
}

impl Key {
    #[inline]
    pub(crate) fn new(at: u32, arguments: &impl Hash) -> Self {
        Self { at, hash: FxBuildHasher.hash_one(arguments) as u32 }
    }
}

/// One more than the number of a call, or 0 for none.
type Link = u32;

struct Call<A, T> {
    arguments: A,
    value: T,
    hash: u32,
    earlier: Link,
    /// How many calls its list has, up to this one.
    length: u8,
}

pub(crate) struct Table<A, T> {
    calls: Vec<Call<A, T>>,
    /// The last call in the list of each place. Pages without a call take no room.
    lists: Vec<Option<Box<[Link; PAGE]>>>,
    /// The last of the further calls with each key.
    further: FxHashMap<(u32, u32), Link>,
}

impl<A, T> Default for Table<A, T> {
    fn default() -> Self {
        Self { calls: Vec::new(), lists: Vec::new(), further: FxHashMap::default() }
    }
}

impl<A: Eq, T> Table<A, T> {
    #[inline]
    fn call(&self, link: Link) -> Option<&Call<A, T>> {
        self.calls.get(link.checked_sub(1)? as usize)
    }

    #[inline]
    fn last(&self, at: u32) -> Option<&Call<A, T>> {
        self.call(self.lists.get(at as usize / PAGE)?.as_ref()?[at as usize % PAGE])
    }

    #[inline]
    pub(crate) fn get(&self, Key { at, hash }: Key, arguments: &A) -> Option<&T> {
        let find = |last| {
            let mut list = std::iter::successors(Some(last), |call: &&Call<A, T>| self.call(call.earlier));
            list.find(|call| call.hash == hash && call.arguments == *arguments).map(|call| &call.value)
        };
        let last = self.last(at)?;
        let further = || self.call(*self.further.get(&(at, hash))?);
        find(last).or_else(|| find(if last.length == LISTED { further() } else { None }?))
    }

    /// Adds a call that is not there yet, and returns its number.
    #[inline]
    pub(crate) fn insert(&mut self, Key { at, hash }: Key, arguments: A, value: T) -> u32 {
        let (length, page) = (self.last(at).map_or(0, |last| last.length) + 1, at as usize / PAGE);
        if self.lists.len() <= page {
            self.lists.resize_with(page + 1, || None);
        }
        let last = match length {
            ..=LISTED => &mut self.lists[page].get_or_insert_with(|| Box::new([0; PAGE]))[at as usize % PAGE],
            _ => self.further.entry((at, hash)).or_default(),
        };
        let number = self.calls.len() as u32;
        self.calls.push(Call { arguments, value, hash, earlier: std::mem::replace(last, number + 1), length });
        number
    }

    pub(crate) fn len(&self) -> u32 {
        self.calls.len() as u32
    }

    pub(crate) fn arguments(&self, number: u32) -> &A {
        &self.calls[number as usize].arguments
    }
}
