//! AM: a data stack, and a procedure stack of frames with static links. Words have 64 bits and never wrap.
//!
//! Its variant ZPP, for procedures with parameters, keeps operands and frames on one stack with a frame pointer.

mod image;
mod instruction;
mod processor;
mod state;

pub use image::Image;
pub use instruction::{Instruction, Op, Operand, Register, Sum};
