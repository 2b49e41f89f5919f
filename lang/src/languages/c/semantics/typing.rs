//! The typing rules for operands. Those for binary operators, calls and assignments have modules of their own.

use ag_core::{Diagnostic, Heap, Monoid, Span};

use super::checked::{Checked, refuse, reported, sound};
use super::declaration::MAX_OBJECT_BYTES;
use super::environment::{Entity, Environment, Meaning};
use super::folding::Known;
use super::literals::Text;
use super::scheme::Size;
use super::types::{Field, Integer, Kind, Qualifiers, Type};
use super::unknown;

/// Whether an expression designates an object, and what kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Category<'a> {
    Value,
    Object,
    /// An automatic variable, by the place of its declaration.
    Variable(Span),
    /// A `register` variable, or a part of one.
    Register,
    String(&'a Text<'a>),
}

impl<'a> Category<'a> {
    pub(crate) fn of(entity: Entity) -> Self {
        match entity.meaning {
            Meaning::Enumerator(_) => Self::Value,
            Meaning::Automatic => Self::Variable(entity.declared),
            Meaning::Register => Self::Register,
            Meaning::Static(..) | Meaning::Typedef => Self::Object,
        }
    }

    pub(crate) fn of_member(self) -> Self {
        if let Self::Value | Self::Register = self { self } else { Self::Object }
    }

    pub(crate) fn string(self) -> Option<&'a Text<'a>> {
        if let Self::String(text) = self { Some(text) } else { None }
    }
}

/// An operand.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Value<'a> {
    pub(crate) ty: Type<'a>,
    /// Whether it is a null pointer constant.
    pub(super) is_null: bool,
    pub(crate) span: Span,
}

impl<'a> Value<'a> {
    #[inline]
    pub(crate) fn of(ty: Type<'a>, constant: Option<Known>, span: Span, arena: &'a Heap) -> Self {
        let may_be_null =
            || ty.is_integer() || ty.pointee().is_some_and(|to| to.is_void() && to.qualifiers == Qualifiers::default());
        Self {
            ty: ty.decayed(arena).unqualified(),
            is_null: constant.and_then(Known::integer) == Some(0) && may_be_null(),
            span,
        }
    }

    /// What `++` adds.
    pub(crate) fn one(span: Span) -> Self {
        Self { ty: Type::INT, is_null: false, span }
    }

    /// Its type, if that passes `test`.
    #[inline]
    pub(super) fn expect(self, test: impl FnOnce(Type<'a>) -> bool, wanted: &str) -> Checked<Type<'a>> {
        match self.ty {
            ty if test(ty) => Ok(ty),
            ty if ty.is_error() => reported(),
            ty => refuse(self.span, format!("expected {wanted}, but this is `{ty}`")),
        }
    }
}

/// The second type, with the errors of both.
pub(crate) fn both<'a>(first: Checked<Type<'a>>, second: Checked<Type<'a>>) -> Checked<Type<'a>> {
    let Err(mut errors) = first else { return second };
    errors.combine(second.err().unwrap_or_default());
    Err(errors)
}

pub(crate) fn variable<'a>(entity: Option<Entity<'a>>, name: &str, span: Span) -> Checked<Type<'a>> {
    match entity {
        None => Err(unknown::value(name, span).into()),
        Some(entity) if entity.meaning == Meaning::Typedef => refuse(span, format!("`{name}` is a type, not a value")),
        Some(entity) => Ok(entity.ty),
    }
}

pub(crate) fn function_name<'a>(scope: &Environment<'a>, span: Span, arena: &'a Heap) -> Checked<&'a Text<'a>> {
    scope.function().map_or_else(
        || refuse(span, "`__func__` outside a function"),
        |function| Ok(Text::plain(function.name.text, arena)),
    )
}

pub(super) fn complete<'a>(scope: &Environment<'a>, ty: Type<'a>, span: Span, what: &str) -> Checked<u64> {
    scope
        .size_of(sound(ty)?)
        .map_or_else(|| refuse(span, format!("{what} needs a complete object type, and `{ty}` is not one")), Ok)
}

pub(crate) fn compound_literal<'a>(scope: &Environment<'a>, ty: Type<'a>, span: Span) -> Checked<Type<'a>> {
    if ty.variable().is_some() {
        return refuse(span, "a compound literal cannot be an array of variable length");
    }
    let size = complete(scope, ty, span, "a compound literal")?;
    if size > MAX_OBJECT_BYTES {
        refuse(span, "this compound literal is larger than the limit of 1 GiB")
    } else {
        Ok(ty)
    }
}

pub(crate) fn measurement<'a>(scope: &Environment<'a>, ty: Type<'a>, span: Span) -> Checked<Type<'a>> {
    match scope.measure(sound(ty)?) {
        _ if ty.bits != 0 => refuse(span, "a bit-field has no size in bytes"),
        Some(_) => Ok(Type::of(Integer::UnsignedLong)),
        None => complete(scope, ty, span, "this operator").map(|_| Type::ERROR),
    }
}

