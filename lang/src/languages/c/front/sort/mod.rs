//! Tells typedef names from other identifiers, and compound literals from casts.
//!
//! The sorter follows only as much of C's grammar as scopes depend on, and reads each token once.
//! It passes over what it does not understand, for the parser to report.

mod declarations;
mod expressions;
mod scopes;
mod sorter;
mod statements;

use ag_core::Diagnostics;

use self::sorter::Sorter;
use super::token::{Spellings, Token};

/// Gives typedef names, and the `(` of compound literals, their own kinds.
pub(super) fn run(tokens: &mut [Token], spellings: &Spellings, errors: &mut Diagnostics) {
    Sorter::new(tokens, spellings, errors).translation_unit();
}
