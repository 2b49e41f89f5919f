//! Picks the best way that a value's type has to be shown.
//!
//! Generated code calls a method on a `Shown` behind several `&`. Rust takes them off one by one, so of the traits
//! that have the method, the first here that applies is chosen.

#![allow(missing_docs, reason = "the module says it")]

use std::fmt::{self, Debug, Display};

use crate::runtime::visit::Shown;
use crate::value::{CodeLine, Scope, Show};

/// A value, and the way to write it.
pub struct Readable<'v, T>(&'v T, fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result);

impl<T> Debug for Readable<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1(self.0, f)
    }
}

pub trait AsShow<'v, T> {
    fn readable(&self) -> Readable<'v, T>;
}

impl<'v, T: Show> AsShow<'v, T> for &&&Shown<'v, T> {
    fn readable(&self) -> Readable<'v, T> {
        Readable(self.0, T::show)
    }
}

pub trait AsScope<'v, T> {
    fn readable(&self) -> Readable<'v, T>;
}

impl<'v, T: Debug> AsScope<'v, Scope<T>> for &&Shown<'v, Scope<T>> {
    fn readable(&self) -> Readable<'v, Scope<T>> {
        Readable(self.0, |scope, f| scope.write(f, T::fmt))
    }
}

pub trait AsDebug<'v, T> {
    fn readable(&self) -> Readable<'v, T>;
}

impl<'v, T: Debug> AsDebug<'v, T> for &Shown<'v, T> {
    fn readable(&self) -> Readable<'v, T> {
        Readable(self.0, T::fmt)
    }
}

pub trait AsOpaque<'v, T> {
    fn readable(&self) -> Readable<'v, T>;
}

impl<'v, T> AsOpaque<'v, T> for Shown<'v, T> {
    fn readable(&self) -> Readable<'v, T> {
        Readable(self.0, |_, f| f.write_str(".."))
    }
}

/// The items of a `code` attribute.
pub struct Lines<'v> {
    /// Each with whether it takes an address.
    pub(super) items: Box<dyn Iterator<Item = (Box<dyn Display + 'v>, bool)> + 'v>,
    pub(super) first_address: usize,
}

/// The lines of one of our machines.
pub trait Addressed<'v> {
    fn listed(&self) -> Option<Lines<'v>>;
}

impl<'v, T, L: CodeLine + 'v> Addressed<'v> for &&Shown<'v, T>
where
    &'v T: IntoIterator<Item = &'v L>,
{
    fn listed(&self) -> Option<Lines<'v>> {
        let items = self.0.into_iter().map(|line| (Box::new(line) as Box<dyn Display>, line.takes_address()));
        Some(Lines { items: Box::new(items), first_address: L::FIRST_ADDRESS })
    }
}

/// Any other sequence of things that can be displayed. They are counted from 1.
pub trait Listed<'v> {
    fn listed(&self) -> Option<Lines<'v>>;
}

impl<'v, T> Listed<'v> for &Shown<'v, T>
where
    &'v T: IntoIterator<Item: Display>,
{
    fn listed(&self) -> Option<Lines<'v>> {
        let items = self.0.into_iter().map(|line| (Box::new(line) as Box<dyn Display>, true));
        Some(Lines { items: Box::new(items), first_address: 1 })
    }
}

pub trait Unlisted {
    fn listed(&self) -> Option<Lines<'static>> {
        None
    }
}

impl<T> Unlisted for Shown<'_, T> {}
