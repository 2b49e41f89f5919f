//! Arithmetic at compile time, with the results that the machine would get.

use std::cmp::Ordering;

use ag_assembler::rcma::{Constant, Operator, Prefix, Width};

use super::scheme::Scheme;
use super::shape::Shape;

/// A constant in the form that a register would hold it in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Known {
    pub(crate) value: Constant,
    pub(crate) shape: Shape,
}

/// Cuts an integer to a shape, and extends it again.
pub(super) fn wrap(value: i64, shape: Shape) -> i64 {
    let spare = 64 - shape.bits();
    if shape.is_signed() { value << spare >> spare } else { ((value as u64) << spare >> spare) as i64 }
}

pub(super) fn exact(bits: i64, shape: Shape) -> i128 {
    if shape.is_signed() { bits.into() } else { (bits as u64).into() }
}

/// What gcc makes of a floating constant that is out of an integer's range.
fn saturate(value: i128, shape: Shape) -> i64 {
    let least = if shape.is_signed() { -1 << (shape.bits() - 1) } else { 0 };
    value.clamp(least, least + (1 << shape.bits()) - 1) as i64
}

fn round(value: f64, shape: Shape) -> f64 {
    if shape.bits() == 32 { f64::from(value as f32) } else { value }
}

impl Known {
    pub(crate) fn new(value: Constant, shape: Shape) -> Self {
        Self { value, shape }
    }

    pub(crate) fn truth(holds: bool) -> Self {
        Self::new(Constant::Integer(holds.into()), Shape::INT)
    }

    pub(crate) fn size(bytes: u64) -> Self {
        Self::new(Constant::Integer(bytes as i64), Shape::POINTER)
    }

    pub(crate) fn address(location: Option<Constant>) -> Option<Self> {
        location.map(|location| Self::new(location, Shape::POINTER))
    }

    pub(crate) fn integer(self) -> Option<i64> {
        if let Constant::Integer(value) = self.value { Some(value) } else { None }
    }

    /// The number that an integer is, by its sign or without one.
    pub(crate) fn exact(self) -> Option<i128> {
        self.integer().map(|bits| exact(bits, self.shape))
    }

    pub(crate) fn is_true(self) -> bool {
        match self.value {
            Constant::Integer(value) => value != 0,
            Constant::Float(value) => value != 0.0,
            Constant::Address(..) => true,
        }
    }

    /// `None` where only the running program knows: a part of an address, say.
    pub(crate) fn converted(self, shape: Shape) -> Option<Self> {
        let value = match (self.value, shape.width()) {
            _ if shape == Shape::Bool => Constant::Integer(self.is_true().into()),
            (Constant::Address(..), Width::I64 | Width::U64) => self.value,
            (Constant::Address(..), _) => return None,
            (Constant::Integer(value), Width::F32) if self.shape.is_signed() => {
                Constant::Float(f64::from(value as f32))
            }
            (Constant::Integer(value), Width::F32) => Constant::Float(f64::from(value as u64 as f32)),
            (Constant::Integer(value), Width::F64) if self.shape.is_signed() => Constant::Float(value as f64),
            (Constant::Integer(value), Width::F64) => Constant::Float(value as u64 as f64),
            (Constant::Integer(value), _) => Constant::Integer(wrap(value, shape)),
            (Constant::Float(value), Width::F32 | Width::F64) => Constant::Float(round(value, shape)),
            (Constant::Float(value), _) => Constant::Integer(saturate(value as i128, shape)),
        };
        Some(Self::new(value, shape))
    }
}

/// A pointer, some bytes on. One that is a plain number stays so, which makes `offsetof` a constant.
pub(crate) fn displace(pointer: Constant, bytes: i64) -> Option<Constant> {
    match pointer {
        Constant::Integer(address) => Some(Constant::Integer(address.wrapping_add(bytes))),
        Constant::Address(symbol, offset) => Some(Constant::Address(symbol, offset.wrapping_add(bytes))),
        Constant::Float(_) => None,
    }
}

pub(crate) fn unary(prefix: Prefix, operand: Known) -> Option<Known> {
    let value = match (prefix, operand.value) {
        (Prefix::Neg, Constant::Float(value)) => Constant::Float(-value),
        (Prefix::Neg, Constant::Integer(value)) => Constant::Integer(wrap(value.wrapping_neg(), operand.shape)),
        (Prefix::Compl, Constant::Integer(value)) => Constant::Integer(wrap(!value, operand.shape)),
        _ => return None,
    };
    Some(Known::new(value, operand.shape))
}

