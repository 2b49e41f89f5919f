//! What can grow far beyond the grammar or the pattern that it is made from, and so is optimised: the tables, automata and
//! searches of `ag-theory`. This is a part of that crate, and has no interface of its own.
#![doc(hidden)]

pub mod cfg;
pub mod regex;
