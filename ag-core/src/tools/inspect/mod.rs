//! Seeing an evaluation: the attributed tree, where each value came from, and the order of the visits.
//!
//! This needs the feature `inspect`, and `inspect;` in the spec, which adds `cst::Tree::inspect`.
//! [`Inspection::view`] then prints the tree, and [`Inspection::to_html`] makes a page on which to explore it.

mod alignment;
mod formats;
mod inspection;
mod outline;
mod page;
mod places;
mod probe;
mod readable;
mod recorder;
mod references;
mod schema;
mod selection;
mod view;

pub use inspection::Inspection;
pub use view::{View, ViewError};

/// What the code for `inspect;` calls.
#[doc(hidden)]
pub mod generated {
    pub use super::outline::{Link, Outline};
    pub use super::probe::{address, spelled};
    pub use super::readable::{Addressed, AsDebug, AsOpaque, AsScope, AsShow, Listed, Unlisted};
    pub use super::recorder::Recorder;
    pub use super::schema::Schema;
}
