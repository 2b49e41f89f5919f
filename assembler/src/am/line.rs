//! The typed line, and its printed form.

use std::fmt;

use ag_core::Span;
use ag_vm::am::Instruction;

use crate::name::Name;

/// One line of AM assembly. [`lines`](super::lines) has constructors for a compiler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Line {
    /// An instruction whose operands are all known.
    Instruction(Instruction),
    /// A jump or call whose code address is to be that of a label.
    ToLabel(Instruction, Name),
    /// `name:` names the next instruction.
    Label(Name),
    /// `7:` states the address of the next instruction, which is checked.
    Address(usize),
    /// `.inout n`: the number of in/out variables.
    InOut(usize),
    /// Gives the following lines their place in the source. It prints as nothing.
    At(Span),
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Instruction(instruction) => instruction.fmt(f),
            Self::ToLabel(Instruction::Call(_, levels, locals), name) => write!(f, "CALL({name},{levels},{locals})"),
            Self::ToLabel(Instruction::Enter(_), name) => write!(f, "CALL {name}"),
            Self::ToLabel(Instruction::Jmp(_), name) => write!(f, "JMP {name}"),
            Self::ToLabel(Instruction::JFalse(_), name) => write!(f, "JFALSE {name}"),
            Self::ToLabel(instruction, _) => instruction.fmt(f),
            Self::Label(name) => write!(f, "{name}:"),
            Self::Address(address) => write!(f, "{address}:"),
            Self::InOut(count) => write!(f, ".inout {count}"),
            Self::At(_) => Ok(()),
        }
    }
}
