//! The position of an initialiser within its object.

use std::fmt;

use ag_core::{Heap, Span};

use super::checked::{Checked, refuse, reported, sound};
use super::environment::Environment;
use super::shape::Bits;
use super::types::{Field, Kind, TagKind, Type};
use super::typing::{Category, member};

/// An object, or a member or element of one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part<'a> {
    pub(crate) ty: Type<'a>,
    pub(crate) offset: u64,
    pub(crate) bits: Option<Bits>,
}

impl<'a> Part<'a> {
    fn whole(ty: Type<'a>) -> Self {
        Self { ty, offset: 0, bits: None }
    }
}

/// Points at one part of an aggregate. Cursors never change; moving one makes another.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    aggregate: Part<'a>,
    index: u64,
    /// The enclosing aggregate, if the braces of this one were left out.
    outer: Option<&'a Cursor<'a>>,
    /// Whether it points at the aggregate itself and not into it.
    is_whole: bool,
    /// Whether the part may hold something other than zeros already.
    may_be_stale: bool,
}

impl<'a> Cursor<'a> {
    fn start(aggregate: Part<'a>) -> Self {
        Self { aggregate, index: 0, outer: None, is_whole: false, may_be_stale: false }
    }

    /// For the initialiser of a declaration.
    pub(crate) fn whole(ty: Type<'a>, may_be_stale: bool, arena: &'a Heap) -> &'a Self {
        arena.alloc(Self { is_whole: true, may_be_stale, ..Self::start(Part::whole(ty)) })
    }

    /// For the first entry in a pair of braces.
    pub(crate) fn inside(part: &Checked<Part<'a>>, arena: &'a Heap) -> &'a Self {
        part.as_ref().map_or_else(|_| Self::lost(arena), |&part| arena.alloc(Self::start(part)))
    }

    /// After an error. It accepts anything.
    pub(crate) fn lost(arena: &'a Heap) -> &'a Self {
        arena.alloc(Self::start(Part::whole(Type::ERROR)))
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.is_whole
    }

    fn outermost(&self) -> &Self {
        std::iter::successors(Some(self), |cursor| cursor.outer).last().unwrap_or(self)
    }

    pub(crate) fn outermost_index(&self) -> u64 {
        self.outermost().index
    }

    fn fields(&self, scope: &Environment<'a>) -> &'a [Field<'a>] {
        self.aggregate.ty.tag().and_then(|tag| scope.layout(tag)).map_or(&[], |layout| layout.fields)
    }

    /// `None` past the last part.
    fn current(&self, scope: &Environment<'a>) -> Option<Part<'a>> {
        let within = |ty, offset: u64| Part { ty, offset: self.aggregate.offset.saturating_add(offset), bits: None };
        match self.aggregate.ty.kind {
            Kind::Error => Some(self.aggregate),
            Kind::Array(array) if !self.is_whole => (array.length.is_none_or(|length| self.index < length))
                .then(|| within(array.element, self.index.saturating_mul(scope.size_of(array.element).unwrap_or(0)))),
            Kind::Record(_) if !self.is_whole => {
                let field = self.fields(scope).get(usize::try_from(self.index).ok()?)?;
                (scope.is_gnu() || !field.ty.is_open_array())
                    .then(|| Part { bits: field.bits, ..within(field.ty, field.offset) })
            }
            _ => (self.index == 0).then_some(self.aggregate),
        }
    }

    pub(crate) fn part(&self, scope: &Environment<'a>, span: Span) -> Checked<Part<'a>> {
        let surplus =
            || scope.strictness().lapse(span, format!("`{}` has no room for this initialiser", self.aggregate.ty));
        self.current(scope).ok_or_else(|| surplus().into())
    }

    /// The unions that it points into, from the innermost, each with the member.
    pub(super) fn unions(&self) -> impl Iterator<Item = (Part<'a>, u64)> {
        let is_union = |cursor: &&Self| {
            !cursor.is_whole && cursor.aggregate.ty.tag().is_some_and(|tag| tag.kind == TagKind::Union)
        };
        std::iter::successors(Some(self), |cursor| cursor.outer)
            .filter(is_union)
            .map(|cursor| (cursor.aggregate, cursor.index))
    }

    /// The offset and size of a part that has to be zeroed first: an aggregate, or a scalar that gets no value.
    pub(crate) fn stale_bytes(&self, scope: &Environment<'a>, extent: u64) -> Option<(u64, u64)> {
        let part = self.current(scope).filter(|part| {
            self.may_be_stale && !part.ty.is_error() && part.bits.is_none() && (extent == 0 || !part.ty.is_scalar())
        })?;
        let size = match part.ty.kind {
            Kind::Array(array) if array.length.is_none() => extent.saturating_mul(scope.size_of(array.element)?),
            _ => scope.size_of(part.ty)?,
        };
        Some((part.offset, size))
    }

    /// Points at the first part of the current part.
    pub(crate) fn entered(&'a self, scope: &Environment<'a>, arena: &'a Heap) -> &'a Self {
        let inner =
            |part| arena.alloc(Self { outer: Some(self), may_be_stale: self.may_be_stale, ..Self::start(part) });
        self.current(scope).map_or(self, inner)
    }

    /// Goes down to the part that an expression of this type fills.
    pub(crate) fn settled(
        &'a self,
        scope: &Environment<'a>,
        ty: Type<'a>,
        category: Category,
        arena: &'a Heap,
    ) -> &'a Self {
        let is_filled = |ty| category.string().is_some_and(|text| text.fills(ty));
        if self.outer.is_none() && self.index == 0 && is_filled(self.aggregate.ty) {
            return arena.alloc(Self { is_whole: true, ..*self });
        }
        let is_opened = |part: Part<'a>| match part.ty.kind {
            Kind::Array(_) => !is_filled(part.ty),
            Kind::Record(_) => !part.ty.matches(ty),
            _ => false,
        };
        let mut cursor = self;
        while !cursor.is_whole && cursor.current(scope).is_some_and(is_opened) {
            cursor = cursor.entered(scope, arena);
        }
        cursor
    }

    /// Points at the next part. After a surplus entry the rest of its list is not complained about.
    pub(crate) fn advanced(&'a self, scope: &Environment<'a>, arena: &'a Heap) -> &'a Self {
        if self.current(scope).is_none() {
            return Self::lost(arena);
        }
        let mut cursor = self;
        loop {
            let is_union = cursor.aggregate.ty.tag().is_some_and(|tag| tag.kind == TagKind::Union);
            let next = Self { index: if is_union { u64::MAX } else { cursor.index.saturating_add(1) }, ..*cursor };
            match cursor.outer {
                Some(outer) if next.current(scope).is_none() => cursor = outer,
                _ => return arena.alloc(next),
            }
        }
    }

    /// Where a designation starts: at the aggregate of the innermost braces.
    pub(crate) fn rewound(&self, arena: &'a Heap) -> &'a Self {
        arena.alloc(Self { may_be_stale: true, ..Self::start(self.outermost().aggregate) })
    }

    pub(crate) fn at_index(&self, index: Option<i128>, span: Span, arena: &'a Heap) -> Checked<&'a Self> {
        let (ty, Some(index)) = (sound(self.aggregate.ty)?, index) else { return reported() };
        let Kind::Array(array) = ty.kind else {
            return refuse(span, format!("`{ty}` is not an array, so it has no elements to designate"));
        };
        match u64::try_from(index) {
            Ok(index) if array.length.is_none_or(|length| index < length) => Ok(arena.alloc(Self { index, ..*self })),
            _ => refuse(span, format!("`{ty}` has no element {index}")),
        }
    }

    /// The size of the aggregate's elements.
    pub(super) fn stride(&self, scope: &Environment<'a>) -> u64 {
        if let Kind::Array(array) = self.aggregate.ty.kind { scope.size_of(array.element).unwrap_or(0) } else { 0 }
    }

    /// Where a member of the aggregate is declared.
    pub(crate) fn member(&self, scope: &Environment<'a>, name: &str) -> Option<Span> {
        member(scope, self.aggregate.ty, name, Span::default()).ok().map(|field| field.span)
    }

    pub(crate) fn at_member(
        &'a self,
        scope: &Environment<'a>,
        name: &str,
        span: Span,
        arena: &'a Heap,
    ) -> Checked<&'a Self> {
        member(scope, self.aggregate.ty, name, span)?;
        let holds = |field: &Field<'a>| {
            field.name.map_or_else(|| member(scope, field.ty, name, span).is_ok(), |own| own == name)
        };
        let mut cursor = self;
        loop {
            let Some((index, field)) = (0..).zip(cursor.fields(scope)).find(|(_, field)| holds(field)) else {
                return reported();
            };
            cursor = arena.alloc(Self { index, ..*cursor });
            if field.name.is_some() {
                return Ok(cursor);
            }
            cursor = cursor.entered(scope, arena);
        }
    }
}

impl fmt::Debug for Cursor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_whole {
            write!(f, "all of {}", self.aggregate.ty)
        } else {
            write!(f, "part {} of {}", self.index, self.aggregate.ty)
        }
    }
}
