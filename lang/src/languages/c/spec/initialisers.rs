//! Which part of an object each initialiser fills, and with what if that is a constant.
//!
//! A cursor runs through the entries of a list. Designators move it, and an expression takes it as
//! deep as braces have been left out.

use ag_core::{Diagnostic, Rope, code};

use crate::c::semantics::assignment;
use crate::c::semantics::checked::{Checked, errors_of};
use crate::c::semantics::contents::Datum;
use crate::c::semantics::cursor::{Cursor, Part};
use crate::c::semantics::declaration::MAX_OBJECT_BYTES;
use crate::c::semantics::filling::{self, Filled, Range};
use crate::c::semantics::literals::Text;

ag_macros::aspect! {
    chain cursor -> next_cursor: &'a Cursor<'a> on Initialiser, Entry, Designator;
    chain filled -> next_filled: Filled<'a> on Initialiser, Entry;
    /// Whether the object is filled before the program starts, and so needs constants.
    broadcast is_static: bool on Initialiser, Entry;
    /// The length that this gives to an array that has none.
    syn extent: u64 on Initialiser, Entry;
    syn covers_list: bool on Initialiser = false;
    /// The part that it fills, and the size of that.
    syn target: Option<(Part<'a>, u64)> on Initialiser;
    syn contents: Rope<Datum<'a>> on Initialiser, Entry;

    declared {
        initialiser.is_static = self.is_static;
        initialiser.cursor = Cursor::whole(self.scope.initialisable(self.entity.ty), !self.is_static, self.arena);
        // The initialiser of a flexible array member makes a static object larger than its type.
        let size: Option<u64> = self.scope.size_of(self.type).map(|size| size.max(initialiser.next_filled.reach));
        if self.type.variable().is_some() && initialiser.extent.is_some_and(|&extent| extent > 0) {
            self.errors.push(Diagnostic::error(self.span, "an array of variable length can have no initialiser but `{}`"));
        } else if self.size != self.scope.size_of(self.type) && !(self.is_static && self.size <= Some(MAX_OBJECT_BYTES)) {
            self.errors.push(Diagnostic::error(self.span, "only a static object of up to 1 GiB can initialise a flexible array member"));
        }
    }
    compound_literal {
        let is_static: bool = self.scope.function().is_none() || self.scope.folds();
        initialiser.is_static = self.is_static;
        initialiser.cursor = Cursor::whole(self.scope.initialisable(target.type), !self.is_static, self.arena);
        if self.scope.size_of(self.type).is_some_and(|size| size < initialiser.next_filled.reach && !self.type.is_error()) {
            self.errors.push(Diagnostic::error(self.span, "a compound literal cannot initialise a flexible array member"));
        }
    }
    declared | compound_literal { initialiser.filled = Filled::default(); }

    braced | single {
        let part: Checked<Part<'a>> = self.place.part(&self.scope, self.span);
        self.target = self.part.as_ref().ok().filter(|part| !part.ty.is_error())
            .and_then(|&part| Some((part, self.scope.size_of(part.ty.with_length(Some(self.extent), self.arena))?)));
        self.next_cursor = self.place.advanced(&self.scope, self.arena);
        let entered: Filled<'a> = self.filled.entering(&self.scope, self.place, self.arena);
        // A list or a string sets all of its part, and a union starts anew with another member. What is not mentioned is zero.
        let blanks: [Option<(u64, u64)>; 2] = [self.entered.switched, self.place.stale_bytes(&self.scope, self.extent).filter(|_| self.sets_all)];
        let zeroed: Rope<Datum<'a>> = self.blanks.iter().flatten().filter(|_| self.is_static).map(|&(offset, size)| Datum::Zero(offset, size)).collect();
        self.errors += errors_of(&self.part);
    }
    braced {
        let place: &'a Cursor<'a> = self.cursor;
        let sets_all: bool = true;
        entries.cursor = Cursor::inside(&self.part, self.arena);
        entries.filled = self.entered;
        self.next_filled = entries.next_filled.reaching(self.target.map(|(part, size)| (part.offset, size)));
        self.extent = entries.extent.copied().max().unwrap_or(0);
        self.contents = code![self.zeroed, entries.contents];
        if entries.is_empty() {
            self.errors += self.scope.strictness().slip(self.span, "an initialiser list needs an entry in C17; write `{0}`");
        }
    }
    single {
        let place: &'a Cursor<'a> = self.cursor.settled(&self.scope, expression.type, expression.category, self.arena);
        // The string, if it fills an array and is not pointed to.
        let characters: Option<&'a Text<'a>> = expression.category.string().filter(|text| self.part.as_ref().is_ok_and(|part| text.fills(part.ty)));
        let sets_all: bool = self.characters.is_some();
        self.extent = self.characters.map_or(1, Text::length);
        self.covers_list = self.characters.is_some() && self.place.is_whole();
        self.next_filled = self.entered.reaching(self.target.map(|(part, size)| (part.offset, part.bits.map_or(size, |bits| bits.bytes.into()))));
        // Of an automatic object, only a `const` scalar is of use as a constant.
        let known: Option<Rope<Datum<'a>>> = filling::data(
            &expression.after, self.target.filter(|(part, _)| self.is_static || part.ty.is_immutable())?, self.characters, expression.constant, expression.location);
        self.contents = code![self.zeroed, self.known];
        if let Ok(Part { ty, .. }) = self.part {
            self.errors += match self.characters {
                Some(text) => assignment::filled(&self.scope, ty, text, expression.span),
                None => assignment::initialised(&self.scope, ty, expression.value, expression.constant, self.is_static && self.known.is_none()),
            };
        }
    }

    inh is_first: bool on Designator;
    syn range: Range on Designator = (1, 0);

    entry {
        designators[i].is_first = i == 0;
        self.extent = match initialiser.covers_list {
            true => initialiser.extent,
            false => initialiser.cursor.outermost_index().saturating_add(1),
        };
        let copies: Checked<Vec<u64>> = filling::distances(designators.range, initialiser.contents.len(), self.span);
        self.contents = code![initialiser.contents, self.copies.iter().flatten().flat_map(|distance| {
            initialiser.contents.iter().map(|datum| datum.moved(distance.wrapping_neg()))
        })];
        self.errors += errors_of(&self.copies);
    }
    at_member | at_index {
        let start: &'a Cursor<'a> = if self.is_first { self.cursor.rewound(self.arena) } else { self.cursor.entered(&self.scope, self.arena) };
        self.next_cursor = self.moved.clone().unwrap_or_else(|_| Cursor::lost(self.arena));
        self.errors += errors_of(&self.moved);
    }
    at_member { let moved: Checked<&'a Cursor<'a>> = self.start.at_member(&self.scope, name.text, name.span, self.arena); }
    at_index {
        let end: Option<i128> = *last.integer.unwrap_or(&position.integer);
        let spanned: Checked<Range> = filling::range(&self.scope, self.start, position.integer.zip(self.end), self.span);
        let moved: Checked<&'a Cursor<'a>> = self.start.at_index(position.integer, position.span, self.arena)
            .and(self.spanned.clone()).and_then(|_| self.start.at_index(self.end, self.span, self.arena));
        self.range = self.spanned.clone().ok().filter(|_| self.moved.is_ok()).unwrap_or((1, 0));
        if last.is_some() { self.errors += self.scope.strictness().extension(self.span, "a range of elements"); }
    }
}
