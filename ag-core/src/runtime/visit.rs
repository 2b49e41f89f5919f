//! What generated visits are made of, besides the equations.

use std::fmt;
use std::rc::Rc;

use crate::prefetch::prefetch;

const AHEAD: usize = 2048;

/// The values of one attribute across the elements of a field.
///
/// An `Option` serves both an optional field and a value that all elements of a list share.
pub trait Column<T> {
    /// The value of the element at `position`, which must exist.
    fn at(&self, position: usize) -> &T;
}

impl<T> Column<T> for Vec<T> {
    #[inline]
    fn at(&self, position: usize) -> &T {
        &self[position]
    }
}

impl<T> Column<T> for Option<T> {
    #[inline]
    fn at(&self, _: usize) -> &T {
        self.as_ref().expect("a field with an element has a value for it")
    }
}

/// Names the values that a node keeps for its next visit.
#[derive(Clone, Copy)]
pub struct Handle(u32);

impl Handle {
    /// For a node that keeps nothing.
    pub const NONE: Self = Self(u32::MAX);
}

/// What the nodes of one production keep between two visits. Flat, so dropping it never recurses.
pub struct Slots<T> {
    entries: Vec<Slot<T>>,
    first_free: Handle,
}

enum Slot<T> {
    Full(T),
    Free { next: Handle },
}

impl<T> Default for Slots<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), first_free: Handle::NONE }
    }
}

impl<T> Slots<T> {
    /// Keeps `values` until they are taken.
    #[inline]
    pub fn store(&mut self, values: T) -> Handle {
        let handle = self.first_free;
        if let Some(slot) = self.entries.get_mut(handle.0 as usize)
            && let Slot::Free { next } = *slot
        {
            self.first_free = next;
            *slot = Slot::Full(values);
            return handle;
        }
        self.entries.push(Slot::Full(values));
        Handle(self.entries.len() as u32 - 1)
    }

    /// Gives back what was stored under `handle`.
    #[inline]
    pub fn take(&mut self, handle: Handle) -> T {
        let next = std::mem::replace(&mut self.first_free, handle);
        match std::mem::replace(&mut self.entries[handle.0 as usize], Slot::Free { next }) {
            Slot::Full(values) => values,
            Slot::Free { .. } => unreachable!("each visit runs once"),
        }
    }
}

/// Asks the processor for the nodes that are likely to be visited soon. They lie roughly in that order, upwards in an
/// arena and downwards in the heap, but not exactly enough for the processor to notice.
#[inline(always)]
pub fn look_ahead<N>(node: &N) {
    let here = std::ptr::from_ref(node).cast::<u8>();
    prefetch::<true>(here.wrapping_add(AHEAD));
    prefetch::<true>(here.wrapping_sub(AHEAD));
}

/// The last value of a chain, once the evaluation has dropped every other reference to it.
pub fn unshare<T>(value: Rc<T>) -> T {
    Rc::into_inner(value).expect("a finished evaluation shares no chain value")
}

/// Shows a value of any type: `(&Shown(&value)).show()` picks [`Show`] if it is `Debug`, else [`Opaque`].
pub struct Shown<'a, T>(pub &'a T);

/// See [`Shown`].
pub trait Show<'a> {
    /// The value itself.
    fn show(&self) -> &'a dyn fmt::Debug;
}

impl<'a, T: fmt::Debug> Show<'a> for Shown<'a, T> {
    fn show(&self) -> &'a dyn fmt::Debug {
        self.0
    }
}

/// See [`Shown`].
pub trait Opaque {
    /// `..` in place of the value.
    fn show(&self) -> &'static dyn fmt::Debug {
        &..
    }
}

impl<T> Opaque for &Shown<'_, T> {}
