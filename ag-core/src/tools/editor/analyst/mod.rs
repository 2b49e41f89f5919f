//! What an analyst knows: the open documents, the programs that they belong to, and the names in those.

mod names;
mod program;
mod workspace;

pub(super) use self::names::Mention;
pub(super) use self::program::{File, Program};
pub(super) use self::workspace::{Document, Workspace};
