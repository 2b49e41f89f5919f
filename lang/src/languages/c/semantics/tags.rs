//! Structs, unions and enums: which type a tag means, and how members are laid out.

use ag_core::{Diagnostic, Diagnostics, Heap, Span, Symbol};

use super::checked::{Checked, refuse};
use super::environment::{Environment, Identifier};
use super::types::{Field, Integer, Kind, Layout, Tag, TagKind, Type};

/// Offsets of members have to fit an instruction.
const MAX_RECORD_BYTES: u64 = 1 << 30;

fn new<'a>(kind: TagKind, name: Option<&'a str>, declared: Span, arena: &'a Heap) -> Type<'a> {
    let identity = Symbol::new(&format!("@{}", declared.start()));
    let tag = arena.alloc(Tag { kind, name, identity, declared, layout: None });
    Type::new(if kind == TagKind::Enum { Kind::Enum(Integer::Unsigned, tag) } else { Kind::Record(tag) })
}

fn of_kind<'a>(known: Type<'a>, kind: TagKind, name: Identifier) -> Checked<Type<'a>> {
    match known.tag() {
        Some(tag) if tag.kind != kind => {
            let error = Diagnostic::error(name.span, format!("`{}` is the tag of `{known}` already", name.text));
            Err(error.with_note(tag.declared, "the earlier declaration").into())
        }
        _ => Ok(known),
    }
}

/// The type of `struct name` without braces. Standing alone, it hides the tag of an outer scope.
pub(crate) fn refer<'a>(
    scope: &Environment<'a>,
    kind: TagKind,
    name: Identifier<'a>,
    alone: bool,
    arena: &'a Heap,
) -> Checked<Type<'a>> {
    match if alone && kind != TagKind::Enum { scope.local_tag(name.text) } else { scope.tag(name.text) } {
        Some(known) => of_kind(known, kind, name),
        None if kind == TagKind::Enum => refuse(name.span, format!("`enum {}` is not defined", name.text)),
        None => Ok(new(kind, Some(name.text), name.span, arena)),
    }
}

/// The first mention of `struct name` or the like.
pub(crate) fn declared(scope: &Environment, word: &str, name: &str) -> Option<Span> {
    scope.tag(name)?.tag().filter(|tag| tag.kind == TagKind::of(word)).map(|tag| tag.declared)
}

/// The type that a pair of braces is about to define.
pub(crate) fn open<'a>(
    scope: &Environment<'a>,
    kind: TagKind,
    name: Option<Identifier<'a>>,
    span: Span,
    arena: &'a Heap,
) -> Checked<Type<'a>> {
    let Some((name, known)) = name.and_then(|name| Some((name, scope.local_tag(name.text)?))) else {
        return Ok(new(kind, name.map(|name| name.text), name.map_or(span, |name| name.span), arena));
    };
    match of_kind(known, kind, name)?.tag() {
        Some(tag) if kind == TagKind::Enum || tag.layout.is_some() => Err(defined_twice(tag, name.span).into()),
        _ => Ok(known),
    }
}

fn defined_twice(tag: &Tag, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{tag}` is defined twice")).with_note(tag.declared, "the earlier declaration")
}

/// As in gcc, an enum is `unsigned int` unless it has a negative constant.
pub(crate) fn enumeration<'a>(opened: &Checked<Type<'a>>, is_signed: bool) -> Type<'a> {
    let tag = opened.as_ref().ok().and_then(|ty| ty.tag());
    tag.map_or(Type::ERROR, |tag| Type::new(Kind::Enum(if is_signed { Integer::Int } else { Integer::Unsigned }, tag)))
}

/// The complete struct or union, and what is wrong with its members.
pub(crate) fn close<'a: 'f, 'f>(
    scope: &Environment<'a>,
    opened: &Checked<Type<'a>>,
    members: impl Iterator<Item = &'f Field<'a>>,
    span: Span,
    arena: &'a Heap,
) -> (Type<'a>, Diagnostics) {
    let Some(tag) = opened.as_ref().ok().and_then(|ty| ty.tag()) else { return (Type::ERROR, Diagnostics::new()) };
    let mut fields: Vec<_> = members.copied().collect();
    let mut errors = Diagnostics::from(scope.layout(tag).map(|_| defined_twice(tag, span)));
    let (mut size, mut align, count) = (0_u64, 1, fields.len());
    for (position, field) in fields.iter_mut().enumerate() {
        let may_be_flexible = tag.kind == TagKind::Struct && position > 0 && position + 1 == count;
        let bytes = scope
            .size_of(field.ty)
            .or((may_be_flexible && field.ty.is_open_array()).then_some(0))
            .unwrap_or_else(|| {
                errors.push(Diagnostic::error(
                    field.span,
                    format!("a member needs a complete object type, and `{}` is not one", field.ty),
                ));
                field.ty = Type::ERROR;
                1
            });
        align = align.max(scope.align_of(field.ty));
        field.offset = if tag.kind == TagKind::Union { 0 } else { size.next_multiple_of(scope.align_of(field.ty)) };
        size = size.max(field.offset + bytes.min(MAX_RECORD_BYTES + 1));
    }
    if fields.is_empty() {
        errors.push(Diagnostic::error(span, format!("`{tag}` needs at least one member")));
    } else if size > MAX_RECORD_BYTES {
        errors.push(Diagnostic::error(span, format!("`{tag}` is larger than the limit of 1 GiB")));
    }
    let layout = Layout {
        named: arena.alloc_slice(by_name(scope, &fields, &mut errors)),
        has_const: fields.iter().any(|field| scope.has_const(field.ty)),
        fields: arena.alloc_slice(fields),
        size: size.clamp(1, MAX_RECORD_BYTES).next_multiple_of(align),
        align,
    };
    (Type::new(Kind::Record(arena.alloc(Tag { layout: Some(arena.alloc(layout)), ..*tag }))), errors)
}

fn by_name<'a>(scope: &Environment<'a>, fields: &[Field<'a>], errors: &mut Diagnostics) -> Vec<Field<'a>> {
    let mut named = Vec::new();
    for field in fields {
        match (field.name, field.ty.tag().and_then(|tag| scope.layout(tag))) {
            (None, Some(inner)) => {
                named.extend(inner.named.iter().map(|member| Field { offset: field.offset + member.offset, ..*member }))
            }
            _ => named.push(*field),
        }
    }
    named.sort_by_key(|field| field.name);
    named.dedup_by(|later, first| {
        let repeated = later.name.filter(|_| later.name == first.name);
        if let Some(name) = repeated {
            errors.push(
                Diagnostic::error(later.span, format!("there are two members named `{name}`"))
                    .with_note(first.span, "the earlier one"),
            );
        }
        repeated.is_some()
    });
    named
}
