//! What the reports are made of: documents with tables, and pictures.

pub(crate) mod automaton;
mod canvas;
pub(crate) mod document;
mod escape;
pub(crate) mod forest;
mod layers;
pub(crate) mod machine;
pub(crate) mod output;
