//! The typing rules for operands, calls and assignments. Those for binary operators are in `operators`.

use ag_core::{Diagnostic, Heap, Monoid, Span};

use super::checked::{Checked, refuse, reported, sound};
use super::declaration::MAX_OBJECT_BYTES;
use super::environment::{Entity, Environment, Meaning};
use super::folding::Known;
use super::types::{Field, Integer, Kind, Qualifiers, Type};

/// Whether an expression designates an object, and what kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Category<'a> {
    Value,
    Object,
    /// An automatic variable, by the place of its declaration.
    Variable(Span),
    /// A `register` variable, or a part of one.
    Register,
    String(&'a [u8]),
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

    pub(crate) fn string(self) -> Option<&'a [u8]> {
        if let Self::String(bytes) = self { Some(bytes) } else { None }
    }
}

/// An operand.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Value<'a> {
    pub(crate) ty: Type<'a>,
    /// Whether it is a null pointer constant.
    pub(super) is_null: bool,
    pub(super) span: Span,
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
    fn expect(self, test: impl FnOnce(Type<'a>) -> bool, wanted: &str) -> Checked<Type<'a>> {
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
        None => refuse(span, format!("`{name}` is not declared")),
        Some(entity) if entity.meaning == Meaning::Typedef => refuse(span, format!("`{name}` is a type, not a value")),
        Some(entity) => Ok(entity.ty),
    }
}

pub(crate) fn function_name<'a>(scope: &Environment<'a>, span: Span) -> Checked<&'a [u8]> {
    scope
        .function()
        .map_or_else(|| refuse(span, "`__func__` outside a function"), |function| Ok(function.name.text.as_bytes()))
}

fn complete<'a>(scope: &Environment<'a>, ty: Type<'a>, span: Span, what: &str) -> Checked<u64> {
    scope
        .size_of(sound(ty)?)
        .map_or_else(|| refuse(span, format!("{what} needs a complete object type, and `{ty}` is not one")), Ok)
}

pub(crate) fn compound_literal<'a>(scope: &Environment<'a>, ty: Type<'a>, span: Span) -> Checked<Type<'a>> {
    let size = complete(scope, ty, span, "a compound literal")?;
    if size > MAX_OBJECT_BYTES {
        refuse(span, "this compound literal is larger than the limit of 1 GiB")
    } else {
        Ok(ty)
    }
}

pub(crate) fn measurement<'a>(scope: &Environment<'a>, ty: Type<'a>, span: Span) -> Checked<Type<'a>> {
    complete(scope, ty, span, "this operator").map(|_| Type::of(Integer::UnsignedLong))
}

pub(crate) fn varargs<'a>(scope: &Environment<'a>, span: Span, arena: &'a Heap) -> Checked<Type<'a>> {
    match scope.function() {
        Some(function) if function.signature.is_variadic => Ok(Type::CHAR.pointer(arena)),
        _ => refuse(span, "`va_start` in a function without `...`"),
    }
}

pub(crate) fn next_vararg<'a>(
    scope: &Environment<'a>,
    list: Type<'a>,
    category: Category,
    ty: Type<'a>,
    span: Span,
) -> Checked<Type<'a>> {
    complete(scope, ty, span, "`va_arg`")?;
    if !modifiable(scope, list, category, span)?.is_pointer() {
        return refuse(span, format!("`va_arg` needs a `va_list`, not `{list}`"));
    }
    if ty.decays() || !ty.matches(ty.as_argument()) {
        return refuse(
            span,
            format!("no argument of `...` has the type `{ty}`, because it is converted when it is passed"),
        );
    }
    Ok(ty.unqualified())
}

