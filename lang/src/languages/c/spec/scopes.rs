//! Where each declaration is visible.
//!
//! Even an expression can declare a tag or an enumerator, so the scope runs through every node in a chain.

use ag_assembler::rcma::Constant;

use crate::c::rules::Rules;
use crate::c::semantics::contents::Datum;
use crate::c::semantics::declaration::anonymous;
use crate::c::semantics::environment::{Context, Environment};

ag_macros::aspect! {
    chain scope -> after: Environment<'a> on Declaration, Declared, Specifiers, Specifier, Members, Member, Enumerator,
        Declarator, Parameter, TypeName, Initialiser, Entry, Designator, Statement, Expression, Argument, Association, Fixed;
    inh rules: Rules on Unit;

    unit { declarations.scope = Environment::under(&self.rules); }

    // A name is in scope from the end of its declarator, and so in its own initialiser.
    declared {
        let within: Environment<'a> = attributes.after.declaring(declarator.name, self.entity).guarding(self.entity, self.arena);
        initialiser.scope = match initialiser.is_some() && self.is_static && self.scope.is_gnu() {
            true => self.within.within(Context::Folding),
            false => self.within.clone(),
        };
        let complete: Environment<'a> = match self.entity.ty.is_open_array() {
            true => initialiser.after.within(self.scope.context()).declaring(declarator.name, self.defined),
            false => initialiser.after.within(self.scope.context()),
        };
        self.after = match initialiser.contents.filter(|data| self.type.is_immutable() && (self.is_static || !data.is_empty())) {
            Some(data) => self.complete.holding(self.entity.symbol().unwrap_or_else(|| anonymous("", self.entity.declared)),
                                                self.size.unwrap_or(0), data.iter().copied(), self.arena),
            None => self.complete.clone(),
        };
    }
    // The parameters and the outermost block of a function share one scope.
    definition {
        self.after = declarator.after.declaring(declarator.name, self.entity);
        body.scope = declarator.parameter_scope.as_ref().unwrap_or(&self.scope.nested()).inside_function(declarator.name, self.entity);
    }
    parameter { self.after = declarator.after.declaring(declarator.name, self.entity); }

    // A type is derived from the outside in, and so is a declarator read.
    array {
        length.scope = self.scope;
        inner.scope = length.after;
    }
    function { parameters.scope = self.scope.nested_for(Context::Prototype); }
    old_style { declarations.scope = self.scope.nested_for(Context::OldParameters); }
    array | function | old_style { self.after = inner.after; }

    block | statement_expression { body.scope = self.scope.nested(); }
    for { init.scope = self.scope.nested(); }
    if | while { condition.scope = self.scope.nested(); }
    do { body.scope = self.scope.nested(); }
    switch { selector.scope = self.scope.nested(); }
    block | statement_expression | for | if | while | do | switch { self.after = self.scope; }

    // What gcc folds in the initialiser of a static object includes the literals in it.
    string {
        self.after = match (self.location, &self.read.0) {
            (Some(Constant::Address(symbol, _)), Ok(text)) if self.scope.folds() =>
                self.scope.holding(symbol, text.size(), [Datum::Bytes(0, text.bytes)].into_iter(), self.arena),
            _ => self.scope.clone(),
        };
    }
    compound_literal {
        self.after = match self.location.zip(self.scope.size_of(self.type)) {
            Some((Constant::Address(symbol, _), size)) if self.scope.folds() =>
                initialiser.after.holding(symbol, size, initialiser.contents.iter().copied(), self.arena),
            _ => initialiser.after.clone(),
        };
    }
}
