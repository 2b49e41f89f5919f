//! Declarators. A type is handed down to the name, and each operator on the way derives a new one from it.

use ag_core::{Diagnostic, Diagnostics};

use crate::languages::c::semantics::checked::{Checked, errors_of};
use crate::languages::c::semantics::derivation;
use crate::languages::c::semantics::environment::{Entity, Environment, Identifier, Meaning};
use crate::languages::c::semantics::types::{Field, Qualifiers, Type};
use crate::languages::c::semantics::words::Storage;

ag_macros::aspect! {
    inh base: Type<'a> on Declarator, Member;
    syn type: Type<'a> on Declarator, TypeName;
    syn name: Option<Identifier<'a>> on Declarator;
    syn is_bare: bool on Declarator = false;
    /// The scope of the parameter list that stands next to the name. A function's body goes on in it.
    syn parameter_scope: Option<Environment<'a>> on Declarator = None;
    syn field: Field<'a> on Parameter;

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
        let derived: Checked<Type<'a>> = derivation::array(&self.scope, self.base, length.integer.copied(), self.span, self.arena);
        length.purpose = "variable-length arrays are not supported; the length of an array";
    }
    function {
        let derived: Checked<Type<'a>> = derivation::function(self.base, parameters.field, more.is_some(), self.span, self.arena);
        self.parameter_scope = if inner.is_bare { Some(parameters.after.clone()) } else { inner.parameter_scope.clone() };
    }
    old_style {
        let derived: Checked<Type<'a>> = Err(Diagnostics::error(self.span, format!(
            "`{}` is not a type, and K&R-style parameter lists are not supported", names.text.next().unwrap_or_default())));
        self.parameter_scope = Some(names.text.zip(names.span).fold(self.scope.nested(), |scope, (text, &span)| {
            scope.declaring(Some(Identifier::new(text, span)), Entity::new(span, Type::ERROR, Meaning::Automatic))
        }));
    }

    parameter | type_name { declarator.base = specifiers.specified.ty; }
    parameter {
        self.field = Field::new(declarator.name.map(|name| name.text), declarator.type.decayed(self.arena),
                                declarator.name.map_or(self.span, |name| name.span));
        let is_register: bool = specifiers.specified.storage == Some(Storage::Register);
        let entity: Entity<'a> =
            Entity::new(self.field.span, self.field.ty, if self.is_register { Meaning::Register } else { Meaning::Automatic });
        self.errors += specifiers.after.clash(declarator.name, self.entity);
        if !self.is_register { self.errors += specifiers.specified.only_a_type("a parameter", specifiers.span); }
    }
    type_name {
        self.type = declarator.type;
        self.errors += specifiers.specified.only_a_type("a type name", specifiers.span);
        if declarator.name.is_some() {
            self.errors.push(Diagnostic::error(declarator.span, "a type name declares no identifier"));
        }
        if specifiers.specified.defines_name {
            let message = "defining a tag or an enumeration inside an expression is not supported";
            self.errors.push(Diagnostic::error(specifiers.span, message));
        }
    }
}
