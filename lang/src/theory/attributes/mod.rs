//! Attribute grammars whose equations stand beside the rules of a grammar file, and are interpreted.

pub mod evaluation;
pub mod expression;
mod frame;
pub mod left_recursion;
pub mod markers;
pub mod model;
mod operators;
pub mod parsing;
mod resolve;
mod syntax;
pub mod value;

pub use resolve::read;
