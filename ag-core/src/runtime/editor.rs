//! What an editor's view of the equations is written in. Such code is analysed, and never compiled or run.

use std::marker::PhantomData;

use crate::value::{Collection, Kind, Ref};

/// Gives a block its `self`.
pub trait Block: Sized {
    /// Hidden, so that it is not offered among the attributes.
    #[doc(hidden)]
    fn equations(self);
}

/// A list field. Each read of it makes a new iterator, which can be moved and advanced.
pub trait List: Sized {
    /// The view of one element.
    type Element;

    #[doc(hidden)]
    fn __all(&self) -> Self {
        any()
    }

    #[doc(hidden)]
    fn __at(&self, _position: usize) -> Self::Element {
        any()
    }
}

/// A nonterminal.
pub trait Viewed {
    /// What a reference to it leads to.
    type View;
}

/// What stands before `->`.
pub trait Reference {
    /// The view of its node.
    type View;

    #[doc(hidden)]
    fn __node(&self) -> Self::View {
        any()
    }
}

impl<N: Kind + Viewed> Reference for Ref<N> {
    type View = N::View;
}

/// The value of a field.
pub fn any<T>() -> T {
    unreachable!("an editor runs nothing")
}

/// Gives the right side of an equation the type of its left.
pub fn define<T>(_target: &T, _value: impl FnOnce() -> T) {}

/// Gives a unit and an operation the type of their attribute.
pub fn monoid<T>(_attribute: &T, _unit: T, _operation: fn(T, T) -> T) {}

/// What stands to the left of `+=`.
pub fn whole<'w, T>(_attribute: &T) -> &'w mut T {
    any()
}

/// What `push` and `extend` are called on.
pub fn contributions<C>(_attribute: &C) -> Contributions<C> {
    Contributions(PhantomData)
}

/// See [`contributions`].
pub struct Contributions<C>(PhantomData<C>);

impl<C> Contributions<C> {
    /// Contributes one item to this attribute.
    pub fn push<Item>(self, _item: Item)
    where
        C: Collection<Item>,
    {
    }

    /// Contributes these items to this attribute, in order.
    pub fn extend(self, _items: impl IntoIterator) {}
}
