//! What a declaration makes of its name: a typedef, an automatic or static object, or a function.

use ag_core::{Diagnostic, Rope, code};

use crate::languages::c::semantics::declaration::{self, Body};
use crate::languages::c::semantics::environment::Entity;
use crate::languages::c::semantics::linkage::{Linked, Linking};
use crate::languages::c::semantics::types::Type;
use crate::languages::c::semantics::words::Specified;

ag_macros::aspect! {
    inh specified: Specified<'a> on Declared;
    /// Declarations with linkage. Wherever they stand, those of one name have to agree.
    collect linked: Rope<Linked<'a>> on Declaration, Declared, Statement;

    unit {
        let linking: Linking = Linking::of(declarations.linked.flatten(), &declarations.after);
        self.errors += self.linking.errors.clone();
        if declarations.is_empty() {
            self.errors.push(Diagnostic::error(self.span, "a translation unit needs at least one declaration"));
        }
    }
    external | declaration {
        items.specified = specifiers.specified;
        if items.is_empty() && !specifiers.specified.declares_tag {
            self.errors.push(Diagnostic::error(self.span, "this declares nothing"));
        }
    }
    assertion {
        condition.purpose = "a static assertion";
        if condition.integer == Some(0) {
            let failure = format!("static assertion failed: {}", message.text.collect::<String>());
            self.errors.push(Diagnostic::error(condition.span, failure));
        }
    }

    declared {
        let provides: Body = if initialiser.is_some() { Body::Initialiser } else { Body::None };
        let type: Type<'a> = declarator.type.with_length(initialiser.extent.copied(), self.arena);
        self.errors += declaration::check_object(&self.before, self.entity.with_type(self.type), declarator.name, self.provides);
    }
    definition {
        let provides: Body = Body::Function;
        let type: Type<'a> = declarator.type;
        self.errors += declaration::check_definition(&self.before, self.type, declarator.parameter_scope.as_ref(), declarator.span);
    }
    declared | definition {
        declarator.base = self.specified.ty;
        let entity: Entity<'a> = declaration::entity(&self.before, self.specified.storage, declarator.name, declarator.type);
        self.errors += declaration::check_storage(&self.before, &self.specified, self.entity, self.provides);
        self.errors += self.before.clash(declarator.name, self.entity);
        self.linked += code![Linked::of(declarator.name, self.entity.with_type(self.type), self.specified.storage, self.provides)];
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
}
