//! The symbol table and the levels.
//!
//! Declarations are threaded through a chain. Bodies see the table at its end, so procedures can call each other.

use ag_core::Span;

use super::entity::{Entity, Home, Kind, Names, Passing, Signature, Storage, key};

ag_macros::aspect! {
    chain before -> after: Names on Constant, Variable, Section, Procedure;
    /// A block's own scope is open already, and holds its parameters.
    broadcast scope: Names on Block, Procedure, Command, Argument, Condition, Expression;
    broadcast level: usize on Block, Variable, Section, Procedure, Command, Argument, Condition, Expression;
    chain offset -> next_offset: usize on Variable, Section;
    inh storage: Storage on Variable;
    /// The number of parameters of the procedure.
    inh arity: usize on Block, Section;
    syn passing: Vec<Passing> on Section;
    syn locals: usize on Block;
    /// `None` if it is out of range.
    syn value: Option<i64> on Number;

    program {
        in_out.before = Names::new();
        in_out.level = 0;
        in_out.offset = 1;
        in_out.storage = Storage::Parameter { count: in_out.len(), passing: Passing::Value };
        body.scope = in_out.after.nested();
        body.level = 1;
        body.arity = 0;
    }
    Block {
        constants.before = self.scope;
        variables.offset = 1;
        variables.storage = Storage::Local;
        self.locals = variables.len();
        procedures.scope = procedures.after;
        body.scope = procedures.after;
    }
    constant { self.after = declare(&self.before, name.text, name.span, Kind::Constant(number.value.unwrap_or(0))); }
    variable {
        let home: Home = Home { level: self.level, offset: self.offset, storage: self.storage };
        self.after = declare(&self.before, name.text, name.span, Kind::Variable(self.home));
        self.next_offset = self.offset + 1;
    }
    procedure {
        let parameters: Vec<Passing> = sections.passing.flatten().copied().collect();
        let signature: Signature = Signature { level: self.level, locals: body.locals, parameters: self.parameters.clone() };
        self.after = declare(&self.before, name.text, name.span, Kind::Procedure(self.signature.clone()));
        sections.before = self.scope.nested();
        sections.level = self.level + 1;
        sections.offset = 1;
        sections.arity = self.parameters.len();
        body.scope = sections.after;
        body.level = self.level + 1;
        body.arity = self.parameters.len();
    }
    by_value { let mode: Passing = Passing::Value; }
    by_reference { let mode: Passing = Passing::Reference; }
    Section {
        self.passing = vec![self.mode; parameters.len()];
        parameters.storage = Storage::Parameter { count: self.arity, passing: self.mode };
    }

    assign | call | load { let entity: Option<Entity> = self.scope.get(key(name.text)).cloned(); }
    number { self.value = format!("{}{}", sign.text.unwrap_or(""), digits.text).parse().ok(); }
}

/// A duplicate is an error and declares nothing, so that uses of the first get no errors of their own.
fn declare(names: &Names, name: &str, declared: Span, kind: Kind) -> Names {
    match names.get_local(key(name)) {
        Some(_) => names.clone(),
        None => names.bind(key(name), Entity { declared, kind }),
    }
}
