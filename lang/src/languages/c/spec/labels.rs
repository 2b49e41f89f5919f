//! The label counter. A production takes the labels that it needs, and hands the next to its first child.

use ag_assembler::Name;

use crate::c::schemes::switch;
use crate::c::semantics::jumps;

ag_macros::aspect! {
    chain label -> next_label: u32 on Declaration, Declared, Declarator, Parameter, TypeName, Statement, Initialiser, Entry,
        Expression, Argument, Association;

    unit { declarations.label = 0; }
    member_assertion { assertion.label = 0; }
    fixed { expression.label = 0; }
    member { declarator.label = 0; }
    type_of { operand.label = 0; }
    type_of | attribute { target.label = 0; }

    if | conditional | fallback | and | or | switch | while | do | for { let done: Name = Name::label(self.label); }
    if | conditional | fallback | and | or { let skip: Name = Name::label(self.label + 1); }
    if | conditional { condition.label = self.label + 2; }
    fallback | and | or { left.label = self.label + 2; }

    while | do | for {
        let top: Name = Name::label(self.label + 1);
        let next: Name = Name::label(self.label + 2);
        let test: Name = Name::label(self.label + 3);
    }
    while { condition.label = self.label + 4; }
    do { body.label = self.label + 4; }
    for { init.label = self.label + 4; }

    switch {
        selector.label = self.label + 1;
        self.next_label = body.next_label + switch::labels_needed(&body.cases);
    }
    case | default {
        let entry: Name = Name::label(self.label);
        body.label = self.label + 1;
    }
    labelled | goto | label_address { let entry: Name = jumps::label(&self.scope, name.text); }
}
