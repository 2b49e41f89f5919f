//! Unreachable statements and missing returns, after section 14.22 of the Java Language Specification.

use ag_core::Span;

use super::{Type, error};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    No,
    /// No, and that has been reported.
    Reported,
    Yes,
}

impl Reach {
    fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::No }
    }
}

ag_macros::aspect! {
    chain reachable -> completes: Reach on Statement;
    group plain = empty | local | effect;
    group jump = return | break | continue;

    Method { body.reachable = Reach::Yes; }
    method {
        if body.is_some() && body.completes == Reach::Yes && self.declared != Type::VOID {
            let brace = Span::new(self.span.end() - 1, self.span.end());
            self.errors.push(error(brace, format!("`{}` can end without returning a value", self.id)));
        }
    }
    plain | jump | block | if | loop | do {
        if self.reachable == Reach::No { self.errors.push(error(self.span, "this statement cannot be reached")); }
    }
    plain | block | if | loop | do { let entered: Reach = self.reachable.max(Reach::Reported); }
    plain { self.completes = self.entered; }
    jump { self.completes = Reach::No; }
    block | do { body.reachable = self.entered; }
    if {
        then.reachable = self.entered;
        otherwise.reachable = self.entered;
        self.completes = then.completes.max(otherwise.completes);
    }
    loop {
        let is_endless: bool = test.truth.is_none_or(|it| *it == Some(true));
        body.reachable = self.entered.only_if(test.truth != Some(&Some(false)));
        step.reachable = Reach::Yes;
        self.completes = self.entered.only_if(!self.is_endless || body.breaks.is_some());
    }
    do {
        let is_endless: bool = test.truth == Some(true);
        let tests: Reach = body.completes.max(self.entered.only_if(body.continues.is_some()));
        self.completes = self.tests.only_if(!self.is_endless).max(self.entered.only_if(body.breaks.is_some()));
    }

    /// The loop that `break` and `continue` belong to.
    broadcast loop: Option<ref Statement> on Statement = None;
    loop | do { body.loop = Some(self.node); }
    break | continue {
        if self.loop.is_none() { self.errors.push(error(self.span, "there is no loop around this statement")); }
    }
}
