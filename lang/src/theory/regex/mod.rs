//! Regular expressions: from a pattern to its four automata, and from token rules to a scanner.

mod automaton;
mod characters;
mod minimise;
mod pattern;
mod powerset;
mod rules;
mod scan;

pub(crate) use automaton::Automaton;
pub(crate) use minimise::minimise;
pub(crate) use pattern::{Row, analyse};
pub(crate) use powerset::{Dfa, TooLarge, powerset};
pub(crate) use rules::{Rules, read_rules};
pub(crate) use scan::{Lexeme, scan};
