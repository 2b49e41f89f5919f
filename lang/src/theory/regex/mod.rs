//! Regular expressions: from a pattern to its four automata, from token rules to a scanner, and to and from grammars.

mod doubts;
mod flex;
pub mod linear;
mod pattern;
mod rules;

pub use ag_automata::regex::scan;
use ag_automata::regex::{automaton, characters, lexicon, minimise, powerset, scanner};
pub use automaton::{Automaton, Move, State};
pub use doubts::doubts;
pub use flex::{is_flex, read_flex};
pub use lexicon::{Lexicon, narrowed, widened};
pub use minimise::minimise;
pub use pattern::{Row, analyse};
pub use powerset::{Dfa, TooLarge, powerset};
pub use rules::read_rules;
pub use scanner::{Part, Scanner};
