//! Where a rope's items are, and the chunks that each thread appends plain items to.
//!
//! An evaluation makes instructions nearly in the order in which they end up. So if all go to the end of one buffer, a
//! child's code mostly lies just before its sibling's, and joining them is an addition. The `evaluation` benchmark
//! shows what that gains.
//!
//! The `unsafe` rests on three invariants. The bytes of a chunk below its cursor are never written again. A [`Cord`]
//! with an end covers only `T`s that were written there whole and aligned. And those need no destructor.
#![allow(unsafe_code)]

use std::cell::{Cell, UnsafeCell};
use std::mem::{MaybeUninit, needs_drop};
use std::ptr;
use std::rc::Rc;

use crate::prefetch::prefetch;

/// One item keeps its whole chunk alive, so a chunk is small.
const CHUNK_BYTES: usize = 4096;
const MAX_ITEM_BYTES: usize = 256;
/// Items of different sizes mostly get different chunks, so that they do not come between each other.
const CURSORS: usize = 16;
const MAX_PARTS: usize = 6;
const LENGTH_BITS: u32 = 48;

#[repr(align(16))]
struct Chunk(UnsafeCell<MaybeUninit<[u8; CHUNK_BYTES]>>);

/// A chunk is the same for every `T`, by this representation.
#[repr(u8)]
enum Store<T> {
    Chunk(Box<Chunk>),
    Items(Vec<T>),
    Parts(Parts<T>),
}

/// When it is full, it becomes the first part of another. So it is one allocation, which never grows.
struct Parts<T> {
    /// Those below `count` are not empty.
    cords: [Cord<T>; MAX_PARTS],
    count: u8,
}

struct Cursor {
    store: UnsafeCell<Option<Rc<Store<u8>>>>,
    bytes: Cell<*mut u8>,
    used: Cell<usize>,
}

thread_local! {
    static OPEN: [Cursor; CURSORS] = const {
        [const { Cursor { store: UnsafeCell::new(None), bytes: Cell::new(ptr::null_mut()), used: Cell::new(CHUNK_BYTES) } }; CURSORS]
    };
}

impl Cursor {
    #[inline(always)]
    fn store(&self) -> *const Store<u8> {
        // SAFETY: only `renew` writes it, and no borrow of it outlasts a statement.
        unsafe { &*self.store.get() }.as_ref().map_or(ptr::null(), Rc::as_ptr)
    }

    #[cold]
    fn renew(&self) {
        // SAFETY: a chunk may be uninitialised.
        let store = Rc::new(Store::Chunk(unsafe { Box::<Chunk>::new_uninit().assume_init() }));
        if let Store::Chunk(chunk) = &*store {
            self.bytes.set(chunk.0.get().cast());
        }
        self.used.set(0);
        // SAFETY: as for `store`.
        drop(unsafe { self.store.get().replace(Some(store)) });
    }

    /// Moves an item to `at`, which is aligned for it, not below the cursor, and has room. Returns its end.
    #[inline(always)]
    unsafe fn write<T>(&self, at: usize, item: T) -> usize {
        // SAFETY: the caller's promise. Without a chunk there is no room.
        unsafe { self.bytes.get().add(at).cast::<T>().write(item) };
        self.used.set(at + size_of::<T>());
        at + size_of::<T>()
    }
}

/// Some items: two words that say where they are.
pub(super) struct Cord<T> {
    store: Option<Rc<Store<T>>>,
    /// The number of items and, above that, the offset at which they end in a chunk. For any other store that is 0.
    extent: u64,
}

