//! The engine of agc, an attribute-grammar framework.
//!
//! A language is a pest grammar plus equations, written with `ag_macros::grammar!`. This crate holds
//! what such a language needs when it runs:
//!
//! - text: [`Source`], [`Sources`], [`Span`], [`Diagnostic`] and [`Diagnostics`];
//! - the typed tree: [`Node`] and [`Token`];
//! - values for attributes: [`Rope`] with [`code!`], [`Symbol`], [`Scope`], [`Monoid`] and [`Heap`].

mod demand;
mod diagnosis;
mod parse;
mod stack;
mod text;
mod tree;
mod value;
mod visit;

#[cfg(feature = "emit")]
#[doc(hidden)]
pub mod emit;
#[cfg(feature = "golden")]
pub mod golden;
#[cfg(feature = "inspect")]
pub mod inspect;
#[cfg(feature = "spec")]
#[doc(hidden)]
pub mod spec;

pub use text::{Diagnostic, Diagnostics, Location, Severity, Source, Sources, Span, Style, printable};
pub use tree::{Node, Token};
pub use value::{Heap, Monoid, Piece, Rope, RopeIter, Scope, Symbol};

/// What generated code calls. It changes with `ag-macros`, and is no part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use pest;
    pub use typed_arena::Arena;

    pub use crate::demand::{Duplicate, Memo, Place, Places, ROOT, Unique, own};
    pub use crate::diagnosis::{Expr, Rule as SyntaxRule, Syntax};
    #[cfg(feature = "inspect")]
    pub use crate::inspect::generated as inspect;
    pub use crate::parse::{begins_with, nested, parse, trivia};
    pub use crate::stack::{grow_stack, stack_is_low, watch_stack};
    pub use crate::tree::{
        Children, Count, Fixity, Mode, Operands, Operator, Parsed, Role, Rules, Subtree, fold, node,
    };
    pub use crate::visit::{Column, Each, Handle, Opaque, Show, Shown, Slots, unshare};
}

#[cfg(feature = "inspect")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_inspect {
    () => {};
}

#[cfg(not(feature = "inspect"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_inspect {
    () => {
        ::core::compile_error!("`inspect;` needs `features = [\"inspect\"]` on the dependency `ag-core`");
    };
}
