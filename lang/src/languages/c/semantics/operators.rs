//! The typing rules for binary operators and for `?:`.

use ag_assembler::rcma::{Operator, Width};
use ag_core::{Diagnostic, Heap, Span};

use super::checked::{Checked, refuse, sound};
use super::environment::Environment;
use super::scheme::Scheme;
use super::types::{Integer, Type};
use super::typing::{Value, evaluated, meet_in_void};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Signature<'a> {
    pub(crate) result: Type<'a>,
    pub(crate) scheme: Scheme,
}

const SYMBOLS: [(&str, Operator); 16] = [
    ("+", Operator::Add),
    ("-", Operator::Sub),
    ("*", Operator::Mul),
    ("<", Operator::Le),
    ("==", Operator::Eq),
    ("!=", Operator::Neq),
    (">", Operator::Gr),
    ("<=", Operator::Leq),
    (">=", Operator::Geq),
    ("/", Operator::Div),
    ("%", Operator::Mod),
    ("<<", Operator::Shl),
    (">>", Operator::Shr),
    ("&", Operator::And),
    ("|", Operator::Or),
    ("^", Operator::Xor),
];

pub(crate) fn named(symbol: &str) -> Operator {
    SYMBOLS.iter().find(|(known, _)| *known == symbol).map_or(Operator::Add, |(_, operator)| *operator)
}

fn invalid<T>(operator: Operator, left: Type, right: Type, span: Span) -> Checked<T> {
    let symbol = SYMBOLS.iter().find(|(_, known)| *known == operator).map_or("", |(symbol, _)| symbol);
    refuse(span, format!("`{symbol}` cannot be applied to `{left}` and `{right}`"))
}

pub(crate) fn binary<'a>(
    scope: &Environment<'a>,
    operator: Operator,
    left: Value<'a>,
    right: Value<'a>,
    span: Span,
) -> Checked<Signature<'a>> {
    use Operator::*;
    let (a, b) = (sound(left.ty)?, sound(right.ty)?);
    let (numbers, integers) = (a.is_arithmetic() && b.is_arithmetic(), a.is_integer() && b.is_integer());
    let plain = |result, operands: Type| Ok(Signature { result, scheme: Scheme::Plain(operands.shape().width()) });
    let pointers = Ok(Signature { result: Type::INT, scheme: Scheme::Plain(Width::U64) });
    let step = |pointee: Type<'a>| {
        scope
            .measure(pointee)
            .map_or_else(|| refuse(span, format!("arithmetic on a pointer to `{pointee}`, which has no size")), Ok)
    };
    match (operator, a.pointee(), b.pointee()) {
        (Add | Sub | Mul | Div, ..) if numbers => plain(a.common(b), a.common(b)),
        (Mod | And | Or | Xor, ..) if integers => plain(a.common(b), a.common(b)),
        (Shl | Shr, ..) if integers => plain(a.promoted(), a.promoted()),
        (Eq | Neq | Le | Leq | Gr | Geq, ..) if numbers => plain(Type::INT, a.common(b)),
        (Add | Sub, Some(pointee), None) if b.is_integer() => {
            Ok(Signature { result: a, scheme: Scheme::Offset { size: step(pointee)?, swapped: false } })
        }
        (Add, None, Some(pointee)) if a.is_integer() => {
            Ok(Signature { result: b, scheme: Scheme::Offset { size: step(pointee)?, swapped: true } })
        }
        (Sub, Some(x), Some(y)) if x.matches(y) => {
            Ok(Signature { result: Type::of(Integer::Long), scheme: Scheme::Difference { size: step(x)? } })
        }
        (Le | Leq | Gr | Geq, Some(x), Some(y)) if x.matches(y) && x.function().is_none() => pointers,
        (Eq | Neq, Some(x), Some(y)) if x.matches(y) || meet_in_void(scope, x, y) => pointers,
        (Eq | Neq, ..) if (a.is_pointer() && right.is_null) || (b.is_pointer() && left.is_null) => pointers,
        _ if scope.is_gnu()
            && operator.is_comparison()
            && [a, b].iter().all(|it| it.is_pointer() || it.is_integer()) =>
        {
            pointers
        }
        _ => invalid(operator, a, b, span),
    }
}

/// The warning for a comparison that only GNU C allows.
#[inline]
pub(crate) fn doubt<'a>(
    scope: &Environment<'a>,
    operator: Operator,
    left: Value<'a>,
    right: Value<'a>,
    span: Span,
) -> Option<Diagnostic> {
    let (a, b, is_equality) = (left.ty, right.ty, matches!(operator, Operator::Eq | Operator::Neq));
    let is_doubtful = match (a.pointee(), b.pointee()) {
        (None, None) => false,
        (Some(x), Some(y)) => !(x.matches(y) || is_equality && meet_in_void(scope, x, y)),
        _ => a.is_integer() && !left.is_null || b.is_integer() && !right.is_null,
    };
    (is_doubtful && operator.is_comparison() && scope.is_gnu())
        .then(|| Diagnostic::warning(span, format!("this compares `{a}` with `{b}` without a cast")))
}

pub(crate) fn subscript<'a>(
    scope: &Environment<'a>,
    left: Value<'a>,
    right: Value<'a>,
    span: Span,
) -> Checked<Signature<'a>> {
    let (a, b) = (sound(left.ty)?, sound(right.ty)?);
    match (a.pointee(), b.pointee()) {
        (Some(result), None) | (None, Some(result)) if a.is_integer() || b.is_integer() => {
            Ok(Signature { result, ..binary(scope, Operator::Add, left, right, span)? })
        }
        _ => refuse(span, format!("cannot index `{a}` with `{b}`")),
    }
}

/// `target op= source`
pub(crate) fn update<'a>(
    scope: &Environment<'a>,
    operator: Operator,
    target: Value<'a>,
    source: Value<'a>,
    span: Span,
) -> Checked<Signature<'a>> {
    match binary(scope, operator, target, source, span)?.scheme {
        scheme @ (Scheme::Plain(_) | Scheme::Offset { swapped: false, .. }) => {
            Ok(Signature { result: target.ty, scheme })
        }
        _ => invalid(operator, target.ty, source.ty, span),
    }
}

pub(crate) fn conditional<'a>(
    scope: &Environment<'a>,
    then: Value<'a>,
    otherwise: Value<'a>,
    span: Span,
    arena: &'a Heap,
) -> Checked<Type<'a>> {
    let (a, b) = (sound(then.ty)?, sound(otherwise.ty)?);
    let pointer =
        |to: Type<'a>, x: Type, y: Type| Ok(to.qualified(x.qualifiers.with(y.qualifiers), arena).pointer(arena));
    match (a.pointee(), b.pointee()) {
        _ if a.is_arithmetic() && b.is_arithmetic() => Ok(a.common(b)),
        (None, None) if a.matches(b) => evaluated(scope, then),
        (Some(_), _) if otherwise.is_null => Ok(a),
        (_, Some(_)) if then.is_null => Ok(b),
        (Some(x), Some(y)) if x.matches(y) => pointer(x.unqualified().composite(y.unqualified(), arena), x, y),
        (Some(x), Some(y)) if meet_in_void(scope, x, y) => pointer(Type::VOID, x, y),
        (Some(x), Some(y)) if scope.strictness().is_permissive => pointer(Type::VOID, x, y),
        _ if scope.is_gnu() && (a.is_void() || b.is_void()) => Ok(Type::VOID),
        _ => refuse(span, format!("the arms of `?:` are `{a}` and `{b}`, which have no common type")),
    }
}
