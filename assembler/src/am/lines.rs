//! A constructor for each instruction, named as its variant. Import them all.

#![expect(non_snake_case, non_upper_case_globals, reason = "in a spec they read as the instructions that they build")]

use ag_vm::am::{Instruction, Op, Operand, Register, Sum};

use super::line::Line;
pub use super::line::Line::{At, InOut};

macro_rules! instructions {
    ($($name:ident($($operand:ident: $kind:ty),*))*) => {$(
        #[doc = concat!("The instruction [`Instruction::", stringify!($name), "`].")]
        pub fn $name($($operand: $kind),*) -> Line {
            Line::Instruction(Instruction::$name($($operand),*))
        }
    )*};
}

instructions! {
    Lit(number: i64)
    Binary(op: Op)
    Jmp(target: usize)
    JFalse(target: usize)
    Call(target: usize, levels: usize, locals: usize)
    Load(levels: usize, offset: usize)
    Store(levels: usize, offset: usize)
    Enter(target: usize)
    Leave(cells: usize)
    Push(operand: Operand)
    Pop(register: Register)
    PopInto(address: Sum)
    Reserve(cells: usize)
    Set(register: Register, operand: Operand)
}

/// The instruction [`Instruction::Not`].
pub const Not: Line = Line::Instruction(Instruction::Not);

/// The instruction [`Instruction::Ret`].
pub const Ret: Line = Line::Instruction(Instruction::Ret);
