//! What an editor knows of the names. A method is one symbol with those that it overrides.

use ag_core::editor::SymbolKind::{Field, Variable};

ag_macros::aspect! {
    class { declare name as Class; }
    declarator { declare name as self.field.map_or(Variable, |_| Field) = format!("{} {}", self.declared, self.id); }
    parameter { declare name as Parameter; }
    method { declare name as Method; refer name = self.class->overridden(self.node); }
    // The default constructor has the place of its class.
    constructor { declare Some(name.span).filter(|it| *it != self.span) as Constructor; }
    constructor { refer Some(name.span).filter(|it| *it != self.span) = self.class; }
    type { refer name = |id| self.program->class_named(id, self.class->in_library); }
    variable { refer name = |id| self.variable(id); refer name = |id| self.program->class_named(id, false); }
    select { refer name = |id| object.type.class()?->field(id).filter(|it| it->is_seen_from(self.class)); }
    call | own_call { refer name = self.callee; }
    variable | own_call { refer name = |id| self.class->method(id, self.class); }
    select | call { refer name = |id| object.type.class()?->method(id, self.class); }
    syn is_seen_from(class: ref Class): bool on Variable = !self.field.is_some_and(|it| it.is_private()) || self.class == class;
    syn method(id: &'a str, caller: ref Class): Option<ref Method> on Class =
        self.methods_named(id).into_iter().find(|it| it->exists && (!it->modifiers.is_private() || it->class == caller));
    syn parameter(at: usize): Option<&'a str> on Method = parameters.id.nth(at).copied();
    invocation { hint before arguments = |at| self.callee.filter(|it| !it->class->in_library)?->parameter(at).map(|it| format!("{it}:")); }
    Expr { hover self = self.type; }
}
