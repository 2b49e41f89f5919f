//! The assembly language of the R-CMa.

mod check;
mod data;
mod encode;
mod forms;
mod join;
mod line;
mod operand;
mod part;
mod print;
mod reach;
mod table;

pub use ag_vm::rcma::{Operand, Operator, Prefix, Register, Width};
#[doc(hidden)]
pub use join::join;
pub use line::{Address, Constant, Line, symbol};
#[doc(hidden)]
pub use part::{Convention, Part, printed};
