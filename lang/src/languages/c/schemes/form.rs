//! Where a result is, and where it is wanted.

use ag_assembler::Name;
use ag_assembler::rcma::{Address, Constant, Line, Operand, Operator, Prefix, Register, Width};
use ag_core::{Piece, Rope, RopeIter};

use crate::c::semantics::folding::Known;
use crate::c::semantics::scheme::Scheme;
use crate::c::semantics::shape::{Bits, Shape};

pub(crate) type Code = Rope<Line>;

/// What is left to do to have a value. Putting that off lets the consumer choose the instruction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    Nothing,
    /// In a register, or a number.
    Value(Operand),
    /// The object at an address.
    Memory(Address),
    /// The bit-field in the bytes at an address.
    Field(Address, Bits),
    /// The address itself.
    Pointer(Address),
    /// An address that is too far from its object for an instruction to hold.
    Distant(Name, i64),
    Unary(Prefix, Width, Register),
    Binary(Operator, Width, Register, Operand),
}

const NOWHERE: Address = Address { symbol: None, base: None, index: None, offset: 0 };

pub(super) fn based_on(register: Register) -> Address {
    Address { base: Some(register), ..NOWHERE }
}

impl Form {
    pub(crate) fn register(register: Register) -> Self {
        Self::Value(Operand::Register(register))
    }

    pub(crate) fn known(known: Option<Known>) -> Self {
        match known.map(|known| known.value) {
            None => Self::Nothing,
            Some(Constant::Integer(value)) => Self::Value(Operand::Integer(value)),
            Some(Constant::Float(value)) => Self::Value(Operand::Float(value)),
            Some(Constant::Address(symbol, offset)) => match i32::try_from(offset) {
                Ok(near) if near.unsigned_abs() < 1 << 30 => {
                    Self::Pointer(Address { symbol: Some(symbol), offset: near, ..NOWHERE })
                }
                _ => Self::Distant(symbol, offset),
            },
        }
    }

    /// The static object at a location.
    pub(crate) fn object(location: Option<Constant>) -> Self {
        Self::Memory(Self::known(Known::address(location)).address())
    }

    /// A part of an object. Objects are small enough for the offset to fit.
    pub(crate) fn at(self, offset: u64) -> Self {
        match self {
            Self::Memory(address) => {
                Self::Memory(Address { offset: address.offset.wrapping_add(offset as i32), ..address })
            }
            Self::Field(address, bits) => Self::Field(Self::Memory(address).at(offset).address(), bits),
            other => other,
        }
    }

    /// The same for a member, which may be a bit-field.
    pub(crate) fn member(self, offset: u64, bits: Option<Bits>) -> Self {
        bits.map_or(self.at(offset), |bits| Self::Field(self.at(offset).address(), bits))
    }

    // The code of a program with errors is thrown away, so a form of the wrong kind may give anything.

    pub(crate) fn address(self) -> Address {
        if let Self::Memory(address) | Self::Pointer(address) = self { address } else { NOWHERE }
    }

    pub(crate) fn operand(self) -> Operand {
        if let Self::Value(operand) = self { operand } else { Operand::Integer(0) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    /// Only the effects matter.
    Discard,
    /// Converted, in this register.
    Into(Register, Shape),
    /// Converted, as a number or in whichever register it is.
    Operand(Shape),
    /// The lvalue itself.
    Place,
    /// A pointer, as an address.
    Pointer,
    /// The same, in one register: an address without an index.
    Base,
    /// Jump if the truth of the value is this one; otherwise go on.
    Branch(bool, Name),
}

impl Goal {
    pub(crate) fn of_operands(scheme: Scheme) -> (Self, Self) {
        let count = Self::Operand(Shape::LONG);
        match scheme {
            Scheme::Plain(width) => (Self::Operand(Shape::Number(width)), Self::Operand(Shape::Number(width))),
            Scheme::Offset { swapped: false, .. } => (Self::Base, count),
            Scheme::Offset { swapped: true, .. } => (count, Self::Base),
            Scheme::Difference { .. } => (count, count),
        }
    }

    /// For a value that goes to `place`. One for a register is best computed right there.
    pub(crate) fn assigning(place: Form, shape: Shape, optimise: bool) -> Self {
        match place {
            Form::Value(Operand::Register(register)) if optimise => Self::Into(register, shape),
            _ => Self::Operand(shape),
        }
    }
}

/// The code of an expression, and where it leaves the result.
#[derive(Clone, Debug)]
pub(crate) struct Fragment {
    pub(super) lines: Code,
    pub(crate) form: Form,
}

impl Fragment {
    /// Code whose result is where it jumps.
    pub(crate) fn jumping(lines: Code) -> Self {
        Self { lines, form: Form::Nothing }
    }

    pub(crate) fn address(&self) -> Address {
        self.form.address()
    }

    pub(crate) fn operand(&self) -> Operand {
        self.form.operand()
    }
}

/// This is how an inspection lists it.
impl<'f> IntoIterator for &'f Fragment {
    type Item = &'f Line;
    type IntoIter = RopeIter<'f, Line>;

    fn into_iter(self) -> Self::IntoIter {
        self.lines.iter()
    }
}

impl Piece<Line> for Fragment {
    #[inline]
    fn append_to(&self, rope: &mut Code) {
        self.lines.append_to(rope);
    }
}
