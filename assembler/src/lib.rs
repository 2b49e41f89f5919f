//! One assembler for every machine.
//!
//! ```text
//! text -> parse -> typed lines -> link -> program
//!                  ^    `-> print -> text
//!                  a compiler
//! ```
//!
//! Typed lines are a [`Unit`] until they are linked, and then an [`Assembly`].
//!
//! A machine is a module with a line type and a table of the forms that its lines take in text. All the
//! rest is shared: syntax, operand checks, names, source positions, listings and messages.
//!
//! ```
//! use ag_assembler::r16::{Line, lines::*};
//! use ag_assembler::{Assembly, Name};
//! use ag_core::code;
//!
//! let top = Name::label(0);
//! let typed = Assembly::from_lines(code![Lodi(1, 3), Label(top), Subi(1, 1), Cmpi(1, 0), Jne(top), Brk])?;
//! assert_eq!(typed.text(), "lodi 1 3\n.label label_0\nsubi 1 1\ncmpi 1 0\njne label_0\nbrk\n");
//! assert_eq!(Assembly::from_text::<Line>(&typed.text())?.listing(), typed.listing());
//! # Ok::<(), ag_core::Diagnostics>(())
//! ```

pub mod am;
mod assembly;
mod dialect;
mod link;
mod machine;
mod name;
mod parse;
mod print;
pub mod r16;
pub mod rcma;
mod symbols;
mod unit;

pub use assembly::Assembly;
pub use machine::MachineLine;
pub use name::{Name, Value};
pub use unit::Unit;
