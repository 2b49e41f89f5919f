//! What generated code calls: parsing, explaining syntax errors, building trees, and evaluating them.

pub(crate) mod demand;
pub(crate) mod diagnosis;
pub mod editor;
pub(crate) mod files;
pub(crate) mod fixpoint;
pub(crate) mod imports;
mod pages;
pub(crate) mod parse;
mod pushed;
pub(crate) mod repairs;
pub(crate) mod stack;
pub(crate) mod tree;
pub(crate) mod visit;
