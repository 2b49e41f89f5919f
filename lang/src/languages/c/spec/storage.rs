//! Where automatic objects live.
//!
//! A first visit of a function's body gathers what needs room, and whose address is taken. From that
//! the frame is laid out, and the second visit looks homes up in it.

use ag_core::{Diagnostic, Rope, code};

use crate::c::schemes::frame::{Frame, Need};
use crate::c::semantics::calls;
use crate::c::semantics::typing::Category;

ag_macros::aspect! {
    collect needs: Rope<Need> on Declaration, Declared, Declarator, Parameter, TypeName, Statement, Initialiser, Entry,
        Expression, Argument, Association;
    /// In constant expressions and among members, no code is kept.
    broadcast frame: Frame on Declaration, Declared, Declarator, Parameter, TypeName, Statement, Initialiser, Entry,
        Expression, Argument, Association = Frame::none(true);
    inh optimise: bool on Unit;

    unit { declarations.frame = Frame::none(self.optimise); }
    definition {
        let layout: Frame = Frame::of(declarator.type, declarator.needs.iter().chain(body.needs.flatten()), self.frame.optimise);
        declarator.frame = self.layout;
        body.frame = self.layout;
        self.needs = code![];
        if self.layout.is_too_large() {
            self.errors.push(Diagnostic::error(declarator.span, "the variables of this function take more than 1 GiB"));
        }
    }

    declared {
        if self.entity.is_automatic() {
            self.needs.push(Need::variable(self.entity.declared, self.type, &self.scope));
        }
    }
    array { if self.element.is_some() { self.needs.push(Need::Size(self.span)); } }
    address {
        if let Category::Variable(variable) = operand.category { self.needs.push(Need::Address(variable)); }
    }
    compound_literal { if !self.is_static { self.needs.push(Need::temporary(self.span, self.type, &self.scope)); } }
    call | argument {
        if self.type.is_record() { self.needs.push(Need::temporary(self.span, self.type, &self.scope)); }
    }
    call { if calls::is_alloca(calls::name(callee.text)) { self.needs.push(Need::Alloca); } }

    fixed { let _ = expression.needs; }
    member_assertion { let _ = assertion.needs; }
    member { let _ = declarator.needs; }
    attribute { let _ = target.needs; }
}
