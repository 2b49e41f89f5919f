//! The constraints on statements: conditions, returns, and where jumps may go.

use ag_assembler::Name;
use ag_core::{Diagnostic, Rope, code};

use crate::c::semantics::checked::errors_of;
use crate::c::semantics::environment::Identifier;
use crate::c::semantics::jumps::{self, Case, Mention, Role};
use crate::c::semantics::types::Type;
use crate::c::semantics::{advice, assignment, typing};

ag_macros::aspect! {
    if | while | do { self.errors += errors_of(&typing::condition(condition.value)); }
    for { self.errors += condition.value.map(|&value| errors_of(&typing::condition(value))).unwrap_or_default(); }
    evaluate | step { self.errors += errors_of(&typing::evaluated(&self.scope, expression.value)); }
    return {
        let returns: Type<'a> = self.scope.function().map_or(Type::ERROR, |function| function.signature.result);
        self.errors += assignment::returned(&self.scope, self.returns, result.value.copied(), result.constant.copied().flatten(), self.span);
        if let Some((text, &span)) = result.text.zip(result.span) { self.errors += advice::escape(&self.scope, self.returns, text, span); }
    }

    // A statement expression may jump out of itself, but nothing may jump into it.
    broadcast break_to: Option<Name> on Declaration, Declared, Statement, Initialiser, Entry, Expression, Argument, Association = None;
    broadcast continue_to: Option<Name> on Declaration, Declared, Statement, Initialiser, Entry, Expression, Argument, Association = None;
    /// The promoted type of the innermost switch.
    broadcast selector_type: Option<Type<'a>> on Statement = None;
    collect cases: Rope<Case> on Statement;

    definition | statement_expression { let _ = body.cases; }
    while | do | for | switch { body.break_to = Some(self.done); }
    while | do | for { body.continue_to = Some(self.next); }
    break {
        if self.break_to.is_none() {
            self.errors.push(Diagnostic::error(self.span, "`break` outside a loop or a switch"));
        }
    }
    continue {
        if self.continue_to.is_none() { self.errors.push(Diagnostic::error(self.span, "`continue` outside a loop")); }
    }

    switch {
        let promoted: Type<'a> = typing::integral(selector.value).unwrap_or(Type::ERROR);
        body.selector_type = Some(self.promoted);
        self.cases = code![];
        self.errors += errors_of(&typing::integral(selector.value));
        self.errors += jumps::check_cases(&self.scope, &body.cases);
    }
    case {
        let values: Option<([i128; 2], Type<'a>)> = Some(([key.integer?, (*last.integer.unwrap_or(&key.integer))?], self.selector_type?));
        self.cases = code![self.values.map(|values| Case::new(&self.scope, Some(values), self.entry, key.span)), body.cases];
        if let Some(&end) = last.span { self.errors += self.scope.strictness().extension(key.span.to(end), "a range of cases"); }
    }
    default { self.cases = code![Case::new(&self.scope, None, self.entry, self.span), body.cases]; }
    case | default {
        if self.selector_type.is_none() {
            self.errors.push(Diagnostic::error(self.span, "this label is outside a switch"));
        }
    }

    syn is_statement: bool on Statement = true;

    local | nothing { self.is_statement = false; }
    case | default | labelled {
        if !body.is_statement { self.errors += self.scope.strictness().extension(self.span, "a label that no statement follows"); }
    }

    collect mentions: Rope<Mention<'a>> on Declaration, Declared, Statement, Initialiser, Entry, Expression, Argument, Association;

    labelled { self.mentions = code![Mention::new(&self.scope, Identifier::new(name.text, name.span), Role::Defined), body.mentions]; }
    goto { self.mentions.push(Mention::new(&self.scope, Identifier::new(name.text, name.span), Role::JumpedTo)); }
    label_address { self.mentions.push(Mention::new(&self.scope, Identifier::new(name.text, name.span), Role::PointedTo)); }
    goto_pointer {
        self.errors += errors_of(&typing::destination(destination.value));
        self.errors += self.scope.strictness().extension(self.span, "`goto *`");
    }
    definition {
        self.mentions = code![];
        self.errors += jumps::check_labels(body.mentions.flatten());
    }
    array { let _ = length.mentions; }
    old_style { let _ = declarations.mentions; }
    fixed { let _ = expression.mentions; }
    member_assertion { let _ = assertion.mentions; }
    type_of { let _ = operand.mentions; }
}
