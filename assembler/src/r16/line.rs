//! The typed line, and its printed form.

use std::fmt;

use ag_core::Span;
use ag_vm::r16::{Instruction, Op};

use crate::name::{Name, Value};

/// One line of R16 assembly. [`lines`](super::lines) has a constructor for each kind.
///
/// ```
/// use ag_assembler::{Name, r16::lines::Lodi};
///
/// assert_eq!(Lodi(1, 5).to_string(), "lodi 1 5");
/// assert_eq!(Lodi(1, Name::new("total")).to_string(), "lodi 1 total");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Line {
    /// An instruction whose operand may be a name.
    Instruction(Instruction<Value>),
    /// `.label name`: names the next instruction.
    Label(Name),
    /// `.function name`: names the next instruction, and opens a scope for locals.
    Function(Name),
    /// `.end name`: closes that scope.
    End(Name),
    /// `.global name address size`: a variable of `size` words. A size of 1 is not printed.
    Global(Name, i32, i32),
    /// `.local name offset`: a place relative to the frame pointer.
    Local(Name, i32),
    /// Gives the following lines their place in the source. It prints as nothing.
    At(Span),
}

impl Line {
    /// The instruction for an operation that is chosen at run time. Operands that it lacks should be 0.
    #[inline]
    pub fn instruction(op: Op, register: u8, operand: impl Into<Value>) -> Self {
        Self::Instruction(Instruction { op, register, operand: operand.into() })
    }

    pub(super) const fn bare(op: Op) -> Self {
        Self::Instruction(Instruction { op, register: 0, operand: Value::Number(0) })
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Instruction(instruction) => instruction.fmt(f),
            Self::Label(name) => write!(f, ".label {name}"),
            Self::Function(name) => write!(f, ".function {name}"),
            Self::End(name) => write!(f, ".end {name}"),
            Self::Global(name, address, 1) => write!(f, ".global {name} {address}"),
            Self::Global(name, address, size) => write!(f, ".global {name} {address} {size}"),
            Self::Local(name, offset) => write!(f, ".local {name} {offset}"),
            Self::At(_) => Ok(()),
        }
    }
}
