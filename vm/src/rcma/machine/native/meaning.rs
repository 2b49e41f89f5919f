//! What the opcodes of the table's families stand for.

use crate::rcma::machine::operation::Opcode;
use crate::rcma::operand::{Operator, Width};

/// Where an operation finds its right operand, or the value that it stores.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Slot,
    Constant,
}

#[derive(Clone, Copy)]
pub(super) struct Addressing {
    pub(super) has_base: bool,
    pub(super) has_index: bool,
}

/// Where widths share an opcode, this has any one of them.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Binary(Operator, Width, Source),
    Branch(bool, Operator, Width, Source),
    Load(Width, Addressing),
    Store(Width, Addressing, Source),
    Other,
}

/// By opcode.
pub(super) fn meanings() -> Vec<Meaning> {
    const SOURCES: [Source; 2] = [Source::Slot, Source::Constant];
    let ways = [(true, false), (true, true), (false, false), (false, true)];
    let ways = ways.map(|(has_base, has_index)| Addressing { has_base, has_index });
    let mut meanings = vec![Meaning::Other; Opcode::COUNT];
    let mut set = |opcode: Opcode, meaning| meanings[opcode as usize] = meaning;
    for &width in Width::ALL {
        for &operator in Operator::ALL.iter().filter(|operator| operator.exists_at(width)) {
            for (opcode, source) in Opcode::binary(operator, width).into_iter().flatten().zip(SOURCES) {
                set(opcode, Meaning::Binary(operator, width, source));
            }
            for sense in [false, true] {
                for (opcode, source) in Opcode::branch(sense, operator, width).into_iter().flatten().zip(SOURCES) {
                    set(opcode, Meaning::Branch(sense, operator, width, source));
                }
            }
        }
        for (index, way) in ways.into_iter().enumerate() {
            set(Opcode::load(width)[index], Meaning::Load(width, way));
            set(Opcode::store(width)[index], Meaning::Store(width, way, Source::Slot));
            set(Opcode::store_constant(width)[index], Meaning::Store(width, way, Source::Constant));
        }
    }
    meanings
}
