//! Seeing an evaluation: the attributed tree, where each value came from, and the order of the visits.
//!
//! This needs the feature `inspect`, and `inspect;` in the spec, which adds `cst::Tree::inspect`.

mod alignment;
mod inspection;
mod outline;
mod probe;
mod schema;

pub use inspection::Inspection;

/// What the code for `inspect;` calls.
#[doc(hidden)]
pub mod generated {
    pub use super::inspection::Direction;
    pub use super::outline::{Link, Outline};
    pub use super::probe::{Listed, Probe, Recorder, Unlisted};
    pub use super::schema::{At, Definition, Field, Production, Rule};
}
