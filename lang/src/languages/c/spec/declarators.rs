//! Declarators. A type is handed down to the name, and each operator on the way derives a new one from it.

use ag_core::Diagnostic;

use crate::c::schemes::frame::Need;
use crate::c::semantics::checked::{Checked, errors_of};
use crate::c::semantics::derivation::{self, Length};
use crate::c::semantics::environment::{Entity, Environment, Identifier, Meaning};
use crate::c::semantics::scheme::Size;
use crate::c::semantics::types::{Field, Qualifiers, Type};
use crate::c::semantics::words::Storage;

ag_macros::aspect! {
    inh base: Type<'a> on Declarator;
    /// Whether a function's body follows.
    broadcast defines: bool on Declarator = false;
    syn type: Type<'a> on Declarator, TypeName;
    syn name: Option<Identifier<'a>> on Declarator;
    syn is_bare: bool on Declarator = false;
    /// The scope of the parameter list that stands next to the name. A function's body goes on in it.
    syn parameter_scope: Option<Environment<'a>> on Declarator = None;
    syn field: Field<'a> on Parameter;

    definition { declarator.defines = true; }
    named | unnamed {
        self.type = self.base;
        self.is_bare = true;
    }
    named { self.name = Some(Identifier::new(name.text, name.span)); }
    unnamed { self.name = None; }

    pointer | array | function | old_style {
        inner.base = self.derived.clone().unwrap_or(Type::ERROR);
        self.type = inner.type;
        self.name = inner.name;
        self.errors += errors_of(&self.derived);
    }
    pointer | array { self.parameter_scope = inner.parameter_scope; }
    pointer { let derived: Checked<Type<'a>> = derivation::pointer(self.base, Qualifiers::of(qualifiers.text), self.span, self.arena); }
    array {
        let written: Length<'a> = match length.value.zip(length.constant) {
            Some((&value, &constant)) => Length::Given(value, constant),
            None => if star.is_some() { Length::Star } else { Length::Absent },
        };
        let derived: Checked<Type<'a>> =
            derivation::array(&self.scope, self.base, self.written, Qualifiers::of(qualifiers.text), self.span, self.arena);
        // The size of its elements, if its own is only known to the running program.
        let element: Option<Size> = self.derived.as_ref().ok()?.variable().and_then(|_| self.scope.extent_of(self.base));
    }
    function {
        let derived: Checked<Type<'a>> = derivation::function(self.base, parameters.field, more.is_some(), self.span, self.arena);
        self.parameter_scope = if inner.is_bare { Some(parameters.after.clone()) } else { inner.parameter_scope.clone() };
    }
    old_style {
        let identifiers: Vec<Identifier<'a>> = names.text.zip(names.span).map(|(text, &span)| Identifier::new(text, span)).collect();
        let listed: &'a [Field<'a>] = derivation::listed(&declarations.after, self.identifiers.iter().copied(), self.arena);
        let derived: Checked<Type<'a>> = derivation::old_style(self.base, self.listed, self.span, self.arena);
        // A parameter without a declaration has its error here, and none where it is used.
        self.parameter_scope = match inner.is_bare {
            true => Some(self.identifiers.iter().zip(self.listed).filter(|(_, field)| field.ty.is_error()).fold(declarations.after.clone(),
                |scope, (&name, field)| scope.declaring(Some(name), Entity::new(field.span, field.ty, Meaning::Automatic)))),
            false => inner.parameter_scope.clone(),
        };
        self.errors += derivation::check_listed(&declarations.after, self.identifiers.iter().copied(),
                                                declarations.needs.flatten().copied().filter_map(Need::declared), self.defines && inner.is_bare);
        let _ = declarations.linked;
    }

    parameter | type_name { declarator.base = specifiers.specified.ty; }
    parameter {
        self.field = Field::new(declarator.name.map(|name| name.text), declarator.type.adjusted(self.arena),
                                declarator.name.map_or(self.span, |name| name.span));
        let is_register: bool = specifiers.specified.storage == Some(Storage::Register);
        let entity: Entity<'a> =
            Entity::new(self.field.span, self.field.ty, if self.is_register { Meaning::Register } else { Meaning::Automatic });
        self.errors += specifiers.after.clash(declarator.name, self.entity);
        self.errors += specifiers.specified.placement.check(&self.scope, self.field.ty, false, specifiers.span);
        if !self.is_register { self.errors += specifiers.specified.only_a_type("a parameter", specifiers.span); }
    }
    type_name {
        self.type = declarator.type.aligned(specifiers.specified.placement.align);
        self.errors += specifiers.specified.only_a_type("a type name", specifiers.span);
        if declarator.name.is_some() {
            self.errors.push(Diagnostic::error(declarator.span, "a type name declares no identifier"));
        }
    }
}
