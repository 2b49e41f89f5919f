//! C17, with the GNU extensions that ordinary code uses, for the register C-machine.
//!
//! `front` prepares the text, and `spec` is the compiler. Its equations call the pure helpers in
//! `semantics`, which know C, and in `schemes`, which know the machine.

mod editor;
mod front;
mod headers;
mod program;
mod rules;
mod schemes;
mod semantics;
mod spec;
mod unit;

pub(crate) use self::editor::analyse;
pub(crate) use self::program::{expand, translate};
pub(crate) use self::unit::inspect;
