//! Finite automata, and the scanners that are made of them.

pub mod automaton;
pub mod characters;
pub mod lexicon;
pub mod minimise;
pub mod powerset;
pub mod scan;
pub mod scanner;
