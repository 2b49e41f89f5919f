//! R16: sixteen registers, 32-bit words that wrap, and one memory for the globals and the stack.

mod image;
mod instruction;
mod memory;
mod processor;

pub use image::Image;
pub use instruction::{Instruction, Op, REGISTERS, Shape};
