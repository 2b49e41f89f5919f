//! How a value reads in an attributed tree.

use std::fmt::{self, Display};
use std::rc::Rc;

use super::rope::Rope;
use super::scope::Scope;

/// A type's own way to be shown by `tree` and in the explorer. Without it, a value is shown by its `Debug`.
///
/// It carries over to options, results, lists and scopes of the type. A value that writes nothing counts as empty.
///
/// ```
/// struct Register(u8);
///
/// impl ag_core::Show for Register {
///     fn show(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
///         write!(f, "R{}", self.0)
///     }
/// }
/// ```
pub trait Show {
    /// Writes the value for a reader, on one line if it can.
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T: Show + ?Sized> Show for $pointer {
            fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                T::show(self, f)
            }
        }
    )*};
}

pointers!(&T, Box<T>, Rc<T>);

struct Written<'v, T>(&'v T);

impl<T: Show> Display for Written<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.show(f)
    }
}

macro_rules! lists {
    ($($list:ty),*) => {$(
        impl<T: Show> Show for $list {
            fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("[")?;
                let items = self.iter().map(|item| Written(item).to_string()).filter(|item| !item.is_empty());
                for (index, item) in items.enumerate() {
                    write!(f, "{}{item}", if index == 0 { "" } else { ", " })?;
                }
                f.write_str("]")
            }
        }
    )*};
}

lists!([T], Vec<T>, Rope<T>);

impl<T: Show> Show for Option<T> {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Some(value) => value.show(f),
            None => f.write_str("None"),
        }
    }
}

impl<T: Show, E: Show> Show for Result<T, E> {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Ok(value) => value.show(f),
            Err(error) => f.write_str("Err(").and_then(|()| error.show(f)).and_then(|()| f.write_str(")")),
        }
    }
}

impl<T: Show> Show for Scope<T> {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, T::show)
    }
}

/// A line of assembly, by which the explorer knows addresses.
pub trait CodeLine: Display {
    /// That of the first instruction.
    const FIRST_ADDRESS: usize;

    /// Whether it is an instruction, and not a label or a directive.
    fn takes_address(&self) -> bool;
}
