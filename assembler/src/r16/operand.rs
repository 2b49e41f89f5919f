//! The kinds of operand that R16 has, and how each is read.

use std::fmt;

use crate::machine::OperandKind;
use crate::name::Name;

/// What may stand in one operand position.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// A register number below the given count.
    Register(usize),
    /// An integer between two inclusive bounds.
    Number(i64, i64),
    /// A name.
    Name,
    /// A 32-bit integer or a name.
    Value,
}

/// An operand that fits its [`Kind`].
#[derive(Clone, Copy, Debug)]
pub enum Operand {
    Number(i64),
    Name(Name),
}

impl OperandKind for Kind {
    type Operand = Operand;

    fn read(self, word: &str) -> Option<Operand> {
        let number = |min, max| word.parse().ok().filter(|number| (min..=max).contains(number)).map(Operand::Number);
        let name = || Name::parse(word).map(Operand::Name);
        match self {
            Self::Register(count) => number(0, count as i64 - 1),
            Self::Number(min, max) => number(min, max),
            Self::Name => name(),
            Self::Value => number(i32::MIN.into(), i32::MAX.into()).or_else(name),
        }
    }

    fn stand_in(self) -> Option<Operand> {
        match self {
            Self::Register(_) | Self::Value => Some(Operand::Number(0)),
            Self::Number(min, max) => Some(Operand::Number(0.clamp(min, max))),
            Self::Name => None,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Register(count) => write!(f, "a register from 0 to {}", count - 1),
            Self::Number(min, max) => write!(f, "a number from {min} to {max}"),
            Self::Name => write!(f, "a name"),
            Self::Value => write!(f, "a 32-bit number or a name"),
        }
    }
}
