//! Finds the case of a switch: in a jump table where the cases are dense, and by binary search elsewhere.

use ag_assembler::Name;
use ag_assembler::rcma::Line::*;
use ag_assembler::rcma::{Constant, Operand, Operator, Register, Width};
use ag_core::{Rope, code};

use super::form::Code;
use crate::c::semantics::jumps::Case;

/// Fewer cases than this are compared one by one.
const FEW: usize = 3;
/// A table may have this many entries for each case in it.
const SPARSENESS: i128 = 4;
/// A range counts as this many cases at most.
const MAX_WEIGHT: i128 = 32;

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

/// The least and the greatest value of a case, and its label.
type Arm = (i128, i128, Name);

/// The label for a value, among arms that are in order.
fn find(arms: &[Arm], value: i128) -> Option<Name> {
    arms.get(arms.partition_point(|arm| arm.1 < value)).filter(|arm| arm.0 <= value).map(|arm| arm.2)
}

impl Dispatch {
    pub(crate) fn code(&self, cases: &Rope<Case>) -> Code {
        let otherwise = cases.iter().find(|case| case.values.is_none()).map_or(self.done, |case| case.entry);
        let exact = |value: i64| if self.width == Width::U64 { i128::from(value as u64) } else { i128::from(value) };
        let mut arms: Vec<Arm> = cases
            .iter()
            .filter_map(|case| case.values.filter(|(low, high)| low <= high).map(|(low, high)| (low, high, case.entry)))
            .collect();
        arms.sort_by_key(|arm| arm.0);
        arms.dedup_by_key(|arm| arm.0);
        match self.selector {
            Operand::Register(selector) => self.search(selector, &arms, otherwise, self.first_label),
            Operand::Integer(value) => code![Jump(find(&arms, exact(value)).unwrap_or(otherwise))],
            Operand::Float(_) => code![],
        }
    }

    /// Uses fewer than `2 * arms.len()` labels from `label` on.
    fn search(&self, selector: Register, arms: &[Arm], otherwise: Name, label: u32) -> Code {
        let test = |operator, value: i128, to| {
            Branch(true, operator, self.width, selector, Operand::Integer(value as i64), to)
        };
        let (distance, weight) = (Register::new(self.register + 1), |arm: &Arm| (arm.1 - arm.0 + 1).min(MAX_WEIGHT));
        let one = |&(low, high, to): &Arm| match low == high {
            true => code![test(Operator::Eq, low, to)],
            false => code![
                Binary(Operator::Sub, Width::I64, distance, selector, Operand::Integer(low as i64)),
                Branch(true, Operator::Leq, Width::U64, distance, Operand::Integer((high - low) as i64), to),
            ],
        };
        match *arms {
            [(low, ..), .., (_, high, _)]
                if arms.len() >= FEW && high - low < SPARSENESS * arms.iter().map(weight).sum::<i128>() =>
            {
                let entry = |value| Jump(find(arms, value).unwrap_or(otherwise));
                code![
                    self.check(selector, low, high, otherwise, label),
                    Label(Name::label(label)),
                    (low..=high).map(entry),
                    (!self.optimise).then_some(Jump(otherwise))
                ]
            }
            _ if arms.len() <= FEW => code![arms.iter().map(one), Jump(otherwise)],
            _ => {
                let (lower, upper) = arms.split_at(arms.len() / 2);
                let above = label + 2 * lower.len() as u32 - 1;
                code![
                    test(Operator::Geq, upper[0].0, Name::label(above)),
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
