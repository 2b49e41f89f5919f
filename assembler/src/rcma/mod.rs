//! The assembly language of the R-CMa.

mod line;

pub use ag_vm::rcma::{Operand, Operator, Prefix, Register, Width};
pub use line::{Address, Constant, Line, symbol};
