//! How a binary operator is computed, once its operands have types.

use ag_assembler::rcma::{Operand, Width};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scheme {
    /// Both operands are converted to this width.
    Plain(Width),
    /// A pointer moves by a number of elements of this size. `swapped` if the number comes first.
    Offset { size: u64, swapped: bool },
    /// The number of elements between two pointers.
    Difference { size: u64 },
}

impl Scheme {
    pub(crate) const INT: Self = Self::Plain(Width::I32);

    /// The right operand of `++` and `--`.
    pub(crate) fn one(self) -> Operand {
        if let Self::Plain(Width::F32 | Width::F64) = self { Operand::Float(1.0) } else { Operand::Integer(1) }
    }
}
