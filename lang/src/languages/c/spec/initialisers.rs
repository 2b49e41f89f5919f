//! Which part of an object each initialiser fills.
//!
//! A cursor runs through the entries of a list. Designators move it, and an expression takes it as
//! deep as braces have been left out.

use ag_core::Diagnostic;

use crate::languages::c::semantics::checked::{Checked, errors_of};
use crate::languages::c::semantics::cursor::{Cursor, Part};
use crate::languages::c::semantics::typing;

ag_macros::aspect! {
    chain cursor -> next_cursor: &'a Cursor<'a> on Initialiser, Entry, Designator;
    /// Whether the object is filled before the program starts, and so needs constants.
    broadcast is_static: bool on Initialiser, Entry;
    /// The length that this gives to an array that has none.
    syn extent: u64 on Initialiser, Entry;
    syn covers_list: bool on Initialiser = false;
    inh is_first: bool on Designator;

    declared {
        initialiser.is_static = !self.entity.is_automatic();
        initialiser.cursor = Cursor::whole(self.before.initialisable(declarator.type), self.entity.is_automatic(), self.arena);
    }
    compound_literal {
        let is_static: bool = self.scope.function().is_none();
        initialiser.is_static = self.is_static;
        initialiser.cursor = Cursor::whole(self.scope.initialisable(target.type), !self.is_static, self.arena);
    }

    braced | single { self.errors += errors_of(&self.part); }
    braced {
        let part: Checked<Part<'a>> = self.cursor.part(&self.scope, self.span);
        entries.cursor = Cursor::inside(&self.part, self.arena);
        self.next_cursor = self.cursor.advanced(&self.scope, self.arena);
        self.extent = entries.extent.copied().max().unwrap_or(1);
        if entries.is_empty() {
            self.errors.push(Diagnostic::error(self.span, "an initialiser list needs an entry in C17; write `{0}`"));
        }
    }
    single {
        let place: &'a Cursor<'a> = self.cursor.settled(&self.scope, expression.type, expression.category, self.arena);
        let part: Checked<Part<'a>> = self.place.part(&self.scope, self.span);
        self.next_cursor = self.place.advanced(&self.scope, self.arena);
        // The characters, if they fill an array and are not pointed to.
        let characters: Option<&'a [u8]> = expression.category.string().filter(|_| self.part.as_ref().is_ok_and(|part| part.ty.is_character_array()));
        self.extent = self.characters.map_or(1, |characters| characters.len() as u64 + 1);
        self.covers_list = self.characters.is_some() && self.place.is_whole();
        self.errors += errors_of(&self.part.as_ref().map_or(Ok(()), |part| {
            typing::initialiser(&self.scope, part.ty, expression.value, self.characters, self.is_static.then_some(expression.constant))
        }));
    }
    entry {
        designators[i].is_first = i == 0;
        self.extent = if initialiser.covers_list { initialiser.extent } else { initialiser.cursor.outermost_index().saturating_add(1) };
    }

    at_member | at_index {
        let start: &'a Cursor<'a> = if self.is_first { self.cursor.rewound(self.arena) } else { self.cursor.entered(&self.scope, self.arena) };
        self.next_cursor = self.moved.clone().unwrap_or_else(|_| Cursor::lost(self.arena));
        self.errors += errors_of(&self.moved);
    }
    at_member { let moved: Checked<&'a Cursor<'a>> = self.start.at_member(&self.scope, name.text, name.span, self.arena); }
    at_index { let moved: Checked<&'a Cursor<'a>> = self.start.at_index(position.integer, position.span, self.arena); }
}
