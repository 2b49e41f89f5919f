//! What `r->a` becomes: methods after `r`, so that it binds like a field access.

use super::gather::Outbox;
use crate::value::{Collection, Kind, Ref};

/// The ways to an attribute of one name, at each kind of node that has it.
#[diagnostic::on_unimplemented(
    message = "a `{N}` has no such attribute",
    label = "this is read through a reference to `{N}`",
    note = "add `{N}` to the nodes after `on` in the attribute's declaration"
)]
pub trait Remote<N> {
    /// A function of a place, or an [`Outbox`].
    type Way;

    /// The way for this kind.
    fn way(self) -> Self::Way;
}

/// An attribute at a place.
pub struct At<W>(u32, W);

impl<N: Kind> Ref<N> {
    /// rustc shows this name if what stands before `->` is no reference.
    #[doc(hidden)]
    #[inline]
    pub fn attribute_through_reference<R: Remote<N>>(self, ways: R) -> At<R::Way> {
        At(self.number(), ways.way())
    }
}

impl<'r, T> At<&'r dyn Fn(u32) -> &'r T> {
    /// As an array, because indexing that is a way to dereference from the right.
    #[inline]
    pub fn read(self) -> &'r [T; 1] {
        std::array::from_ref((self.1)(self.0))
    }
}

impl<T> At<&dyn Fn(u32) -> T> {
    /// A span or a text.
    #[inline]
    pub fn get(self) -> T {
        (self.1)(self.0)
    }
}

impl<A, T> At<&dyn Fn(u32, A) -> T> {
    /// Calls an attribute that has parameters.
    #[inline]
    pub fn call(self, arguments: A) -> T {
        (self.1)(self.0, arguments)
    }
}

impl<T> At<&Outbox<T>> {
    /// `r->a += whole;`
    #[inline]
    pub fn add_whole(&self, whole: T) {
        self.1.values.borrow_mut().push((self.0, whole));
    }

    /// `r->a.push(item);`
    #[inline]
    pub fn push<Item>(&self, item: Item)
    where
        T: Collection<Item>,
    {
        self.single(|single| single.push(item));
    }

    /// `r->a.extend(items);`. An operation of the spec's own sees each item as a value by itself.
    pub fn extend<Items: IntoIterator, const COPIED: bool>(&self, items: Items)
    where
        T: Collection<Items::Item, COPIED>,
    {
        items.into_iter().for_each(|item| self.single(|single| single.push(item)));
    }

    #[inline]
    fn single(&self, fill: impl FnOnce(&mut T)) {
        let mut single = (self.1.unit)();
        fill(&mut single);
        self.add_whole(single);
    }
}
