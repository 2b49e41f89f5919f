//! Source text, places in it, and messages about those places.

mod decode;
mod diagnostic;
mod printable;
mod render;
mod source;
mod span;
mod stray;
pub(crate) mod unsaved;

pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use printable::printable;
#[cfg(feature = "golden")]
pub(crate) use printable::printable_lines;
pub use render::Style;
pub(crate) use source::boundary;
pub use source::{Location, Source, Sources};
pub use span::Span;
