//! The assembly language of AM and of its variant ZPP.

mod line;
pub mod lines;
mod operand;
mod table;

pub use line::Line;
