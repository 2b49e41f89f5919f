//! The kinds of operand that AM has, and how each is read.

use std::fmt;

use ag_vm::am::{Operand, Register, Sum};

use crate::machine::OperandKind;
use crate::name::Name;

/// What may stand in one operand position.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Integer,
    Count,
    /// A code address or a label.
    Target,
    /// A number, a register with an offset, or the cell at either.
    Data,
}

/// An operand that fits its [`Kind`].
#[derive(Clone, Copy, Debug)]
pub enum Word {
    Data(Operand),
    Label(Name),
}

impl Word {
    pub(super) fn data(self) -> Option<Operand> {
        if let Self::Data(operand) = self { Some(operand) } else { None }
    }

    pub(super) fn integer(self) -> Option<i64> {
        if let Operand::Value(Sum(None, number)) = self.data()? { Some(number) } else { None }
    }

    pub(super) fn count(self) -> Option<usize> {
        self.integer()?.try_into().ok()
    }

    pub(super) fn register(self) -> Option<Register> {
        if let Operand::Value(Sum(register, 0)) = self.data()? { register } else { None }
    }
}

impl OperandKind for Kind {
    type Operand = Word;

    fn read(self, word: &str) -> Option<Word> {
        let data = match word.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            Some(address) => sum(address).map(Operand::Cell),
            None => sum(word).map(Operand::Value),
        }
        .map(Word::Data);
        let count = data.filter(|word| word.count().is_some());
        match self {
            Self::Integer => data.filter(|word| word.integer().is_some()),
            Self::Count => count,
            Self::Target => count.or_else(|| Name::parse(word).map(Word::Label)),
            Self::Data => data,
        }
    }

    fn stand_in(self) -> Option<Word> {
        self.read("0")
    }
}

fn sum(text: &str) -> Option<Sum> {
    let (name, offset) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let register = match name.to_ascii_uppercase().as_str() {
        "" => return Some(Sum(None, offset.parse().ok()?)),
        "SP" => Register::Sp,
        "FP" => Register::Fp,
        "R" => Register::R,
        _ => return None,
    };
    let offset = if offset.is_empty() { 0 } else { offset.parse().ok().filter(|_| offset.starts_with(['+', '-']))? };
    Some(Sum(Some(register), offset))
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Integer => "a 64-bit number",
            Self::Count => "a number from 0 up",
            Self::Target => "a code address or a label",
            Self::Data => "an operand such as `7`, `FP` or `<R+2>`",
        })
    }
}
