//! The types that declarators derive, and those that they may not.

use ag_core::{Heap, Span};

use super::checked::{Checked, refuse, reported, sound};
use super::environment::Environment;
use super::types::{Field, Function, Kind, Qualifiers, Type};

/// How many types one type may be made of.
const MAX_WEIGHT: u16 = 2_000;

fn bounded(ty: Type, span: Span) -> Checked<Type> {
    if ty.weight > MAX_WEIGHT { refuse(span, format!("this type has more than {MAX_WEIGHT} parts")) } else { Ok(ty) }
}

pub(crate) fn pointer<'a>(to: Type<'a>, qualifiers: Qualifiers, span: Span, arena: &'a Heap) -> Checked<Type<'a>> {
    if qualifiers.is_restrict() && to.function().is_some() {
        return refuse(span, "a pointer to a function cannot be `restrict`");
    }
    bounded(sound(to)?.pointer(arena).qualified(qualifiers, arena), span)
}

/// `length` is `Some(None)` if one is written that is no constant.
pub(crate) fn array<'a>(
    scope: &Environment<'a>,
    element: Type<'a>,
    length: Option<Option<i64>>,
    span: Span,
    arena: &'a Heap,
) -> Checked<Type<'a>> {
    let Some(size) = scope.size_of(sound(element)?) else {
        return refuse(span, format!("an array needs a complete element type, and `{element}` is not one"));
    };
    match length {
        Some(None) => reported(),
        Some(Some(..=0)) => refuse(span, "the length of an array has to be positive"),
        Some(Some(length)) if length.checked_mul(size as i64).is_none() => refuse(span, "this array is too large"),
        _ => bounded(element.array(length.flatten().map(|length| length as u64), arena), span),
    }
}

pub(crate) fn function<'a: 'p, 'p>(
    result: Type<'a>,
    parameters: impl Iterator<Item = &'p Field<'a>>,
    is_variadic: bool,
    span: Span,
    arena: &'a Heap,
) -> Checked<Type<'a>> {
    if result.decays() {
        return refuse(span, format!("a function cannot return `{result}`"));
    }
    let all = arena.alloc_slice(parameters.copied());
    let parameters = match (all, all.iter().find(|parameter| parameter.ty.is_void())) {
        ([], _) => None,
        ([only], Some(_)) if only.name.is_none() && !is_variadic && only.ty.qualifiers == Qualifiers::default() => {
            Some(&[][..])
        }
        (_, Some(void)) => return refuse(void.span, "`void` has to be the only parameter, without a name"),
        _ => Some(all),
    };
    let weight =
        all.iter().fold(result.weight, |sum, parameter| sum.saturating_add(parameter.ty.weight)).saturating_add(1);
    let function = arena.alloc(Function { result: result.unqualified(), parameters, is_variadic });
    bounded(Type { weight, ..Type::new(Kind::Function(function)) }, span)
}
