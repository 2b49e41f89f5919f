//! Seeing an evaluation: the attributed tree, where each value came from, and the order of the visits.
//!
//! This needs the feature `inspect`, and `inspect;` in the spec, which adds `cst::Tree::inspect`.

mod inspection;

pub use inspection::Inspection;
