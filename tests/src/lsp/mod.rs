//! A client of the language server protocol, for our servers and for those that they are compared with.

mod connection;
mod editor;

pub use connection::{Connection, uri};
pub use editor::{Editor, position};
