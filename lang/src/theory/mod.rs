//! The algorithms of a compiler course. `subtyping` is a program of its own, built as an example.

pub(crate) mod cfg;
pub(crate) mod regex;
