//! The assembly language of R16.

mod line;
pub mod lines;
mod operand;
mod table;

pub use line::Line;
