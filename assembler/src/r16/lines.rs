//! A constructor for each kind of line, named as its mnemonic. Import them all.
//!
//! They are functions and not variants, so that one operand can be a number or a [`Name`](crate::Name) as it stands.
//! A register is a `u8` below 16.

#![expect(non_snake_case, reason = "in a spec they read as the instructions that they build")]

use ag_vm::r16::Op;

use super::line::Line;
pub use super::line::Line::{At, End, Function, Global, Label, Local};
use crate::name::Value;

macro_rules! instructions {
    ($parameters:tt => $operands:tt: $($op:ident)*) => {
        $(instructions!(@one $op $parameters $operands);)*
    };
    (@one $op:ident ($($parameters:tt)*) ($register:expr, $operand:expr)) => {
        #[doc = concat!("The instruction [`Op::", stringify!($op), "`].")]
        #[inline]
        pub fn $op($($parameters)*) -> Line {
            Line::instruction(Op::$op, $register, $operand)
        }
    };
}

instructions! { (r: u8) => (r, 0): Cll Wrt Rea Not Neg Psh Pop }
instructions! { (n: impl Into<Value>) => (0, n): Rtn Mks Pshi Popi }
instructions! { (target: impl Into<Value>) => (0, target): Jmp Jeq Jne Clli }
instructions! {
    (r: u8, s: u8) => (r, i32::from(s)):
        Lod Sto Cmp Add Sub Mul Div Mod Equ Neq Grt Lth Geq Leq
}
instructions! {
    (r: u8, n: impl Into<Value>) => (r, n):
        Lodi Lodf Stoi Cmpi Addi Subi Muli Divi Modi Equi Neqi Grti Lthi Geqi Leqi
}

/// The instruction [`Op::Nop`].
#[expect(non_upper_case_globals)]
pub const Nop: Line = Line::bare(Op::Nop);

/// The instruction [`Op::Brk`].
#[expect(non_upper_case_globals)]
pub const Brk: Line = Line::bare(Op::Brk);
