//! Definite assignment, after chapter 16 of the Java Language Specification.

use super::error;
use crate::locals::Locals;

/// What is assigned at all of some jumps, if there are any.
pub(super) fn meet<'a>(one: Option<&'a Locals<'a>>, other: Option<&'a Locals<'a>>) -> Option<&'a Locals<'a>> {
    one.into_iter().chain(other).reduce(|one, other| one & other)
}

ag_macros::aspect! {
    /// The set of this variable alone, or none for a field.
    syn alone: &'a Locals<'a> on Variable = self.local.map_or(Locals::NONE, |it| Locals::only(it, self.arena));
    chain before -> after: &'a Locals<'a> on Statement, Variable, Expr;
    syn if_true: &'a Locals<'a> on Expr = if self.truth == Some(false) { Locals::ALL } else { self.after };
    syn if_false: &'a Locals<'a> on Expr = if self.truth == Some(true) { Locals::ALL } else { self.after };
    collect breaks: Option<&'a Locals<'a>> on Statement with None, meet;
    collect continues: Option<&'a Locals<'a>> on Statement with None, meet;

    fields { variables.before = Locals::NONE; }
    Method { parameters.before = Locals::NONE; let _ = body.breaks; let _ = body.continues; }
    parameter { self.after = self.before | self.alone; }
    declarator {
        value.before = self.before - self.alone;
        self.after = if value.is_some() { value.after | self.alone } else { value.after };
    }
    assign { self.after = target.named.map_or(value.after, |it| value.after | it->alone); }
    variable | current {
        self.after = self.before | self.reads;
        if !self.before.includes(self.reads) {
            self.errors.push(error(self.span, format!("`{}` may not have been assigned", self.read?->id)));
        }
    }

    and { right.before = left.if_true; self.if_true = right.if_true; self.if_false = left.if_false & right.if_false; }
    or { right.before = left.if_false; self.if_false = right.if_false; self.if_true = left.if_true & right.if_true; }
    unary { self.if_true = operand.if_false; self.if_false = operand.if_true; }
    if | conditional { then.before = test.if_true; otherwise.before = test.if_false; }
    conditional { self.if_true = then.if_true & otherwise.if_true; self.if_false = then.if_false & otherwise.if_false; }
    and | or | conditional { self.after = self.if_true & self.if_false; }

    if { self.after = then.after & otherwise.after; }
    loop {
        body.before = test.if_true.unwrap_or(&self.before);
        step.before = body.after & body.continues.unwrap_or(Locals::ALL);
        self.after = *test.if_false.unwrap_or(&Locals::ALL) & body.breaks.unwrap_or(Locals::ALL);
    }
    do {
        test.before = body.after & body.continues.unwrap_or(Locals::ALL);
        self.after = test.if_false & body.breaks.unwrap_or(Locals::ALL);
    }
    loop | do { self.breaks = None; self.continues = None; }
    break { self.breaks = Some(self.before); }
    continue { self.continues = Some(self.before); }
    break | continue | return { self.after = Locals::ALL; }
}
