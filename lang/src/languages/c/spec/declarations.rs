//! What a declaration makes of its name: a typedef, an automatic or static object, or a function.

use ag_core::{Diagnostic, Rope, code};

use crate::c::semantics::declaration::{self, Body};
use crate::c::semantics::environment::Entity;
use crate::c::semantics::layout::Placement;
use crate::c::semantics::linkage::{Linked, Linking};
use crate::c::semantics::types::Type;
use crate::c::semantics::words::{Specified, Words};

ag_macros::aspect! {
    inh specified: Specified<'a> on Declared;
    /// Declarations with linkage. Wherever they stand, those of one name have to agree.
    collect linked: Rope<Linked<'a>> on Declaration, Declared, Statement;

    unit {
        let linking: Linking = Linking::of(declarations.linked.flatten(), &declarations.after, self.arena);
        self.errors += self.linking.errors.clone();
        if declarations.is_empty() {
            self.errors += self.rules.strictness.slip(self.span, "a translation unit needs at least one declaration");
        }
    }
    external | declaration {
        items.specified = specifiers.specified;
        if items.is_empty() { self.errors += declaration::check_alone(&self.scope, &specifiers.specified, self.span); }
    }
    stray { self.errors += self.scope.strictness().extension(self.span, "a `;` that ends nothing"); }
    assertion {
        condition.purpose = "a static assertion";
        if condition.integer == Some(0) {
            let reason = message.text.collect::<String>();
            self.errors.push(Diagnostic::error(condition.span, format!("static assertion failed{}{reason}", if reason.is_empty() { "" } else { ": " })));
        }
        if message.is_empty() { self.errors += self.scope.strictness().extension(self.span, "a static assertion without a message"); }
    }

    declared {
        let provides: Body = if initialiser.is_some() { Body::Initialiser } else { Body::None };
        let placement: Placement = self.specified.placement.with(Words::placement(attributes.said));
        let defined: Entity<'a> = self.entity.with_length(initialiser.extent.copied(), self.arena);
        let is_static: bool = !self.entity.is_automatic();
        self.errors += declaration::check_object(&self.scope, self.defined, declarator.name, self.provides);
    }
    definition {
        let provides: Body = Body::Function;
        let placement: Placement = self.specified.placement;
        let defined: Entity<'a> = self.entity;
        self.errors += declaration::check_definition(&self.scope, declarator.type, declarator.parameter_scope.as_ref(), declarator.span);
    }
    declared { let type: Type<'a> = self.defined.ty; }
    declared | definition {
        declarator.base = self.specified.ty;
        let entity: Entity<'a> =
            declaration::entity(&self.scope, self.specified.storage, declarator.name, declarator.type, self.placement, self.arena);
        self.errors += declaration::check_storage(&self.scope, &self.specified, self.entity, self.provides);
        self.errors += self.placement.check(&self.scope, declarator.type, self.entity.has_address(), self.entity.declared);
        self.errors += self.scope.clash(declarator.name, self.entity);
        self.linked += code![Linked::of(&self.scope, declarator.name, self.defined, &self.specified, self.provides)];
    }

    /// Whether a declaration declares only automatic objects, as that of a `for` has to.
    syn is_automatic: bool on Statement, Declaration = true;
    syn is_automatic: bool on Declared = self.entity.is_automatic();

    local { self.is_automatic = declaration.is_automatic; }
    declaration { self.is_automatic = !specifiers.specified.defines_name && items.is_automatic.all(|&automatic| automatic); }
    for {
        if !init.is_automatic {
            self.errors.push(Diagnostic::error(init.span, "a `for` may declare only automatic variables"));
        }
    }
    member_assertion { let _ = assertion.linked; }
    statement_expression { let _ = body.linked; }
}
