//! The types that declarators derive, and those that they may not.

use ag_core::{Diagnostic, Diagnostics, Heap, Span};
use rustc_hash::FxHashSet;

use super::checked::{Checked, refuse, reported, sound};
use super::environment::{Context, Environment, Identifier};
use super::folding::Known;
use super::types::{Array, Field, Function, Kind, Qualifiers, Type};
use super::typing::Value;
use super::unknown;
use crate::c::headers;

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

/// What stands in the brackets of an array declarator.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Length<'a> {
    Absent,
    Star,
    Given(Value<'a>, Option<Known>),
}

pub(crate) fn array<'a>(
    scope: &Environment<'a>,
    element: Type<'a>,
    length: Length<'a>,
    bracketed: Qualifiers,
    span: Span,
    arena: &'a Heap,
) -> Checked<Type<'a>> {
    let Some(size) = scope.extent_of(sound(element)?) else {
        return refuse(span, format!("an array needs a complete element type, and `{element}` is not one"));
    };
    let is_parameter = matches!(scope.context(), Context::Prototype | Context::OldParameters);
    let count = match length {
        Length::Absent => {
            return bounded(Type::of_array(Array { element, length: None, variable: None, bracketed }, arena), span);
        }
        Length::Star if is_parameter => None,
        Length::Star => return refuse(span, "only a parameter can have `[*]`"),
        Length::Given(value, constant) => match constant.filter(|_| value.ty.is_integer()).and_then(Known::exact) {
            _ if sound(value.ty).is_err() => return reported(),
            None if !value.ty.is_integer() || !is_parameter && scope.function().is_none() => {
                return refuse(value.span, "the length of an array has to be an integer constant");
            }
            Some(count) if count < i128::from(!scope.is_gnu()) => {
                return refuse(span, "the length of an array has to be positive");
            }
            Some(count) if count * i128::from(size.fixed().unwrap_or(1).max(1)) > i64::MAX.into() => {
                return refuse(span, "this array is too large");
            }
            count => count.map(|count| count as u64),
        },
    };
    let variable = (count.is_none() || size.fixed().is_none()).then_some(span);
    bounded(Type::of_array(Array { element, length: count, variable, bracketed }, arena), span)
}

/// The parameters of an old-style definition, by the declarations that have made `scope`.
pub(crate) fn listed<'a>(
    scope: &Environment<'a>,
    names: impl Iterator<Item = Identifier<'a>>,
    arena: &'a Heap,
) -> &'a [Field<'a>] {
    let field = |name: Identifier<'a>| {
        let (ty, span) = scope.local(name.text).map_or((Type::ERROR, name.span), |entity| (entity.ty, entity.declared));
        Field::new(Some(name.text), ty, span)
    };
    arena.alloc_slice(names.map(field))
}

/// `declared` has the place of each name that the declarations before the body declare.
pub(crate) fn check_listed<'a>(
    scope: &Environment<'a>,
    names: impl Iterator<Item = Identifier<'a>>,
    declared: impl Iterator<Item = Span>,
    is_definition: bool,
) -> Diagnostics {
    let (mut errors, mut seen) = (Diagnostics::new(), FxHashSet::default());
    for Identifier { text, span } in names {
        match scope.local(text) {
            None if is_definition && headers::declaring(text).is_none() => {
                errors.push(Diagnostic::error(span, format!("the parameter `{text}` has no type")));
            }
            Some(entity) if !seen.insert(entity.declared) => {
                errors.push(Diagnostic::error(span, format!("`{text}` is listed twice")))
            }
            Some(_) if is_definition => {}
            _ => errors.push(unknown::type_name(scope, text, span)),
        }
    }
    let strangers = declared.filter(|span| !seen.contains(span));
    strangers.for_each(|span| errors.push(Diagnostic::error(span, "this is not one of the function's parameters")));
    errors
}

pub(crate) fn old_style<'a>(
    result: Type<'a>,
    listed: &'a [Field<'a>],
    span: Span,
    arena: &'a Heap,
) -> Checked<Type<'a>> {
    let plain = function(result, [].iter(), false, span, arena)?;
    Ok(plain.function().map_or(plain, |function| Type {
        kind: Kind::Function(arena.alloc(Function { listed, ..*function })),
        ..plain
    }))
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
    let function = arena.alloc(Function { result: result.unqualified(), parameters, is_variadic, listed: &[] });
    bounded(Type { weight, ..Type::new(Kind::Function(function)) }, span)
}