pub(crate) fn call<'a>(scope: &Environment<'a>, callee: Value<'a>, given: usize, span: Span) -> Checked<Type<'a>> {
    let Some(function) = callee.expect(|ty| ty.callee().is_some(), "a function")?.callee() else { return reported() };
    if let Some(wanted) = function.parameters.map(<[_]>::len)
        && (given < wanted || (given > wanted && !function.is_variadic))
    {
        let (least, plural) = (if function.is_variadic { "at least " } else { "" }, if wanted == 1 { "" } else { "s" });
        let ty = callee.ty.pointee().unwrap_or(callee.ty);
        return refuse(
            span,
            format!("a function of type `{ty}` takes {least}{wanted} argument{plural}, but this call passes {given}"),
        );
    }
    if !function.result.is_void() {
        complete(scope, function.result, span, "the result of a call")?;
    }
    Ok(function.result)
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
    if to.is_scalar() && from.is_scalar() && !mixes_floats_and_pointers {
        Ok(to)
    } else {
        refuse(span, format!("cannot cast `{from}` to `{to}`"))
    }
}

pub(crate) fn address<'a>(ty: Type<'a>, category: Category, span: Span, arena: &'a Heap) -> Checked<Type<'a>> {
    match (sound(ty)?, category) {
        (_, Category::Value) => refuse(span, "only an lvalue or a function has an address"),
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

/// Whether one of two pointees is `void` and the other an object.
pub(super) fn meet_in_void(a: Type, b: Type) -> bool {
    (a.is_void() && b.function().is_none()) || (b.is_void() && a.function().is_none())
}

/// Conversion as if by assignment. The words fill in "cannot `verb` `T` `link` `U`".
pub(crate) fn assignable<'a>(
    scope: &Environment<'a>,
    to: Type<'a>,
    from: Value<'a>,
    verb: &str,
    link: &str,
) -> Checked<Type<'a>> {
    let (to, ty) = (sound(to)?.unqualified(), sound(from.ty)?);
    let reason = match (to.pointee(), ty.pointee()) {
        _ if to.is_arithmetic() && ty.is_arithmetic() => return Ok(to),
        _ if to.is_record() && to.matches(ty) => return evaluated(scope, from),
        (Some(_), _) if from.is_null => return Ok(to),
        (None, Some(_)) if to.integer() == Some(Integer::Bool) => return Ok(to),
        (Some(ours), Some(theirs)) if ours.matches(theirs) || meet_in_void(ours, theirs) => {
            if ours.qualifiers.includes(theirs.qualifiers) {
                return Ok(to);
            }
            ", which discards qualifiers"
        }
        _ if (to.is_pointer() || to.is_integer()) && (ty.is_pointer() || ty.is_integer()) => " without a cast",
        _ if ty.is_void() => return refuse(from.span, format!("cannot {verb} `void`")),
        _ => "",
    };
    refuse(from.span, format!("cannot {verb} `{ty}` {link} `{to}`{reason}"))
}

pub(crate) fn returned<'a>(
    scope: &Environment<'a>,
    ty: Type<'a>,
    result: Option<Value<'a>>,
    span: Span,
) -> Checked<Type<'a>> {
    match (sound(ty)?.is_void(), result) {
        (true, None) => Ok(ty),
        (true, Some(result)) => {
            sound(result.ty).and_then(|_| refuse(result.span, "a `void` function cannot return a value"))
        }
        (false, None) => refuse(span, format!("this function has to return `{ty}`")),
        (false, Some(result)) => assignable(scope, ty, result, "return", "as"),
    }
}

/// `constant` is `Some` where the initialiser has to have one.
pub(crate) fn initialiser<'a>(
    scope: &Environment<'a>,
    ty: Type<'a>,
    value: Value<'a>,
    characters: Option<&[u8]>,
    constant: Option<Option<Known>>,
) -> Checked<()> {
    if let Some(characters) = characters {
        let fits = scope.size_of(ty).is_none_or(|size| characters.len() as u64 <= size);
        return if fits { Ok(()) } else { refuse(value.span, format!("this string is too long for `{ty}`")) };
    }
    if ty.decays() && !value.ty.is_error() {
        return refuse(value.span, format!("`{ty}` needs an initialiser in braces"));
    }
    assignable(scope, ty, value, "convert", "to")?;
    match constant.map(|constant| constant.and_then(|known| known.converted(ty.scalar_shape()?))) {
        Some(None) => refuse(value.span, "the initialiser of a static object has to be a constant"),
        _ => Ok(()),
    }
}
