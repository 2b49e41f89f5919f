//! Reconciles all declarations that share a name through linkage.

use std::collections::hash_map::Entry;

use ag_assembler::Name;
use ag_core::{Diagnostic, Diagnostics, Heap, Monoid, Span};
use rustc_hash::FxHashMap;

use super::declaration::{Body, check_size};
use super::environment::{Entity, Environment, Identifier, Linkage, Meaning};
use super::types::{Kind, Type};
use super::words::{Specified, Storage};

/// One declaration with linkage, or the sum of several.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Linked<'a> {
    name: Identifier<'a>,
    symbol: Name,
    linkage: Linkage,
    ty: Type<'a>,
    definition: Option<Span>,
    /// `int x;` defines `x` as zero, unless something else defines it.
    is_tentative: bool,
    /// Declarations that are all `inline` and not `extern` leave the function's definition to another file, if any has one.
    is_inline: bool,
}

impl<'a> Linked<'a> {
    pub(crate) fn of(
        scope: &Environment<'a>,
        name: Option<Identifier<'a>>,
        entity: Entity<'a>,
        specified: &Specified,
        body: Body,
    ) -> Option<Self> {
        let (name, Meaning::Static(symbol, Some(linkage))) =
            (name.filter(|name| !scope.rules().yields(name.span))?, entity.meaning)
        else {
            return None;
        };
        let is_extern = specified.storage == Some(Storage::Extern);
        let is_tentative = body == Body::None && !is_extern && entity.ty.function().is_none();
        Some(Self {
            name,
            symbol,
            linkage,
            ty: entity.ty,
            definition: (body != Body::None).then_some(name.span),
            is_tentative,
            is_inline: specified.is_inline && !is_extern || scope.function().is_some(),
        })
    }

    fn conflict(&self, later: &Self) -> Option<Diagnostic> {
        let name = later.name.text;
        // A definition with `()` has no parameters, though its type does not say so.
        let parameters = |linked: &Self| {
            Some(
                linked
                    .ty
                    .function()?
                    .parameters
                    .or(linked.definition.and(linked.ty.function().map(|it| it.listed)))?
                    .len(),
            )
        };
        let (message, earlier) = if !self.ty.is_compatible(later.ty)
            || parameters(self).zip(parameters(later)).is_some_and(|(a, b)| a != b)
        {
            (format!("`{name}` is declared as `{}`, but was `{}`", later.ty, self.ty), self.name.span)
        } else if self.linkage != later.linkage {
            (format!("`{name}` is declared both with and without `static`"), self.name.span)
        } else {
            (format!("`{name}` is defined twice"), later.definition.and(self.definition)?)
        };
        Some(Diagnostic::error(later.name.span, message).with_note(earlier, "the earlier declaration"))
    }
}

#[derive(Debug)]
pub(crate) struct Tentative {
    pub(crate) symbol: Name,
    pub(crate) span: Span,
    pub(crate) size: u64,
    pub(crate) align: u64,
}

#[derive(Debug, Default)]
pub(crate) struct Linking {
    pub(crate) errors: Diagnostics,
    /// The objects that only tentative definitions define.
    pub(crate) tentative: Vec<Tentative>,
    /// The names with internal linkage.
    pub(crate) local: Vec<Name>,
    /// The names whose definition gives way to that of another file.
    pub(crate) weak: Vec<Name>,
}

impl Linking {
    /// `scope` is that at the end of the file.
    pub(crate) fn of<'a: 'd, 'd>(
        declarations: impl Iterator<Item = &'d Linked<'a>> + Clone,
        scope: &Environment<'a>,
        arena: &'a Heap,
    ) -> Self {
        let mut linking = Self::default();
        let mut merged: Vec<Linked> = Vec::with_capacity(declarations.clone().count());
        let mut positions = FxHashMap::default();
        for later in declarations {
            let earlier = match positions.entry(later.symbol) {
                Entry::Occupied(known) => &mut merged[*known.get()],
                Entry::Vacant(new) => {
                    new.insert(merged.len());
                    merged.push(*later);
                    continue;
                }
            };
            if let Some(conflict) = earlier.conflict(later) {
                linking.errors.push(conflict);
            } else {
                earlier.ty = later.ty.composite(earlier.ty, arena);
                earlier.is_inline &= later.is_inline;
                earlier.definition = earlier.definition.or(later.definition);
                earlier.is_tentative |= later.is_tentative;
            }
        }
        for linked in &merged {
            let is_weak = if linked.definition.is_some() {
                linked.is_inline
            } else {
                linked.is_tentative && scope.rules().merges_tentative
            };
            match linked.linkage {
                Linkage::Internal => linking.local.push(linked.symbol),
                Linkage::External => linking.weak.extend(is_weak.then_some(linked.symbol)),
            }
        }
        for object in merged.iter().filter(|object| object.is_tentative && object.definition.is_none()) {
            // An array that never gets a length has one element.
            let ty = match object.ty.kind {
                Kind::Array(array)
                    if array.length.is_none() && (object.linkage == Linkage::External || scope.is_gnu()) =>
                {
                    let advice = format!("`{}` is never given a length, so it has one element", object.name.text);
                    linking.errors.combine(scope.strictness().advice(object.name.span, advice));
                    array.element
                }
                _ => object.ty,
            };
            linking.errors.combine(check_size(scope, ty, object.name.text, object.name.span));
            linking.tentative.extend(scope.size_of(ty).map(|size| Tentative {
                symbol: object.symbol,
                span: object.name.span,
                size,
                align: scope.align_of(object.ty),
            }));
        }
        linking
    }
}
