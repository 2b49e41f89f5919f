//! Runs an image: `lower` turns its instructions into the operations of `table` and `fused`, `verified` checks them
//! once, and `interpreter` executes them on a `processor`.

mod calls;
mod fused;
mod interpreter;
mod loader;
mod lower;
mod operation;
mod processor;
mod scalar;
mod select;
mod semantics;
mod table;
mod verified;
