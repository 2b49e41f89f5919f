//! Warnings about valid programs, where gcc gives them by default.

use ag_assembler::rcma::Operator;
use ag_core::{Diagnostics, Span};

use super::environment::Environment;
use super::folding::Known;
use super::types::{Integer, Type};
use super::typing::Value;

/// A constant that fits neither the signed nor the unsigned form of its new type.
pub(super) fn narrowing(scope: &Environment, to: Type, constant: Option<Known>, span: Span) -> Diagnostics {
    let bits = if to.bits == 0 { to.shape().bits() } else { to.bits.into() };
    match constant.and_then(Known::exact).filter(|_| to.is_integer() && to.integer() != Some(Integer::Bool)) {
        Some(number) if number >> bits > 0 || number >> (bits - 1) < -1 => {
            scope.strictness().advice(span, format!("{number} does not fit the {bits} bits of this `{to}`"))
        }
        _ => Diagnostics::new(),
    }
}

pub(crate) fn division(scope: &Environment, operator: Operator, divisor: Value, span: Span) -> Diagnostics {
    let is_by_zero = matches!(operator, Operator::Div | Operator::Mod) && divisor.is_null;
    if is_by_zero { scope.strictness().advice(span, "division by zero") } else { Diagnostics::new() }
}

/// Between a pointer and an integer of another size. A constant may become a pointer.
pub(crate) fn cast(scope: &Environment, to: Type, from: Type, is_constant: bool, span: Span) -> Diagnostics {
    let is_narrow =
        |ty: Type| ty.integer().is_some_and(|integer| integer != Integer::Bool && integer.shape().bits() < 64);
    if from.is_pointer() && is_narrow(to) || to.is_pointer() && is_narrow(from) && !is_constant {
        return scope.strictness().advice(span, format!("this casts `{from}` to `{to}`, which has another size"));
    }
    Diagnostics::new()
}

/// `result` is the text that a function returns as a pointer: `x` for an array, or `&x`.
pub(crate) fn escape(scope: &Environment, returns: Type, result: &str, span: Span) -> Diagnostics {
    let (name, is_addressed) = result.strip_prefix('&').map_or((result, false), |name| (name, true));
    let name = name.strip_prefix('#').filter(|name| returns.is_pointer() && !name.contains(['#', '[', '(']));
    match name.and_then(|name| scope.lookup(name)) {
        Some(entity) if entity.is_automatic() && (is_addressed || entity.ty.decays()) => {
            scope.strictness().advice(span, "this returns the address of a local variable")
        }
        _ => Diagnostics::new(),
    }
}
