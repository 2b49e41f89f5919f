//! The words before a declarator: storage class, qualifiers and the base type, with structs, unions and enums.

use ag_core::{Diagnostic, Diagnostics, Rope, code};

use crate::languages::c::semantics::checked::{Checked, errors_of};
use crate::languages::c::semantics::environment::{Entity, Identifier, Meaning};
use crate::languages::c::semantics::tags;
use crate::languages::c::semantics::types::{Field, TagKind, Type};
use crate::languages::c::semantics::words::{Specified, Words};

const BIT_FIELDS: &str = "bit-fields are not supported";

ag_macros::aspect! {
    syn said: Words<'a> on Specifier;
    syn specified: Specified<'a> on Specifiers;
    /// Whether no declarator follows, as in `struct node;`.
    broadcast alone: bool on Specifiers, Specifier;

    external | declaration { specifiers.alone = items.is_empty(); }
    members | parameter | type_name { specifiers.alone = false; }
    specifiers {
        let reading: Checked<Specified<'a>> = Words::read(words.said, self.span, self.arena);
        self.specified = self.reading.clone().unwrap_or_else(|_| Specified::faulty(words.said));
        self.errors += errors_of(&self.reading);
    }

    keyword { self.said = Words::Keyword(self.text); }
    typedef_name { self.said = Words::Named(self.before.lookup(name.text).map_or(Type::ERROR, |entity| entity.ty)); }
    tagged {
        let found: Checked<Type<'a>> = tags::refer(&self.before, TagKind::of(word.text), Identifier::new(tag.text, tag.span),
                                                   self.alone, self.arena);
        self.said = Words::Tagged(self.found.clone().unwrap_or(Type::ERROR));
        self.after = self.before.declaring_tag(self.said.ty());
        self.errors += errors_of(&self.found);
    }

    // Structs and unions. The type is known, though incomplete, inside its own braces.
    collect fields: Rope<Field<'a>> on Members, Member;

    record | enumeration {
        let name: Option<Identifier<'a>> = tag.text.zip(tag.span).map(|(text, &span)| Identifier::new(text, span));
        self.errors += errors_of(&self.opened);
    }
    record {
        let opened: Checked<Type<'a>> = tags::open(&self.before, TagKind::of(word.text), self.name, word.span, self.arena);
        members.before = self.before.declaring_tag(self.opened.clone().unwrap_or(Type::ERROR));
        let closed: (Type<'a>, Diagnostics) =
            tags::close(&members.after, &self.opened, members.fields.flatten(), self.span, self.arena);
        self.said = Words::Defined(self.closed.0);
        self.after = members.after.declaring_tag(self.closed.0);
        self.errors += self.closed.1.clone();
    }
    members {
        items.base = specifiers.specified.ty;
        self.errors += specifiers.specified.only_a_type("a member", specifiers.span);
        let anonymous: bool = items.is_empty() && specifiers.specified.is_anonymous_record;
        if self.anonymous {
            self.fields.push(Field::new(None, specifiers.specified.ty, specifiers.span));
        } else if items.is_empty() {
            self.errors.push(Diagnostic::error(self.span, "this declares no member"));
        }
    }
    member {
        declarator.base = self.base;
        self.fields = code![declarator.name.map(|name| Field::new(Some(name.text), declarator.type, name.span))];
    }
    member { if bits.is_some() { self.errors.push(Diagnostic::error(self.span, BIT_FIELDS)); } }
    padding { self.errors.push(Diagnostic::error(self.span, BIT_FIELDS)); }

    // Enumerations. Each constant is one more than the last, unless it says otherwise.
    chain proposed -> following: i64 on Enumerator;
    syn is_negative: bool on Enumerator;

    enumeration {
        enumerators.proposed = 0;
        let opened: Checked<Type<'a>> = tags::open(&self.before, TagKind::Enum, self.name, self.span, self.arena);
        self.said = Words::Defined(tags::enumeration(&self.opened, enumerators.is_negative.any(|&negative| negative)));
        self.after = enumerators.after.declaring_tag(self.said.ty());
    }
    enumerator {
        let number: i64 = given.integer.copied().flatten().unwrap_or(self.proposed);
        let entity: Entity<'a> = Entity::new(name.span, Type::INT, Meaning::Enumerator(self.number as i32));
        self.following = i64::from(self.number as i32) + 1;
        self.is_negative = self.number < 0;
        self.after = self.before.declaring(Some(Identifier::new(name.text, name.span)), self.entity);
        self.errors += self.before.clash(Some(Identifier::new(name.text, name.span)), self.entity);
        if i32::try_from(self.number).is_err() {
            let message = format!("the value of `{}` does not fit in an `int`", name.text);
            self.errors.push(Diagnostic::error(self.span, message));
        }
    }
}
