//! Regular expressions: from a pattern to its four automata, and from token rules to a scanner.

mod automaton;
mod characters;
mod minimise;
mod pattern;
mod powerset;
mod rules;
mod scan;

pub use automaton::Automaton;
pub use minimise::minimise;
pub use pattern::{Row, analyse};
pub use powerset::{Dfa, TooLarge, powerset};
pub use rules::{Rules, read_rules};
pub use scan::{Lexeme, scan};
