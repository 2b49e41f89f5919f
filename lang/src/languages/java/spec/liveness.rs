//! Dead stores: statements and declarations that give a local a value which nothing can read.

use ag_core::{Diagnostic, Span};

use crate::locals::Locals;

fn dead(span: Span, name: &str) -> Diagnostic {
    Diagnostic::warning(span, format!("the value that is given to `{name}` here is never read"))
}

ag_macros::aspect! {
    collect reads: &'a Locals<'a> on Expr with Locals::NONE, |one, other| one | other;
    syn writes: Option<ref Variable> on Expr = None;
    variable | current { self.reads = self.read.map_or(Locals::NONE, |it| it->alone); }
    assign { self.writes = target.named; }
    undone { self.writes = step.writes; }
    constructor { let _ = chain.reads; }

    /// The locals that may be read after it, and those that may be read from its beginning on.
    backward chain later -> live: &'a Locals<'a> on Statement, Variable;
    /// The same for where `break` and `continue` go.
    broadcast at_jumps: (&'a Locals<'a>, &'a Locals<'a>) on Statement = (Locals::NONE, Locals::NONE);
    circular live from Locals::NONE;

    fields { variables.later = Locals::NONE; }
    Method { body.later = Locals::NONE; }
    effect {
        let reads: &'a Locals<'a> = value.reads;
        let written: &'a Locals<'a> = value.writes.map_or(Locals::NONE, |it| it->alone);
        self.live = (self.later - self.written) | self.reads;
        if !self.later.includes(self.written) { self.errors.push(dead(self.span, value.writes?->id)); }
    }
    declarator {
        self.live = (self.later - self.alone) | self.reads;
        if value.is_some() && !self.later.includes(self.alone) { self.errors.push(dead(self.span, self.id)); }
    }
    declarator | return { let reads: &'a Locals<'a> = value.reads.unwrap_or(&Locals::NONE); }
    return { self.live = self.reads; }
    break { self.live = self.at_jumps.0; }
    continue { self.live = self.at_jumps.1; }

    if | do { let reads: &'a Locals<'a> = test.reads; }
    if { then.later = self.later; self.live = self.reads | then.live | otherwise.live; }
    loop | do {
        let at_test: &'a Locals<'a> = self.reads | body.live | if self.is_endless { Locals::NONE } else { self.later };
    }
    loop {
        let reads: &'a Locals<'a> = test.reads.unwrap_or(&Locals::NONE);
        self.live = self.at_test;
        step.later = self.live;
        body.at_jumps = (self.later, step.live);
    }
    do { body.later = self.at_test; body.at_jumps = (self.later, self.at_test); }
}
