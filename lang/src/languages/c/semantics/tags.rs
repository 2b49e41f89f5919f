//! Which type a tag means, and the constraints on the members of a struct or a union.

use ag_core::{Diagnostic, Diagnostics, Heap, Monoid, Span, Symbol};

use super::checked::{Checked, refuse};
use super::environment::{Environment, Identifier};
use super::layout::{Arranged, Declared, Placement, arrange};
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

/// Whether one of two declarations of a tag is a built-in header's that gives way to the program's.
fn yields(scope: &Environment, known: Type, name: Identifier) -> bool {
    known.tag().is_some_and(|tag| scope.rules().yields(tag.declared) != scope.rules().yields(name.span))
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
        Some(known) if !(yields(scope, known, name) && of_kind(known, kind, name).is_err()) => {
            of_kind(known, kind, name)
        }
        _ if kind == TagKind::Enum && !scope.is_gnu() => {
            refuse(name.span, format!("`enum {}` is not defined", name.text))
        }
        _ => Ok(new(kind, Some(name.text), name.span, arena)),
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
    let earlier = |name: Identifier| scope.local_tag(name.text).filter(|&known| !yields(scope, known, name));
    let Some((name, known)) = name.and_then(|name| Some((name, earlier(name)?))) else {
        return Ok(new(kind, name.map(|name| name.text), name.map_or(span, |name| name.span), arena));
    };
    match of_kind(known, kind, name)?.tag() {
        Some(tag) if tag.layout.is_some() => Err(defined_twice(tag, name.span).into()),
        _ => Ok(known),
    }
}

fn defined_twice(tag: &Tag, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{tag}` is defined twice")).with_note(tag.declared, "the earlier declaration")
}

/// The complete struct or union, and what is wrong with its members.
pub(crate) fn close<'a: 'f, 'f>(
    scope: &Environment<'a>,
    opened: &Checked<Type<'a>>,
    members: impl Iterator<Item = &'f Declared<'a>> + Clone,
    placement: Placement,
    span: Span,
    arena: &'a Heap,
) -> (Type<'a>, Diagnostics) {
    let Some(tag) = opened.as_ref().ok().and_then(|ty| ty.tag()) else { return (Type::ERROR, Diagnostics::new()) };
    let (mut errors, count) =
        (Diagnostics::from(scope.layout(tag).map(|_| defined_twice(tag, span))), members.clone().count());
    let sized = members.copied().enumerate().map(|(position, mut member)| {
        let Field { ty, span, .. } = member.field;
        let is_flexible = tag.kind == TagKind::Struct && position > 0 && position + 1 == count && ty.is_open_array();
        let size = scope.size_of(ty).or(is_flexible.then_some(0)).filter(|_| !ty.varies).unwrap_or_else(|| {
            let wanted = if ty.varies { "a type of fixed size" } else { "a complete object type" };
            errors.push(Diagnostic::error(span, format!("a member needs {wanted}, and `{ty}` is not one")));
            member.field.ty = Type::ERROR;
            1
        });
        (member, size.min(MAX_RECORD_BYTES + 1))
    });
    let Arranged { fields, size, align } =
        arrange(scope, &sized.collect::<Vec<_>>(), tag.kind == TagKind::Union, placement);
    if fields.is_empty() {
        errors.combine(scope.strictness().slip(span, format!("`{tag}` needs at least one member")));
    } else if size > MAX_RECORD_BYTES {
        errors.push(Diagnostic::error(span, format!("`{tag}` is larger than the limit of 1 GiB")));
    }
    let layout = Layout {
        named: arena.alloc_slice(by_name(scope, &fields, &mut errors)),
        has_const: fields.iter().any(|field| scope.has_const(field.ty)),
        fields: arena.alloc_slice(fields),
        size: size.min(MAX_RECORD_BYTES),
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
