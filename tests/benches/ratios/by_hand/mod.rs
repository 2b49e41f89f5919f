//! What the specs compute, as plain Rust passes over the same typed trees.
//!
//! They count in mutable variables, and recurse with no check of the stack.

pub mod blocks;
pub mod repmin;
pub mod shadows;