/// What a cord consists of.
pub(super) enum View<'a, T> {
    Items(&'a [T]),
    Parts(&'a [Cord<T>]),
}

impl<T> Cord<T> {
    pub(super) const EMPTY: Self = Self { store: None, extent: 0 };
    pub(super) const IS_PLAIN: bool = !needs_drop::<T>()
        && size_of::<T>() > 0
        && size_of::<T>() <= MAX_ITEM_BYTES
        && align_of::<T>() <= align_of::<Chunk>();

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        (self.extent & ((1 << LENGTH_BITS) - 1)) as usize
    }

    #[inline(always)]
    fn end(&self) -> usize {
        (self.extent >> LENGTH_BITS) as usize
    }

    #[inline(always)]
    fn address(&self) -> *const Store<u8> {
        self.store.as_ref().map_or(ptr::null(), |store| Rc::as_ptr(store).cast())
    }

    #[inline(always)]
    fn cursor(all: &[Cursor; CURSORS]) -> &Cursor {
        &all[size_of::<T>() / 4 % CURSORS]
    }

    /// The bytes of its items, if they lie in a chunk.
    #[inline(always)]
    pub(super) fn plain_bytes(&self) -> Option<usize> {
        (self.end() > 0).then(|| self.len() * size_of::<T>())
    }

    /// Its store will be looked at soon.
    #[inline(always)]
    pub(super) fn announce(&self) {
        [0, 64].into_iter().for_each(|line| prefetch::<false>(self.address().cast::<u8>().wrapping_add(line)));
    }

    #[inline]
    pub(super) fn view(&self) -> View<'_, T> {
        match self.store.as_deref() {
            None => View::Items(&[]),
            // SAFETY: the invariants, and `self` keeps the chunk alive.
            Some(Store::Chunk(chunk)) => View::Items(unsafe {
                let first = chunk.0.get().cast::<u8>().add(self.end()).cast::<T>().sub(self.len());
                std::slice::from_raw_parts(first, self.len())
            }),
            Some(Store::Items(items)) => View::Items(items),
            Some(Store::Parts(parts)) => View::Parts(parts.all()),
        }
    }

    #[inline]
    pub(super) fn of(item: T) -> Self {
        let mut item = Some(item);
        let place = |all: &[Cursor; CURSORS]| {
            let (cursor, item) = (Self::cursor(all), item.take()?);
            if cursor.used.get().next_multiple_of(align_of::<T>()) + size_of::<T>() > CHUNK_BYTES {
                cursor.renew();
            }
            // SAFETY: there is room now. The store is a chunk, and so a `Store<T>` too, whose size is that of any.
            unsafe {
                let end = cursor.write(cursor.used.get().next_multiple_of(align_of::<T>()), item);
                Rc::increment_strong_count(cursor.store());
                Some(Self { store: Some(Rc::from_raw(cursor.store().cast())), extent: (end as u64) << LENGTH_BITS | 1 })
            }
        };
        let placed = if Self::IS_PLAIN { OPEN.try_with(place).ok().flatten() } else { None };
        placed.unwrap_or_else(|| Self { store: Some(Rc::new(Store::Items(Vec::from_iter(item)))), extent: 1 })
    }

    /// Whether the next item that is made would lie just behind its own.
    #[inline]
    pub(super) fn is_open(&self) -> bool {
        OPEN.try_with(|all| self.ends_at(Self::cursor(all))).unwrap_or(false)
    }

    #[inline(always)]
    fn ends_at(&self, cursor: &Cursor) -> bool {
        cursor.used.get() == self.end()
            && cursor.store() == self.address()
            && self.end() + size_of::<T>() <= CHUNK_BYTES
    }

    /// Adds an item just behind its own, or gives it back. A cord of parts takes none.
    #[inline(always)]
    pub(super) fn try_push(&mut self, item: T) -> Result<(), T> {
        if !Self::IS_PLAIN {
            let Some(Store::Items(items)) = self.store.as_mut().and_then(Rc::get_mut) else { return Err(item) };
            items.push(item);
            self.extent += 1;
            return Ok(());
        }
        let (at, mut item) = (self.end(), Some(item));
        let _ = OPEN.try_with(|all| {
            let cursor = Self::cursor(all);
            if self.ends_at(cursor)
                && let Some(item) = item.take()
            {
                // SAFETY: a `T` ends at `at`, so another is aligned there.
                unsafe { cursor.write(at, item) };
                self.extent += (size_of::<T>() as u64) << LENGTH_BITS | 1;
            }
        });
        item.map_or(Ok(()), Err)
    }

    /// Takes in the items of another cord if they lie just behind its own.
    #[inline(always)]
    pub(super) fn try_join(&mut self, next: &Self) -> bool {
        let follows = self.address() == next.address()
            && next.plain_bytes().is_some_and(|bytes| self.end() + bytes == next.end());
        if follows {
            self.extent = next.extent + self.len() as u64;
        }
        follows
    }

    /// A cord that has these items, and their spare room, to itself.
    pub(super) fn buffer(items: Vec<T>) -> Self {
        Self { extent: items.len() as u64, store: Some(Rc::new(Store::Items(items))) }
    }

    /// Lets `fill` push `more` items, if this is a buffer that nothing shares and that has room for them.
    pub(super) fn try_fill<F: FnOnce(&mut Vec<T>)>(&mut self, more: usize, fill: F) -> Result<(), F> {
        match self.store.as_mut().and_then(Rc::get_mut) {
            Some(Store::Items(items)) if items.capacity() - items.len() >= more => {
                fill(items);
                self.extent = items.len() as u64;
                Ok(())
            }
            _ => Err(fill),
        }
    }

    pub(super) fn ends_in_own_buffer(&mut self) -> bool {
        self.try_last(0, (), |last, ()| last.try_fill(0, |_| {}).map_err(drop)).is_ok()
    }

    #[inline(always)]
    fn own_parts(&mut self) -> Option<&mut Parts<T>> {
        match self.store.as_mut().filter(|_| self.extent >> LENGTH_BITS == 0).and_then(Rc::get_mut)? {
            Store::Parts(parts) => Some(parts),
            _ => None,
        }
    }

    /// Offers `more` items to its last part, if it has parts and shares them with nothing.
    #[inline(always)]
    pub(super) fn try_last<O>(
        &mut self,
        more: usize,
        offer: O,
        take: impl FnOnce(&mut Self, O) -> Result<(), O>,
    ) -> Result<(), O> {
        let Some(parts) = self.own_parts() else { return Err(offer) };
        take(&mut parts.cords[usize::from(parts.count) - 1], offer)?;
        self.extent = Self::longer(self.len(), more);
        Ok(())
    }

    #[inline(always)]
    fn longer(length: usize, more: usize) -> u64 {
        let sum = length as u64 + more as u64;
        assert!(sum >> LENGTH_BITS == 0 && usize::try_from(sum).is_ok(), "a rope has fewer than 2⁴⁸ items");
        sum
    }

    /// Adds a part. Neither cord is empty.
    #[inline]
    pub(super) fn add_part(&mut self, next: Self) {
        let extent = Self::longer(self.len(), next.len());
        if let Some(parts) = self.own_parts().filter(|parts| usize::from(parts.count) < MAX_PARTS) {
            parts.cords[usize::from(parts.count)] = next;
            parts.count += 1;
        } else {
            let mut cords = [Self::EMPTY; MAX_PARTS];
            (cords[0], cords[1]) = (std::mem::replace(self, Self::EMPTY), next);
            self.store = Some(Rc::new(Store::Parts(Parts { cords, count: 2 })));
        }
        self.extent = extent;
    }
}

impl<T> Clone for Cord<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { store: self.store.clone(), extent: self.extent }
    }
}

impl<T> Drop for Parts<T> {
    /// Keeps a work list in place of the call stack.
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        let mut next = self.disown(&mut orphans);
        while let Some(mut orphan) = next {
            next = orphan.own_parts().and_then(|parts| parts.disown(&mut orphans)).or_else(|| orphans.pop());
        }
    }
}

impl<T> Parts<T> {
    #[inline]
    fn all(&self) -> &[Cord<T>] {
        &self.cords[..self.count.into()]
    }

    /// Lets go of all parts. Of those that have parts which nothing else holds, it returns one, and lists the others.
    #[inline]
    fn disown(&mut self, orphans: &mut Vec<Cord<T>>) -> Option<Cord<T>> {
        self.all().iter().for_each(Cord::announce);
        let mut last = None;
        for cord in &mut self.cords[..std::mem::take(&mut self.count).into()] {
            let mut cord = std::mem::replace(cord, Cord::EMPTY);
            if cord.own_parts().is_some() {
                orphans.extend(last.replace(cord));
            }
        }
        last
    }
}
