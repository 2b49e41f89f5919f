//! How a binary operator is computed, once its operands have types.

use ag_assembler::rcma::{Operand, Width};
use ag_core::Span;

/// The size of a complete type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Size {
    Fixed(u64),
    /// It is worked out when the program comes to this declarator.
    Variable(Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scheme<S = Size> {
    /// Both operands are converted to this width.
    Plain(Width),
    /// A pointer moves by a number of elements of this size. `swapped` if the number comes first.
    Offset { size: S, swapped: bool },
    /// The number of elements between two pointers.
    Difference { size: S },
}

impl Size {
    pub(crate) fn fixed(self) -> Option<u64> {
        if let Self::Fixed(bytes) = self { Some(bytes) } else { None }
    }
}

impl<S> Scheme<S> {
    pub(crate) const INT: Self = Self::Plain(Width::I32);

    /// The right operand of `++` and `--`.
    pub(crate) fn one(self) -> Operand {
        if let Self::Plain(Width::F32 | Width::F64) = self { Operand::Float(1.0) } else { Operand::Integer(1) }
    }

    pub(crate) fn map<T>(self, change: impl FnOnce(S) -> T) -> Scheme<T> {
        match self {
            Self::Plain(width) => Scheme::Plain(width),
            Self::Offset { size, swapped } => Scheme::Offset { size: change(size), swapped },
            Self::Difference { size } => Scheme::Difference { size: change(size) },
        }
    }
}
