//! The bodies of structs, unions and enumerations. A type is known, though incomplete, inside its own braces.

use ag_core::{Diagnostics, Rope, code};

use crate::c::semantics::checked::{Checked, errors_of};
use crate::c::semantics::environment::{Entity, Identifier};
use crate::c::semantics::layout::{self, Declared, Placement};
use crate::c::semantics::types::{Field, TagKind, Type};
use crate::c::semantics::words::{Specified, Words};
use crate::c::semantics::{enumerations, tags};

ag_macros::aspect! {
    record | enumeration {
        let name: Option<Identifier<'a>> = tag.text.zip(tag.span).map(|(text, &span)| Identifier::new(text, span));
        let placement: Placement = Words::placement(leading.said.chain(trailing.said));
        self.errors += errors_of(&self.opened);
    }

    collect fields: Rope<Declared<'a>> on Members, Member;
    inh specified: Specified<'a> on Member;

    record {
        let opened: Checked<Type<'a>> = tags::open(&self.scope, TagKind::of(word.text), self.name, word.span, self.arena);
        members.scope = self.scope.declaring_tag(self.opened.clone().unwrap_or(Type::ERROR));
        let closed: (Type<'a>, Diagnostics) =
            tags::close(&members.after, &self.opened, members.fields.flatten(), self.placement, self.span, self.arena);
        self.said = Words::Defined(self.closed.0);
        self.after = members.after.declaring_tag(self.closed.0);
        self.errors += self.closed.1.clone();
    }
    members {
        items.specified = specifiers.specified;
        self.errors += specifiers.specified.only_a_type("a member", specifiers.span);
        if items.is_empty() && specifiers.specified.is_anonymous_record {
            let field = Field::new(None, specifiers.specified.ty, specifiers.span);
            self.fields.push(Declared { field, width: None, placement: specifiers.specified.placement });
        } else if items.is_empty() {
            self.errors.push(self.scope.strictness().lapse(self.span, "this declares no member"));
        }
        if end.is_some() { self.errors.push(self.scope.strictness().lapse(self.span, "this member needs a `;` after it")); }
    }
    member {
        declarator.base = self.specified.ty;
        let field: Field<'a> = Field::new(declarator.name.map(|name| name.text), declarator.type, declarator.name.map_or(self.span, |name| name.span));
        let width: Option<Checked<u8>> = bits.integer.zip(bits.span).map(|(&written, &span)| layout::width(&self.scope, self.field, written, span));
    }
    padding {
        let field: Field<'a> = Field::new(None, self.specified.ty, self.span);
        let width: Option<Checked<u8>> = Some(layout::width(&self.scope, self.field, bits.integer, bits.span));
    }
    member | padding {
        bits.purpose = "the width of a bit-field";
        let placement: Placement = self.specified.placement.with(Words::placement(attributes.said));
        self.fields = code![Declared { field: self.field, width: self.width.clone().and_then(Result::ok), placement: self.placement }];
        self.errors += self.width.as_ref().map(errors_of).unwrap_or_default();
        self.errors += self.placement.check(&self.scope, self.field.ty, self.width.is_none(), self.field.span);
    }

    // Each constant is one more than the last, unless it says otherwise.
    chain proposed -> following: i128 on Enumerator;
    syn number: i128 on Enumerator;

    enumeration {
        enumerators.proposed = 0;
        let opened: Checked<Type<'a>> = tags::open(&self.scope, TagKind::Enum, self.name, self.span, self.arena);
        let underlying: Option<Type<'a>> = given.specified.map(|specified| specified.ty);
        self.said = Words::Defined(enumerations::close(&self.opened, enumerators.number.copied(), self.underlying, self.placement, self.arena));
        self.after = enumerators.after.declaring_tag(self.said.ty());
        if let Some((ty, &span)) = self.underlying.zip(given.span) {
            self.errors += enumerations::check_given(&self.scope, ty, enumerators.number.copied(), span);
        }
    }
    enumerator {
        given.purpose = "the value of an enumerator";
        self.number = given.integer.copied().flatten().unwrap_or(self.proposed);
        self.following = self.number + 1;
        let identifier: Identifier<'a> = Identifier::new(name.text, name.span);
        let entity: Entity<'a> = enumerations::constant(self.number, name.span);
        self.after = given.after.declaring(Some(self.identifier), self.entity);
        self.errors += self.scope.clash(Some(self.identifier), self.entity);
        self.errors += enumerations::check(&self.scope, self.identifier, self.number, self.span);
    }
}
