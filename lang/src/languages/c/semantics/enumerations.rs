//! The types of enumerations and of their constants, as gcc chooses them.

use ag_core::{Diagnostics, Heap, Span};

use super::checked::Checked;
use super::environment::{Entity, Environment, Identifier, Meaning};
use super::layout::Placement;
use super::types::Integer::{self, *};
use super::types::{Kind, Layout, Tag, Type};

fn holds(integer: Integer, number: i128) -> bool {
    let (bits, is_signed) = (integer.shape().bits(), integer.shape().is_signed());
    if is_signed { matches!(number >> (bits - 1), -1 | 0) } else { number >> bits == 0 }
}

/// A constant is an `int` if it fits one.
pub(crate) fn constant<'a>(number: i128, declared: Span) -> Entity<'a> {
    let integer = [Int, Unsigned, Long].into_iter().find(|&integer| holds(integer, number)).unwrap_or(UnsignedLong);
    Entity::new(declared, Type::of(integer), Meaning::Enumerator(number as i64))
}

pub(crate) fn check(scope: &Environment, name: Identifier, number: i128, span: Span) -> Diagnostics {
    match number {
        _ if holds(Int, number) => Diagnostics::new(),
        _ if holds(Long, number) || holds(UnsignedLong, number) => {
            scope.strictness().slip(span, format!("the value of `{}` does not fit in an `int`", name.text))
        }
        _ => Diagnostics::error(span, format!("the value of `{}` fits no integer type", name.text)),
    }
}

/// The complete type. It is as an `unsigned int`, unless it is given another type, is packed, or needs a sign or more bits.
pub(crate) fn close<'a>(
    opened: &Checked<Type<'a>>,
    numbers: impl Iterator<Item = i128> + Clone,
    given: Option<Type>,
    placement: Placement,
    arena: &'a Heap,
) -> Type<'a> {
    let Some(tag) = opened.as_ref().ok().and_then(|ty| ty.tag()) else { return Type::ERROR };
    let all = [UnsignedChar, SignedChar, UnsignedShort, Short, Unsigned, Int, UnsignedLong];
    let mut fitting = all.into_iter().skip(if placement.is_packed { 0 } else { 4 });
    let integer =
        given.and_then(Type::integer).or_else(|| fitting.find(|&it| numbers.clone().all(|number| holds(it, number))));
    let (integer, none) = (integer.unwrap_or(Long), &[][..]);
    let size = u64::from(integer.shape().bits() / 8);
    let layout = Layout { fields: none, named: none, size, align: size.max(placement.align), has_const: false };
    Type::new(Kind::Enum(integer, arena.alloc(Tag { layout: Some(arena.alloc(layout)), ..*tag })))
}

pub(crate) fn check_given(
    scope: &Environment,
    given: Type,
    mut numbers: impl Iterator<Item = i128>,
    span: Span,
) -> Diagnostics {
    match given.integer().map(|integer| numbers.find(|&number| !holds(integer, number))) {
        None if !given.is_error() => {
            Diagnostics::error(span, format!("an enumeration needs an integer type, and `{given}` is not one"))
        }
        Some(Some(number)) => Diagnostics::error(span, format!("`{given}` cannot hold the constant {number}")),
        _ => scope.strictness().extension(span, "the underlying type of an enumeration"),
    }
}

/// What a typedef stands for. An enumeration may have been defined since.
pub(crate) fn refreshed<'a>(scope: &Environment<'a>, ty: Type<'a>) -> Type<'a> {
    match ty.kind {
        Kind::Enum(_, tag) if tag.layout.is_none() => {
            scope.completed(tag).map_or(ty, |complete| Type { kind: complete.kind, ..ty })
        }
        _ => ty,
    }
}
