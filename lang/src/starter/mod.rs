//! `agc new` and `agc nodes`. This is a part of `ag-lang`, and has no interface of its own.
#![doc(hidden)]

mod arguments;
mod name;
mod new;
mod nodes;
mod origin;
mod project;
mod sketch;

pub use arguments::{New, Nodes};
pub use new::new;
pub use nodes::nodes;
