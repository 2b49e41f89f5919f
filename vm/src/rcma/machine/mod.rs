//! Runs an image: `lower` turns its instructions into the operations of `table` and `fused`, `verified` checks them
//! once, and `interpreter` executes them on a `processor`. On x86-64, `native` translates them instead, and leaves
//! the rare ones to the interpreter.

mod calls;
mod fused;
mod interpreter;
mod jumps;
mod loader;
mod lower;
#[cfg(all(unix, target_arch = "x86_64"))]
mod native;
mod operation;
mod processor;
mod scalar;
mod select;
mod semantics;
mod table;
mod verified;
