//! The assembly language of R16.

mod line;
pub mod lines;
mod table;

pub use line::Line;
