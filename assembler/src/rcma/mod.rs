//! The assembly language of the R-CMa.

mod check;
mod data;
mod encode;
mod forms;
mod line;
mod operand;
mod print;
mod table;

pub use ag_vm::rcma::{Operand, Operator, Prefix, Register, Width};
pub use line::{Address, Constant, Line, symbol};
