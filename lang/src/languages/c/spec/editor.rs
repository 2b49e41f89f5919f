//! What an editor knows of the names. A declaration that refers to an earlier one is the same symbol.

use crate::c::semantics::declaration::symbol_kind;
use crate::c::semantics::jumps::Role;
use crate::c::semantics::{tags, typing};

ag_macros::aspect! {
    declared | definition {
        declare declarator.name.map(|name| name.span) as symbol_kind(self.entity, self.provides) =
            self.defined.spelled(declarator.name?.text);
        refer declarator.name.map(|name| name.span) = self.scope.redeclared(declarator.name?.text, self.entity);
    }
    parameter { declare declarator.name.map(|name| name.span) as Parameter = declarator.type.declaring(declarator.name?.text); }
    member { declare declarator.name.map(|name| name.span) as Field = declarator.type.declaring(declarator.name?.text); }
    enumerator { declare name as Enumerator = self.entity.spelled(name.text); }
    variable { refer name = |id| self.scope.lookup(id).map(|entity| entity.declared); }
    typedef_name { refer name = |id| self.scope.lookup(id).map(|entity| entity.declared); }

    record { declare tag as Struct = self.said.ty(); }
    enumeration { declare tag as Enum = self.said.ty(); }
    record | enumeration { refer tag = self.opened.as_ref().ok()?.tag().map(|known| known.declared); }
    tagged { refer tag = |id| tags::declared(&self.after, word.text, id); }
    dot | arrow { refer name = |id| typing::member(&self.scope, self.within, id, name.span).ok().map(|field| field.span); }
    at_member { refer name = |id| self.start.member(&self.scope, id); }

    labelled { declare name as Label = format!("{}:", name.text); }
    definition {
        refer Vec::from_iter(body.mentions.flatten().filter(|it| it.role != Role::Defined).map(|it| it.name.span)) =
            |id| body.mentions.flatten().find(|it| it.role == Role::Defined && it.name.text == id).map(|it| it.name.span);
    }

    Expression { hover self = Some(self.type).filter(|ty| !ty.is_error()); }
    call { hint before arguments = |at| format!("{}:", callee.value.ty.callee()?.parameters?.get(at)?.name?); }
}
