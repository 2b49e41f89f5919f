//! The instructions that read and write a bit-field.

use ag_assembler::rcma::Line::{self, Binary, Load, Store};
use ag_assembler::rcma::Operator::{And, Or, Shl, Shr};
use ag_assembler::rcma::{Address, Operand, Operator, Register, Width};

use crate::c::semantics::shape::Bits;

/// The field's bytes in pieces that one instruction can move: each with its address, and the bits that come before it.
fn pieces(address: Address, bits: Bits) -> impl Iterator<Item = (Width, Address, u32)> {
    let widths = [Width::U64, Width::U32, Width::U16, Width::U8].into_iter();
    widths.filter(move |width| u32::from(bits.bytes) & width.bytes() != 0).map(move |width| {
        let before = u32::from(bits.bytes) & !(2 * width.bytes() - 1);
        (width, Address { offset: address.offset.wrapping_add(before as i32), ..address }, 8 * before)
    })
}

fn with(operator: Operator, target: Register, source: Register, number: u64) -> Line {
    Binary(operator, Width::U64, target, source, Operand::Integer(number as i64))
}

/// To the left, or for a negative distance to the right.
fn shifted(target: Register, source: Register, distance: i32) -> Line {
    with(if distance < 0 { Shr } else { Shl }, target, source, distance.unsigned_abs().into())
}

/// Only the last instruction writes `target`.
pub(super) fn load(
    address: Address,
    bits: Bits,
    is_signed: bool,
    target: Register,
    [value, piece]: [Register; 2],
) -> Vec<Line> {
    let mut lines = Vec::new();
    for (width, address, before) in pieces(address, bits) {
        let (into, distance) = (if before == 0 { value } else { piece }, before as i32 - i32::from(bits.shift));
        lines.push(Load(width, into, address));
        lines.extend((distance != 0).then(|| shifted(into, into, distance)));
        lines.extend((before != 0).then_some(Binary(Or, Width::U64, value, value, Operand::Register(piece))));
    }
    let spare = 64 - u64::from(bits.width);
    if is_signed {
        lines.extend([
            with(Shl, value, value, spare),
            Binary(Shr, Width::I64, target, value, Operand::Integer(spare as i64)),
        ]);
    } else {
        lines.push(with(And, target, value, u64::MAX >> spare));
    }
    lines
}

pub(super) fn store(address: Address, bits: Bits, value: Register, [old, new]: [Register; 2]) -> Vec<Line> {
    let piece = |(width, address, before): (Width, Address, u32)| {
        let mask = (bits.mask() >> before) as u64;
        [
            shifted(new, value, i32::from(bits.shift) - before as i32),
            with(And, new, new, mask),
            Load(width, old, address),
            with(And, old, old, !mask),
            Binary(Or, Width::U64, old, old, Operand::Register(new)),
            Store(width, Operand::Register(old), address),
        ]
    };
    pieces(address, bits).flat_map(piece).collect()
}
