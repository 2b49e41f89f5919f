//! Says why a text did not parse.
//!
//! pest is run for speed, and tells only that it failed. Then the grammar is run once more, from a table, by a
//! machine that remembers what it expected, and that can go on after an error. A text that parses pays nothing
//! for this, and none of pest's process-wide switches is touched.

mod alternatives;
mod expected;
mod lexicon;
mod line_ends;
mod lookahead;
mod machine;
mod message;
mod recovery;
mod scanner;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use recovery::diagnose;
pub use table::{Expr, Mode, Rule, Syntax};
