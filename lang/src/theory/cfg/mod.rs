//! Context-free grammars: a spec that reads them, and analyses of the result.

pub(crate) mod analysis;
pub(crate) mod automaton;
mod draft;
pub(crate) mod grammar;
pub(crate) mod ll;
pub(crate) mod lr;
pub(crate) mod sets;
pub(crate) mod spec;
pub(crate) mod trace;
pub(crate) mod transform;
mod written;
