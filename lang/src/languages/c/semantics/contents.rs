//! What an object holds before the program starts.

use ag_assembler::rcma::Constant;

use super::folding::Known;
use super::shape::{Bits, Shape};

/// A piece of an object at an offset. A later piece overwrites an earlier one, and what none covers is zero.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Datum<'a> {
    Scalar(u64, Known),
    Field(u64, Bits, i64),
    Bytes(u64, &'a [u8]),
    Zero(u64, u64),
}

impl Datum<'_> {
    /// Its offset and its size.
    pub(crate) fn extent(self) -> (u64, u64) {
        match self {
            Self::Scalar(offset, known) => (offset, known.shape.width().bytes().into()),
            Self::Field(offset, bits, _) => (offset, bits.bytes.into()),
            Self::Bytes(offset, bytes) => (offset, bytes.len() as u64),
            Self::Zero(offset, size) => (offset, size),
        }
    }

    /// The distance may be negative, in two's complement.
    pub(crate) fn moved(mut self, distance: u64) -> Self {
        let (Self::Scalar(offset, _) | Self::Field(offset, ..) | Self::Bytes(offset, _) | Self::Zero(offset, _)) =
            &mut self;
        *offset = offset.wrapping_add(distance);
        self
    }
}

/// An object that never changes, whose parts gcc takes for constants in the initialiser of a static one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Held<'a> {
    pub(super) size: u64,
    pub(super) data: &'a [Datum<'a>],
}

impl<'a> Held<'a> {
    /// The pieces that touch a part, if the object has all of it.
    fn within(self, offset: u64, size: u64) -> Option<impl DoubleEndedIterator<Item = Datum<'a>>> {
        let touches = move |datum: &Datum| {
            datum.extent().0 < offset + size && offset < datum.extent().0.saturating_add(datum.extent().1)
        };
        (offset.checked_add(size)? <= self.size).then(|| self.data.iter().copied().filter(touches))
    }

    pub(super) fn scalar(self, offset: u64, shape: Shape) -> Option<Known> {
        let size = u64::from(shape.width().bytes());
        let bits = match self.within(offset, size)?.next_back() {
            None | Some(Datum::Zero(..)) => 0,
            Some(Datum::Scalar(at, known)) if at == offset && known.shape == shape => return Some(known),
            Some(Datum::Bytes(at, bytes)) if !shape.is_float() => {
                let own = bytes.iter().skip(offset.checked_sub(at)? as usize).take(size as usize);
                own.rev().fold(0, |bits, &byte| bits << 8 | i64::from(byte))
            }
            _ => return None,
        };
        Known::new(Constant::Integer(bits), Shape::LONG).converted(shape)
    }

    /// The pieces of a part, from its own start.
    pub(super) fn part(self, offset: u64, size: u64) -> Option<Vec<Datum<'a>>> {
        let inside = |datum: Datum<'a>| match datum {
            Datum::Zero(at, length) => {
                Some(Datum::Zero(at.max(offset), (at + length).min(offset + size) - at.max(offset)))
            }
            _ => (datum.extent().0 >= offset && datum.extent().0 + datum.extent().1 <= offset + size).then_some(datum),
        };
        self.within(offset, size)?.map(|datum| Some(inside(datum)?.moved(offset.wrapping_neg()))).collect()
    }
}
