//! Taking the results out of an evaluation that shared them.

use std::rc::Rc;

use crate::runtime::visit::Shown;

/// Takes a result out of its `Rc`, once the evaluator is gone. Only two results that are one value need `duplicate`.
pub fn own<T>(value: Rc<T>, duplicate: Option<fn(&T) -> T>) -> T {
    Rc::try_unwrap(value)
        .unwrap_or_else(|shared| duplicate.expect("a value under two names has to be `Clone`")(&shared))
}

/// `(&Shown(&value)).duplicator()` picks this if the value is `Clone`, and else [`Unique`].
pub trait Duplicate<T> {
    /// Its `clone`.
    fn duplicator(&self) -> Option<fn(&T) -> T>;
}

impl<T: Clone> Duplicate<T> for Shown<'_, T> {
    fn duplicator(&self) -> Option<fn(&T) -> T> {
        Some(T::clone)
    }
}

/// See [`Duplicate`].
pub trait Unique<T> {
    /// Nothing.
    fn duplicator(&self) -> Option<fn(&T) -> T> {
        None
    }
}

impl<T> Unique<T> for &Shown<'_, T> {}
