//! Dead stores: statements and declarations that give a local a value which nothing can read.

use ag_core::{Diagnostic, Span};

use crate::languages::java::locals::Locals;

fn dead(span: Span, name: &str) -> Diagnostic {
    Diagnostic::warning(span, format!("the value that is given to `{name}` here is never read"))
}

ag_macros::aspect! {
    collect reads: Locals on Expr with Locals::NONE, |one, other| &one | &other;
    syn writes: Option<ref Variable> on Expr = None;
    variable | current { self.reads = Locals::of(self.local); }
    assign { self.writes = target.named; }
    undone { self.writes = step.writes; }
    constructor { let _ = chain.reads; }

    /// The locals that may be read after it, and those that may be read from its beginning on.
    backward chain later -> live: Locals on Statement, Variable;
    /// The same for where `break` and `continue` go.
    broadcast at_jumps: (Locals, Locals) on Statement = Default::default();
    circular live from Locals::NONE;

    fields { variables.later = Locals::NONE; }
    Method { body.later = Locals::NONE; }
    effect {
        let reads: Locals = value.reads.clone();
        let local: Option<i32> = value.writes?->local;
        if !self.later.has(self.local?) { self.errors.push(dead(self.span, value.writes?->id)); }
    }
    declarator {
        if value.is_some() && !self.later.has(self.local?) { self.errors.push(dead(self.span, self.id)); }
    }
    declarator | return { let reads: Locals = value.reads.cloned().unwrap_or_default(); }
    effect | declarator { self.live = &self.later.without(self.local) | &self.reads; }
    return { self.live = self.reads; }
    break { self.live = self.at_jumps.0.clone(); }
    continue { self.live = self.at_jumps.1.clone(); }

    if | do { let reads: Locals = test.reads.clone(); }
    if { then.later = self.later; self.live = &(&then.live | &otherwise.live) | &self.reads; }
    loop {
        let reads: Locals = test.reads.cloned().unwrap_or_default();
        step.later = self.live.clone();
        body.at_jumps = (self.later.clone(), step.live.clone());
    }
    loop | do {
        let leaving: Locals = if self.is_endless { Locals::NONE } else { self.later.clone() };
        let at_test: Locals = &(&self.reads | &body.live) | &self.leaving;
    }
    loop { self.live = self.at_test.clone(); }
    do { body.later = self.at_test.clone(); body.at_jumps = (self.later.clone(), self.at_test.clone()); }
}
