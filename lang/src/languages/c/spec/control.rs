//! The constraints on statements: conditions, returns, and where jumps may go.

use ag_assembler::Name;
use ag_core::{Diagnostic, Rope, code};

use crate::languages::c::semantics::checked::errors_of;
use crate::languages::c::semantics::environment::Identifier;
use crate::languages::c::semantics::jumps::{self, Case};
use crate::languages::c::semantics::types::Type;
use crate::languages::c::semantics::typing;

ag_macros::aspect! {
    if | while | do { self.errors += errors_of(&typing::condition(condition.value)); }
    for { self.errors += condition.value.map(|&value| errors_of(&typing::condition(value))).unwrap_or_default(); }
    evaluate | step { self.errors += errors_of(&typing::evaluated(&self.before, expression.value)); }
    return {
        let returns: Type<'a> = self.before.function().map_or(Type::ERROR, |function| function.signature.result);
        self.errors += errors_of(&typing::returned(&self.before, self.returns, result.value.copied(), self.span));
    }

    broadcast break_to: Option<Name> on Statement;
    broadcast continue_to: Option<Name> on Statement;
    /// The promoted type of the innermost switch.
    broadcast selector_type: Option<Type<'a>> on Statement;
    collect cases: Rope<Case> on Statement;

    definition {
        let _ = body.cases;
        body.break_to = None;
        body.continue_to = None;
        body.selector_type = None;
    }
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
        self.errors += jumps::repeated_cases(&body.cases);
    }
    case { self.cases = code![key.integer.zip(self.selector_type).map(|(value, ty)| Case::new(value, ty, self.entry, key.span)), body.cases]; }
    default { self.cases = code![Case::default(self.entry, self.span), body.cases]; }
    case | default {
        if self.selector_type.is_none() {
            self.errors.push(Diagnostic::error(self.span, "this label is outside a switch"));
        }
    }

    collect defined_labels: Rope<Identifier<'a>> on Statement;
    collect used_labels: Rope<Identifier<'a>> on Statement;

    labelled { self.defined_labels = code![Identifier::new(name.text, name.span), body.defined_labels]; }
    goto { self.used_labels = code![Identifier::new(name.text, name.span)]; }
    definition { self.errors += jumps::check_labels(body.defined_labels.flatten(), body.used_labels.flatten()); }
}