/// `None` for what has to happen at run time, such as a division by zero. With `as_gcc`, more is known of addresses.
pub(crate) fn binary(operator: Operator, scheme: Scheme, left: Known, right: Known, as_gcc: bool) -> Option<Known> {
    let shape = match scheme {
        Scheme::Plain(width) => Shape::Number(width),
        Scheme::Offset { size, swapped } => {
            let (pointer, count) = if swapped { (right, left) } else { (left, right) };
            let bytes = count.integer()?.wrapping_mul(size.fixed()? as i64);
            return Known::address(displace(
                pointer.value,
                if operator == Operator::Sub { bytes.wrapping_neg() } else { bytes },
            ));
        }
        Scheme::Difference { size } => {
            let (end, start) = offsets(left.value, right.value)?;
            return Some(Known::new(
                Constant::Integer(end.wrapping_sub(start).checked_div(size.fixed()? as i64)?),
                Shape::LONG,
            ));
        }
    };
    let value = match (left.converted(shape)?.value, right.converted(shape)?.value) {
        (Constant::Float(a), Constant::Float(b)) => Constant::Float(match operator {
            Operator::Add => round(a + b, shape),
            Operator::Sub => round(a - b, shape),
            Operator::Mul => round(a * b, shape),
            Operator::Div => round(a / b, shape),
            _ => return compare(operator, a.partial_cmp(&b)),
        }),
        (Constant::Integer(a), Constant::Integer(b)) => {
            let exact = |bits| exact(bits, shape);
            let count = b as u32 % shape.bits();
            let result = match operator {
                Operator::Add => a.wrapping_add(b),
                Operator::Sub => a.wrapping_sub(b),
                Operator::Mul => a.wrapping_mul(b),
                Operator::Div => exact(a).checked_div(exact(b))? as i64,
                Operator::Mod => exact(a).checked_rem(exact(b))? as i64,
                Operator::And => a & b,
                Operator::Or => a | b,
                Operator::Xor => a ^ b,
                Operator::Shl => a << count,
                Operator::Shr => (exact(a) >> count) as i64,
                _ => return compare(operator, Some(exact(a).cmp(&exact(b)))),
            };
            Constant::Integer(wrap(result, shape))
        }
        (a, b) => match (offsets(a, b), operator) {
            (Some((a, b)), Operator::Sub) if as_gcc => Constant::Integer(a.wrapping_sub(b)),
            (Some((a, b)), _) => return compare(operator, Some(a.cmp(&b))),
            (None, _) => return as_gcc.then(|| of_addresses(operator, a, b, shape)).flatten(),
        },
    };
    Some(Known::new(value, shape))
}

/// For an address and a number, or the addresses of two objects.
fn of_addresses(operator: Operator, left: Constant, right: Constant, shape: Shape) -> Option<Known> {
    use ag_vm::rcma::Constant::{Address, Integer};
    let moved = match (operator, left, right) {
        (Operator::Add, address, Integer(bytes)) | (Operator::Add, Integer(bytes), address) => displace(address, bytes),
        (Operator::Sub, address, Integer(bytes)) => displace(address, bytes.wrapping_neg()),
        (Operator::Eq | Operator::Neq, Address(..), Integer(0))
        | (Operator::Eq | Operator::Neq, Integer(0), Address(..)) => {
            return compare(operator, None);
        }
        (Operator::Eq | Operator::Neq, Address(_, 0), Address(_, 0)) => return compare(operator, None),
        _ => None,
    };
    moved.map(|value| Known::new(value, shape))
}

/// The offsets of two pointers into the same object.
fn offsets(a: Constant, b: Constant) -> Option<(i64, i64)> {
    match (a, b) {
        (Constant::Integer(a), Constant::Integer(b)) => Some((a, b)),
        (Constant::Address(ours, a), Constant::Address(theirs, b)) if ours == theirs => Some((a, b)),
        _ => None,
    }
}

/// `order` is `None` if either side is a NaN.
fn compare(operator: Operator, order: Option<Ordering>) -> Option<Known> {
    Some(Known::truth(match operator {
        Operator::Eq => order.is_some_and(Ordering::is_eq),
        Operator::Neq => order.is_none_or(Ordering::is_ne),
        Operator::Le => order.is_some_and(Ordering::is_lt),
        Operator::Leq => order.is_some_and(Ordering::is_le),
        Operator::Gr => order.is_some_and(Ordering::is_gt),
        Operator::Geq => order.is_some_and(Ordering::is_ge),
        _ => return None,
    }))
}
