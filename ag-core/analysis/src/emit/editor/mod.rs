//! What a spec expands to in an editor, which needs to understand it and not to run it.
//!
//! Each node is a struct with its attributes for fields, and the equations stand as they are written, as Rust over
//! those structs. So hover, go to definition and completion are the editor's own, as is its way with unfinished code.
//! The code for an aspect is made from that aspect's tokens in the last step, because to complete a word an editor
//! expands only the macro calls that the word passes through.

mod aliases;
mod dialect;
mod equations;
mod headings;
mod interface;
mod views;

pub use self::aliases::{aliases, node_types};
pub use self::equations::equations;
pub use self::headings::Headings;
pub use self::interface::interface;
