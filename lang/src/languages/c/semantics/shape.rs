//! A type as the machine sees it.

use ag_assembler::rcma::Width;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Void,
    /// A byte that conversions set to 0 or 1.
    Bool,
    Number(Width),
    /// An array, a struct, a union or a function, which is handled by its address.
    Block,
}

impl Shape {
    pub(crate) const INT: Self = Self::Number(Width::I32);
    pub(crate) const LONG: Self = Self::Number(Width::I64);
    pub(crate) const POINTER: Self = Self::Number(Width::U64);

    pub(crate) fn width(self) -> Width {
        match self {
            Self::Number(width) => width,
            Self::Bool => Width::U8,
            Self::Void | Self::Block => Width::U64,
        }
    }

    pub(crate) fn is_float(self) -> bool {
        matches!(self.width(), Width::F32 | Width::F64)
    }

    /// The width in which the machine computes with it.
    pub(crate) fn promoted(self) -> Width {
        if self.bits() < 32 { Width::I32 } else { self.width() }
    }

    pub(crate) fn is_signed(self) -> bool {
        matches!(self.width(), Width::I8 | Width::I16 | Width::I32 | Width::I64)
    }

    pub(crate) fn bits(self) -> u32 {
        match self.width() {
            Width::I8 | Width::U8 => 8,
            Width::I16 | Width::U16 => 16,
            Width::I32 | Width::U32 | Width::F32 => 32,
            Width::I64 | Width::U64 | Width::F64 => 64,
        }
    }

    /// Whether converting to `other` leaves a register as it is.
    #[inline]
    pub(crate) fn is_also(self, other: Self) -> bool {
        if self == other || other == Self::Void {
            return true;
        }
        match (self.is_float(), other.is_float()) {
            (true, true) => other.bits() == 64,
            (false, false) if other == Self::Bool => false,
            (false, false) => {
                other.bits() == 64 || (self.bits() < other.bits() && (other.is_signed() || !self.is_signed()))
            }
            _ => false,
        }
    }
}

/// Where a bit-field lies in the bytes that are read and written for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bits {
    pub(crate) bytes: u8,
    /// How many bits of those come before it.
    pub(crate) shift: u8,
    pub(crate) width: u8,
}

impl Bits {
    /// Its bits among those of all its bytes.
    pub(crate) fn mask(self) -> u128 {
        ((1 << self.width) - 1) << self.shift
    }
}
