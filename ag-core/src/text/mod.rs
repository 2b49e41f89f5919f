//! Source text, places in it, and messages about those places.

mod decode;
mod diagnostic;
mod render;
mod source;
mod span;
mod stray;

pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use render::Style;
pub use source::{Location, Source, Sources};
pub use span::Span;
