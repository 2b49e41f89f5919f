//! The types of a language like C: structural equality, subtyping, and the typing of expressions, each with its proof.

mod context;
mod derivation;
mod proof;
mod spec;
mod types;

pub use derivation::{Answer, Line};
pub use spec::answer;
