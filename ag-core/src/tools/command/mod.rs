//! The command line that a spec gets from `language "extension";`: `run`, `check`, `tree`, `explore`, `test` and `lsp`.
//!
//! This needs the feature `command`. The generated `cst::language` makes a [`Language`], and its `main` is the program's.
//! `agc` is made of the same parts.

mod arguments;
mod check;
mod console;
mod destination;
mod dialect;
mod failure;
mod inspect;
mod language;
mod load;
mod paths;
mod streams;
mod test;

pub use console::Console;
pub use language::Language;

/// The parts that `agc` and generated code use.
#[doc(hidden)]
pub mod shared {
    pub use super::arguments::{Check, Explore, Format, Input, Lsp, Run, Test, Translation, Tree, parsed};
    pub use super::check::{check, entries};
    pub use super::destination::Destination;
    pub use super::dialect::{Dialect, Traits};
    pub use super::failure::{BAD_INPUT, FAULT, Failure, Report, SUCCESS, WRONG_USAGE};
    pub use super::inspect::{explore, tree};
    pub use super::language::Hooks;
    pub use super::load::{apply, read, read_verbatim, refusal};
    pub use super::paths::{is_dash, shown};
    pub use super::streams::Streams;
    pub use super::test::{Ended, run_case, test};
}
