//! Context-free grammars: their notations, analyses, parsers and transformations.

mod context;
pub mod descent;
mod draft;
pub mod notation;
pub mod trace;
pub mod transform;
pub mod tree;

pub use ag_automata::cfg::{analysis, automaton, columns, earley, grammar, input, ll, lookahead, lr, lrk, sets};
