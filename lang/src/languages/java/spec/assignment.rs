//! Definite assignment, after chapter 16 of the Java Language Specification.

use super::error;
use crate::languages::java::locals::Locals;

/// What is assigned at all of some jumps, if there are any.
pub(super) fn meet(one: Option<Locals>, other: Option<Locals>) -> Option<Locals> {
    one.into_iter().chain(other).reduce(|one, other| &one & &other)
}

fn also(assigned: &Locals, jumps: &Option<Locals>) -> Locals {
    assigned & jumps.as_ref().unwrap_or(&Locals::ALL)
}

ag_macros::aspect! {
    chain before -> after: Locals on Statement, Variable, Expr;
    syn if_true: Locals on Expr = if self.truth == Some(false) { Locals::ALL } else { self.after.clone() };
    syn if_false: Locals on Expr = if self.truth == Some(true) { Locals::ALL } else { self.after.clone() };
    collect breaks: Option<Locals> on Statement with None, meet;
    collect continues: Option<Locals> on Statement with None, meet;

    fields { variables.before = Locals::NONE; }
    Method { parameters.before = Locals::NONE; let _ = body.breaks; let _ = body.continues; }
    parameter { self.after = self.before.with(self.local); }
    declarator {
        value.before = self.before.without(self.local);
        self.after = value.after.with(self.local.filter(|_| value.is_some()));
    }
    assign { self.after = value.after.with(target.named.and_then(|it| it->local)); }
    variable | current {
        let local: Option<i32> = self.read?->local;
        self.after = self.before.with(self.local);
        if !self.before.has(self.local?) {
            self.errors.push(error(self.span, format!("`{}` may not have been assigned", self.read?->id)));
        }
    }

    and { right.before = left.if_true; self.if_true = right.if_true; self.if_false = &left.if_false & &right.if_false; }
    or { right.before = left.if_false; self.if_false = right.if_false; self.if_true = &left.if_true & &right.if_true; }
    unary { self.if_true = operand.if_false; self.if_false = operand.if_true; }
    if | conditional { then.before = test.if_true; otherwise.before = test.if_false; }
    conditional { self.if_true = &then.if_true & &otherwise.if_true; }
    conditional { self.if_false = &then.if_false & &otherwise.if_false; }
    and | or | conditional { self.after = &self.if_true & &self.if_false; }

    if { self.after = &then.after & &otherwise.after; }
    loop {
        body.before = test.if_true.unwrap_or(&self.before).clone();
        step.before = also(&body.after, &body.continues);
        self.after = also(test.if_false.unwrap_or(&Locals::ALL), &body.breaks);
    }
    do { test.before = also(&body.after, &body.continues); self.after = also(&test.if_false, &body.breaks); }
    loop | do { self.breaks = None; self.continues = None; }
    break { self.breaks = Some(self.before.clone()); }
    continue { self.continues = Some(self.before.clone()); }
    break | continue | return { self.after = Locals::ALL; }
}
