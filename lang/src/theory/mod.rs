//! The algorithms of a compiler course. This is a part of `ag-lang`, and has no interface of its own.
#![doc(hidden)]

pub mod attributes;
pub mod cfg;
pub mod regex;
pub mod subtyping;
