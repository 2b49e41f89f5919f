//! The engine of agc, an attribute-grammar framework.
//!
//! A language is a pest grammar plus equations, written with `ag_macros::grammar!`. This crate holds
//! what such a language needs when it runs:
//!
//! - text: [`Source`], [`Sources`], [`Span`], [`Diagnostic`] and [`Diagnostics`];
//! - values for attributes: [`Rope`] with [`code!`], [`Symbol`], [`Scope`], [`Monoid`] and [`Heap`].

mod text;
mod value;

pub use text::{Diagnostic, Diagnostics, Location, Severity, Source, Sources, Span, Style};
pub use value::{Heap, Monoid, Rope, RopeIter, Scope, Symbol};

#[doc(hidden)]
pub use value::Piece;
