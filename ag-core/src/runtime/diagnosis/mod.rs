//! Says why a text did not parse, and mends it.
//!
//! The generated parser is made for speed, and tells little more than that it failed. Then the grammar is run once
//! more, from a table, by a machine that remembers what it expected, and that can go on after an error. The machine
//! is slow, and so passes over what the parser has found sound.

mod alternatives;
mod expected;
#[cfg(feature = "command")]
pub(crate) mod lexemes;
mod lexicon;
mod line_ends;
mod lookahead;
mod machine;
mod message;
mod recovery;
pub(crate) mod repair;
mod scanner;
mod table;
#[cfg(test)]
mod tests;

pub use recovery::parse;
pub use table::{Expr, List, Mode, Rule, Syntax};
