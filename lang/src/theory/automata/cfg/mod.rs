//! A context-free grammar, its sets, its LL and LR tables, and its general parser.

pub mod analysis;
pub mod automaton;
pub mod columns;
pub mod earley;
pub mod grammar;
pub mod input;
pub mod ll;
pub mod lookahead;
pub mod lr;
pub mod lrk;
pub mod sets;
