//! What each name means.
//!
//! Declarations are threaded through a chain. Bodies see the scope at its end, so a function can call
//! one that is declared after it.

use ag_core::Span;

use super::entity::{Entity, Home, Kind, Names, Passing};

ag_macros::aspect! {
    chain before -> after: Names on Constant, Variable, Function, Parameter;
    broadcast scope: Names on Function, Statement, Case, Expression, Call, Argument, Place, Fixed;
    inh home: Home on Variable;
    syn passing: Passing on Parameter;
    /// The value, where it is known at compile time.
    syn constant: Option<i32> on Expression, Place, Fixed = None;

    program {
        constants.before = Names::new();
        globals.home = Home::Global;
        functions.scope = functions.after;
        body.scope = functions.after;
    }
    constant {
        number.scope = self.before;
        self.after = declare(&self.before, name.text, name.span, Kind::Constant(number.constant));
    }
    variable {
        size.scope = self.before;
        let kind: Kind = if size.is_some() { Kind::Array(self.home) } else { Kind::Scalar(self.home) };
        self.after = declare(&self.before, name.text, name.span, self.kind.clone());
    }
    function {
        self.after = declare(&self.before, name.text, name.span, Kind::Function(parameters.passing.copied().collect()));
        parameters.before = self.scope.nested();
        locals.home = Home::Frame;
        body.scope = locals.after;
    }
    parameter {
        self.passing = if marker.is_some() { Passing::Reference } else { Passing::Value };
        let home: Home = if marker.is_some() { Home::Indirect } else { Home::Frame };
        self.after = declare(&self.before, name.text, name.span, Kind::Scalar(self.home));
    }

    place | named | call { let entity: Option<Entity> = self.scope.get(name.text).cloned(); }
    place | named { self.constant = self.entity.as_ref()?.constant(); }
    number { self.constant = format!("{}{}", sign.text.unwrap_or(""), digits.text).parse().ok(); }
    literal { self.constant = number.constant; }
    load { self.constant = place.constant; }
}

/// A duplicate is an error and declares nothing, so that uses of the first get no errors of their own.
fn declare(names: &Names, name: &str, declared: Span, kind: Kind) -> Names {
    match names.get_local(name) {
        Some(_) => names.clone(),
        None => names.bind(name, Entity { declared, kind }),
    }
}
