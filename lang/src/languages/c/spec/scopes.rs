//! Where each declaration is visible.
//!
//! Whatever can declare a name hands the scope on in a chain. Everything else only reads it.

use crate::languages::c::semantics::environment::Environment;

ag_macros::aspect! {
    chain before -> after: Environment<'a> on Declaration, Declared, Specifiers, Specifier, Members, Enumerator, Parameter,
        Statement;
    broadcast scope: Environment<'a> on Member, Declarator, TypeName, Initialiser, Entry, Designator, Expression, Argument,
        Fixed;

    unit { declarations.before = Environment::default(); }
    assertion { condition.scope = self.before; }

    // A name is in scope from the end of its declarator, and so in its own initialiser.
    declared | definition { declarator.scope = self.before; }
    declared {
        let within: Environment<'a> = self.before.declaring(declarator.name, self.entity);
        initialiser.scope = self.within;
        self.after = if declarator.type.is_open_array() && initialiser.is_some() {
            self.before.declaring(declarator.name, self.entity.with_type(self.type))
        } else {
            self.within.clone()
        };
    }
    // The parameters and the outermost block of a function share one scope.
    definition {
        self.after = self.before.declaring(declarator.name, self.entity);
        body.before = declarator.parameter_scope.as_ref().unwrap_or(&self.before.nested())
            .inside_function(declarator.name, self.entity);
    }
    function { parameters.before = self.scope.nested(); }
    parameter {
        declarator.scope = specifiers.after;
        self.after = specifiers.after.declaring(declarator.name, self.entity);
    }
    type_name {
        specifiers.before = self.scope.nested();
        declarator.scope = specifiers.after;
    }
    members { items.scope = specifiers.after; }
    enumerator { given.scope = self.before; }

    block { body.before = self.before.nested(); }
    for {
        init.before = self.before.nested();
        condition.scope = init.after;
    }
    block | for { self.after = self.before; }
    if | while | do { condition.scope = self.before; }
    switch { selector.scope = self.before; }
    case { key.scope = self.before; }
    return { result.scope = self.before; }
    evaluate | step { expression.scope = self.before; }
}
