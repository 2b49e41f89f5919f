//! Finds the case of a switch: in a jump table where the cases are dense, and by binary search elsewhere.

use ag_assembler::Name;
use ag_assembler::rcma::Line::*;
use ag_assembler::rcma::{Constant, Operand, Operator, Register, Width};
use ag_core::{Rope, code};

use super::form::Code;
use crate::languages::c::semantics::jumps::Case;

/// Fewer cases than this are compared one by one.
const FEW: usize = 3;
/// A table may have this many entries for each case in it.
const SPARSENESS: i128 = 4;

/// Each case accounts for at most one label of the search, or of a table's three.
pub(crate) fn labels_needed(cases: &Rope<Case>) -> u32 {
    2 * cases.len() as u32
}

pub(crate) struct Dispatch {
    pub(crate) selector: Operand,
    pub(crate) width: Width,
    pub(crate) register: i32,
    pub(crate) first_label: u32,
    pub(crate) done: Name,
    pub(crate) optimise: bool,
}

/// A case's value as the number that it is, and its label.
type Arm = (i128, Name);

impl Dispatch {
    pub(crate) fn code(&self, cases: &Rope<Case>) -> Code {
        let otherwise = cases.iter().find(|case| case.value.is_none()).map_or(self.done, |case| case.entry);
        let exact = |value: i64| if self.width == Width::U64 { i128::from(value as u64) } else { i128::from(value) };
        let mut arms: Vec<Arm> = cases.iter().filter_map(|case| Some((exact(case.value?), case.entry))).collect();
        arms.sort_by_key(|arm| arm.0);
        arms.dedup_by_key(|arm| arm.0);
        match self.selector {
            Operand::Register(selector) => self.search(selector, &arms, otherwise, self.first_label),
            Operand::Integer(value) => {
                code![Jump(arms.iter().find(|arm| arm.0 == exact(value)).map_or(otherwise, |arm| arm.1))]
            }
            Operand::Float(_) => code![],
        }
    }

    /// Uses fewer than `2 * arms.len()` labels from `label` on.
    fn search(&self, selector: Register, arms: &[Arm], otherwise: Name, label: u32) -> Code {
        let test = |operator, (value, _): Arm, to| {
            Branch(true, operator, self.width, selector, Operand::Integer(value as i64), to)
        };
        match *arms {
            [(low, _), .., (high, _)] if arms.len() >= FEW && high - low < SPARSENESS * arms.len() as i128 => {
                let entry =
                    |value| Jump(arms.binary_search_by_key(&value, |arm| arm.0).map_or(otherwise, |at| arms[at].1));
                code![
                    self.check(selector, low, high, otherwise, label),
                    Label(Name::label(label)),
                    (low..=high).map(entry),
                    (!self.optimise).then_some(Jump(otherwise))
                ]
            }
            _ if arms.len() <= FEW => code![arms.iter().map(|&arm| test(Operator::Eq, arm, arm.1)), Jump(otherwise)],
            _ => {
                let (lower, upper) = arms.split_at(arms.len() / 2);
                let above = label + 2 * lower.len() as u32 - 1;
                code![
                    test(Operator::Geq, upper[0], Name::label(above)),
                    self.search(selector, lower, otherwise, label),
                    Label(Name::label(above)),
                    self.search(selector, upper, otherwise, above + 1),
                ]
            }
        }
    }

    /// Jumps into the table at `label`. Unoptimised, this is the lecture's `check`, whose last entry is the default.
    fn check(&self, selector: Register, low: i128, high: i128, otherwise: Name, label: u32) -> Code {
        let [index, bound, holds] = [0, 1, 2].map(|n| Register::new(self.register + n));
        let [table, outside, inside] = [0, 1, 2].map(|n| Name::label(label + n));
        let (low, count) = (low as i64, (high - low + 1) as i64);
        if self.optimise {
            let index = if low == 0 { selector } else { index };
            return code![
                (low != 0).then_some(Binary(Operator::Sub, Width::I64, index, selector, Operand::Integer(low))),
                Branch(true, Operator::Geq, Width::U64, index, Operand::Integer(count), otherwise),
                Jumpi(index, table),
            ];
        }
        // Where the subtraction could overflow into a negative index, it is done without a sign.
        let span_width = match self.width {
            Width::I32 if low < 0 => Width::U32,
            Width::I64 if low < 0 => Width::U64,
            width => width,
        };
        let with_bound = |operator, width, target| Binary(operator, width, target, index, Operand::Register(bound));
        code![
            Loadc(bound, Constant::Integer(low)),
            with_bound(Operator::Geq, self.width, holds),
            Jumpz(holds, outside),
            with_bound(Operator::Sub, span_width, index),
            Loadc(bound, Constant::Integer(count)),
            with_bound(Operator::Geq, span_width, holds),
            Jumpz(holds, inside),
            Label(outside),
            Loadc(index, Constant::Integer(count)),
            Label(inside),
            Jumpi(index, table),
        ]
    }
}
