//! Seeded random specs that reach beyond parent and child, with an oracle that says what they mean.
//!
//! [`generate`] makes a [`model::Spec`] over a grammar of [`random_spec`](crate::random_spec), and [`print`](mod@print)
//! writes it out for the engine. [`tree`] unfolds forwards and computed children, and [`oracle`] iterates over the
//! result. Nothing here knows the engine.

pub mod expression;
pub mod generate;
pub mod model;
pub mod oracle;
pub mod print;
pub mod tree;
pub mod words;
