//! Where automatic objects live.
//!
//! A first visit of a function's body gathers what needs room, and whose address is taken. From that
//! the frame is laid out, and the second visit looks homes up in it.

use ag_core::{Diagnostic, Rope, code};

use crate::languages::c::schemes::frame::{Frame, Need};
use crate::languages::c::semantics::typing::Category;

ag_macros::aspect! {
    collect needs: Rope<Need> on Declaration, Declared, Statement, Initialiser, Entry, Expression, Argument;
    broadcast frame: Frame on Declaration, Declared, Statement, Initialiser, Entry, Expression, Argument;
    inh optimise: bool on Unit;

    definition {
        let layout: Frame = Frame::of(self.type, body.needs.flatten(), self.frame.optimise);
        body.frame = self.layout;
        self.needs = code![];
        if self.layout.is_too_large() {
            self.errors.push(Diagnostic::error(declarator.span, "the variables of this function take more than 1 GiB"));
        }
    }
    // Outside functions, and in constant expressions, no code is kept.
    unit { declarations.frame = Frame::none(self.optimise); }
    member_assertion { assertion.frame = Frame::none(true); }
    fixed { expression.frame = Frame::none(true); let _ = expression.needs; }

    declared {
        if self.entity.is_automatic() {
            self.needs.push(Need::variable(self.entity.declared, self.type, &self.before));
        }
    }
    address {
        if let Category::Variable(variable) = operand.category { self.needs.push(Need::Address(variable)); }
    }
    compound_literal { self.needs.push(Need::temporary(self.span, self.type, &self.scope)); }
    call | argument {
        if self.type.is_record() { self.needs.push(Need::temporary(self.span, self.type, &self.scope)); }
    }
    member_assertion { let _ = assertion.needs; }
}
