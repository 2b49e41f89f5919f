//! Context-free grammars: their notations, analyses, parsers and transformations.

pub mod analysis;
pub mod automaton;
pub mod columns;
mod context;
pub mod descent;
mod draft;
pub mod earley;
pub mod grammar;
pub mod input;
pub mod ll;
pub mod lookahead;
pub mod lr;
pub mod lrk;
pub mod notation;
pub mod sets;
pub mod trace;
pub mod transform;
pub mod tree;