/// What `sizeof` or `_Alignof` gives.
pub(crate) fn measured<'a>(scope: &Environment<'a>, word: &str, ty: Type<'a>) -> Option<Size> {
    if word == "sizeof" { scope.measure(ty) } else { Some(Size::Fixed(scope.align_of(ty))) }
}

pub(crate) fn in_function<'a>(scope: &Environment<'a>, ty: Type<'a>, span: Span, what: &str) -> Checked<Type<'a>> {
    if scope.function().is_some() { Ok(ty) } else { refuse(span, format!("{what} can only stand in a function")) }
}

/// The operand of `goto *`.
pub(crate) fn destination(operand: Value) -> Checked<Type> {
    operand.expect(Type::is_pointer, "a pointer")
}

pub(crate) fn member<'a>(scope: &Environment<'a>, record: Type<'a>, name: &str, span: Span) -> Checked<Field<'a>> {
    let Kind::Record(tag) = sound(record)?.kind else {
        let advice = if record.pointee().is_some_and(Type::is_record) { "; use `->`" } else { "" };
        return refuse(span, format!("`{record}` is not a struct or a union{advice}"));
    };
    let message = match scope.layout(tag).map(|layout| layout.find(name)) {
        Some(Some(field)) => return Ok(field),
        Some(None) => format!("`{tag}` has no member `{name}`"),
        None => format!("`{tag}` is incomplete here, so it has no members"),
    };
    Err(Diagnostic::error(span, message).with_note(tag.declared, "it is declared here").into())
}

pub(crate) fn pointed_member<'a>(
    scope: &Environment<'a>,
    pointer: Value<'a>,
    name: &str,
    span: Span,
) -> Checked<Field<'a>> {
    member(scope, dereference(pointer)?, name, span)
}

pub(crate) fn cast<'a>(scope: &Environment<'a>, to: Type<'a>, operand: Value<'a>, span: Span) -> Checked<Type<'a>> {
    let (to, from) = (sound(to)?.unqualified(), sound(operand.ty)?);
    if to.is_void() {
        return evaluated(scope, operand).map(|_| to);
    }
    let mixes_floats_and_pointers =
        (to.is_pointer() && from.shape().is_float()) || (from.is_pointer() && to.shape().is_float());
    if to.is_scalar() && from.is_scalar() && !mixes_floats_and_pointers
        || to.is_record() && to.matches(from) && scope.is_gnu()
    {
        Ok(to)
    } else {
        refuse(span, format!("cannot cast `{from}` to `{to}`"))
    }
}

pub(crate) fn address<'a>(ty: Type<'a>, category: Category, span: Span, arena: &'a Heap) -> Checked<Type<'a>> {
    match (sound(ty)?, category) {
        (_, Category::Value) => refuse(span, "only an lvalue or a function has an address"),
        _ if ty.bits != 0 => refuse(span, "a bit-field has no address"),
        (_, Category::Register) => refuse(span, "a `register` variable has no address"),
        _ => Ok(ty.pointer(arena)),
    }
}

pub(crate) fn dereference(pointer: Value) -> Checked<Type> {
    pointer.expect(Type::is_pointer, "a pointer").map(|ty| ty.pointee().unwrap_or(ty))
}

pub(crate) fn arithmetic(operand: Value) -> Checked<Type> {
    operand.expect(Type::is_arithmetic, "a number").map(Type::promoted)
}

pub(crate) fn integral(operand: Value) -> Checked<Type> {
    operand.expect(Type::is_integer, "an integer").map(Type::promoted)
}

pub(crate) fn condition(operand: Value) -> Checked<Type> {
    operand.expect(Type::is_scalar, "a number or a pointer").map(|_| Type::INT)
}

/// Any expression can be evaluated for its effects, unless that would read an object of unknown size.
pub(crate) fn evaluated<'a>(scope: &Environment<'a>, operand: Value<'a>) -> Checked<Type<'a>> {
    if operand.ty.is_record() {
        complete(scope, operand.ty, operand.span, "a value")?;
    }
    Ok(operand.ty)
}

pub(crate) fn modifiable<'a>(
    scope: &Environment<'a>,
    ty: Type<'a>,
    category: Category,
    span: Span,
) -> Checked<Type<'a>> {
    if sound(ty)?.decays() {
        refuse(span, format!("cannot assign to an array or a function, and this is `{ty}`"))
    } else if category == Category::Value {
        refuse(span, "cannot assign to this, because it is not an lvalue")
    } else if scope.has_const(ty) {
        refuse(span, format!("cannot assign to this read-only `{ty}`"))
    } else {
        complete(scope, ty, span, "an assignment").map(|_| ty.unqualified())
    }
}

/// Whether one of two pointees is `void` and the other an object or, in GNU C, anything.
pub(super) fn meet_in_void(scope: &Environment, a: Type, b: Type) -> bool {
    (a.is_void() || b.is_void()) && (scope.is_gnu() || a.function().or(b.function()).is_none())
}
