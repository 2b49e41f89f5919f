//! The engine of agc, an attribute-grammar framework.
//!
//! A language is a pest grammar plus equations, written with `ag_macros::grammar!`. This crate holds
//! what such a language needs when it runs:
//!
//! - text: [`Source`], [`Sources`], [`Span`], [`Diagnostic`] and [`Diagnostics`];
//! - the typed tree: [`Node`], [`Token`] and [`Ref`], and the [`Repairs`] that gave a broken text one;
//! - values for attributes: [`Rope`] with [`code!`], [`Symbol`], [`Scope`], [`Monoid`], [`Collection`], [`Each`], [`Heap`]
//!   and [`Show`].

mod macros;
mod prefetch;
mod runtime;
mod tools;
mod value;

use ag_text as text;
pub use runtime::repairs::Repairs;
pub use runtime::tree::{Node, Token};
pub use text::{Diagnostic, Diagnostics, Location, Severity, Source, Sources, Span, Style, printable};
#[cfg(feature = "command")]
pub use tools::command;
#[cfg(feature = "command")]
pub use tools::editor;
#[cfg(feature = "golden")]
pub use tools::golden;
#[cfg(feature = "inspect")]
pub use tools::inspect;
pub use value::{Collection, Each, Heap, Monoid, Piece, Ref, Rope, RopeIter, Scope, Show, Symbol};

/// What generated code calls. It changes with `ag-macros`, and is no part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use ag_text::signature::{Count, Fixity};
    pub use pest;

    /// An alias, because rustc would show a re-export by this path.
    pub type Arena<T> = typed_arena::Arena<T>;

    pub use crate::runtime::demand::*;
    pub use crate::runtime::diagnosis::{Expr, List as SyntaxList, Mode, Rule as SyntaxRule, Syntax, parse};
    pub use crate::runtime::editor;
    pub use crate::runtime::files::{Files, Tolerance, load};
    pub use crate::runtime::fixpoint::{Act, Got, Host, Instance, Pins, Ring, RingOfCalls, Role, Solver};
    pub use crate::runtime::imports::Imports;
    pub use crate::runtime::parse::{Outcome, Parser, State, either, scan, solid};
    pub use crate::runtime::stack::{deeper, grow_stack, stack_is_low, watch_stack};
    pub use crate::runtime::tree::{
        Children, MadeTexts, Operands, Operator, Parsed, Subtree, Text, fold, list, node, promised,
    };
    pub use crate::runtime::visit::{Column, Handle, Opaque, Show, Shown, Slots, look_ahead, unshare};
    #[cfg(feature = "command")]
    pub use crate::tools::command::shared::Hooks;
    #[cfg(feature = "inspect")]
    pub use crate::tools::inspect::generated as inspect;
    #[cfg(feature = "command")]
    pub use crate::tools::{editor::generated::*, index};
    pub use crate::value::{CodeLine, Joiner, Kind, Rank};
}
