//! The directives for static objects.

use std::collections::BTreeMap;

use ag_assembler::Name;
use ag_assembler::rcma::{Constant, Line, Width};
use ag_core::{Symbol, code};

use super::form::Code;
use crate::c::semantics::contents::Datum;

/// Every object is aligned to this, and to any power of two that divides its size.
const LEAST_ALIGN: u64 = 16;

/// Sizes and offsets fit, because an object that is too large is an error.
pub(crate) fn object<'d>(
    symbol: Name,
    size: u64,
    align: u64,
    contents: impl IntoIterator<Item = &'d Datum<'d>>,
) -> Code {
    let size = if align > LEAST_ALIGN { size.max(1).checked_next_multiple_of(align).unwrap_or(size) } else { size };
    let mut lines = code![Line::Data(symbol, size as u32)];
    // The bytes that bit-fields share, as they are so far.
    let mut shared = BTreeMap::<u64, u8>::new();
    for &datum in contents {
        if !shared.is_empty() && !matches!(datum, Datum::Field(..)) {
            let (offset, size) = datum.extent();
            let overwritten: Vec<u64> = shared.range(offset..offset.saturating_add(size)).map(|(&at, _)| at).collect();
            overwritten.iter().for_each(|at| _ = shared.remove(at));
        }
        match datum {
            Datum::Scalar(offset, known) => lines.push(Line::Set(known.shape.width(), offset as u32, known.value)),
            Datum::Bytes(offset, bytes) => {
                lines.push(Line::Bytes(
                    offset as u32,
                    Symbol::new(&bytes.iter().copied().map(char::from).collect::<String>()),
                ));
            }
            Datum::Zero(offset, size) => lines.push(Line::Zero(offset as u32, size as u32)),
            Datum::Field(offset, bits, value) => {
                let (masks, values) = (bits.mask().to_le_bytes(), ((value as u128) << bits.shift).to_le_bytes());
                for (index, (mask, value)) in
                    (0..).zip(masks.into_iter().zip(values)).filter(|(_, (mask, _))| *mask != 0)
                {
                    let byte = shared.entry(offset.wrapping_add(index)).or_default();
                    *byte = *byte & !mask | value & mask;
                    lines.push(Line::Set(
                        Width::U8,
                        offset.wrapping_add(index) as u32,
                        Constant::Integer((*byte).into()),
                    ));
                }
            }
        }
    }
    lines
}
