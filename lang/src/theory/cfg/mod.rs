//! Context-free grammars: a spec that reads them, and analyses of the result.

pub mod analysis;
pub mod automaton;
mod draft;
pub mod grammar;
pub mod ll;
pub mod lr;
pub mod sets;
pub mod spec;
pub mod trace;
pub mod transform;
mod written;
