//! Source text, places in it, and messages about those places.
//!
//! Use these through `ag-core`. They are a crate so that the macros need not wait for the run time, or build it twice.

mod decode;
mod diagnostic;
#[doc(hidden)]
pub mod ordered;
mod printable;
mod render;
#[doc(hidden)]
pub mod signature;
mod source;
mod span;
mod stray;
#[doc(hidden)]
pub mod unsaved;

pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use printable::{printable, printable_lines};
pub use render::Style;
pub use source::{Location, Source, Sources, boundary};
pub use span::Span;
