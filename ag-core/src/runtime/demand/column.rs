//! The values of one attribute, by node.

use std::cell::OnceCell;

use crate::runtime::pages::Pages;
use crate::runtime::stack::deeper;

/// A value never moves once it is there, so it can be lent for the rest of the evaluation.
pub struct Column<T>(Pages<OnceCell<T>>);

impl<T> Default for Column<T> {
    fn default() -> Self {
        Self(Pages::default())
    }
}

impl<T> Column<T> {
    /// The value, if it has been computed.
    #[inline]
    pub fn get(&self, index: u32) -> Option<&T> {
        self.0.at(index).get()
    }

    /// Keeps a value.
    #[inline]
    pub fn put(&self, index: u32, value: T) -> &T {
        fill(self.0.at(index), value)
    }

    /// The value, computed at the first call. No cycle leads back here.
    pub fn get_or(&self, index: u32, equation: &mut dyn FnMut() -> T) -> &T {
        let cell = self.0.at(index);
        match cell.get() {
            Some(value) => value,
            None => fill(cell, deeper(equation)),
        }
    }

    /// A value that a visit has put there.
    #[inline]
    pub fn published(&self, index: u32) -> &T {
        self.get(index).expect("a column is read only after the pass that fills it")
    }
}

/// What the cell holds, which is `value` unless it was full. Each `get_or_init` is code of its own, so all go through here.
#[inline]
pub(crate) fn fill<T>(cell: &OnceCell<T>, value: T) -> &T {
    cell.get_or_init(|| value)
}
