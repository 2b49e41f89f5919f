//! Regular expressions: from a pattern to its four automata, from token rules to a scanner, and to and from grammars.

mod automaton;
mod characters;
mod doubts;
mod flex;
mod lexicon;
pub mod linear;
mod minimise;
mod pattern;
mod powerset;
mod rules;
pub mod scan;
mod scanner;

pub use automaton::{Automaton, Move, State};
pub use doubts::doubts;
pub use flex::{is_flex, read_flex};
pub use lexicon::{Lexicon, narrowed, widened};
pub use minimise::minimise;
pub use pattern::{Row, analyse};
pub use powerset::{Dfa, TooLarge, powerset};
pub use rules::read_rules;
pub use scanner::{Part, Scanner};
