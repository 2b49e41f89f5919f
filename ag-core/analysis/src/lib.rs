//! From a spec to its schedule, and from that to Rust. `ag-macros` and `agc` call it, and it is no stable interface.
//!
//! It is a crate of its own so that a release build need not optimise it.

#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod spec;
