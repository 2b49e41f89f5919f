//! The register counter. An expression leaves its value in `register`, and may use those above it.
//!
//! A second operand goes into the next register. In the last there is no next, so both operands use it,
//! and the first waits on the stack.

use ag_assembler::Name;

use super::entity::{Home, in_assembly};

/// Register 0 holds 0, for the result cells of calls.
const FIRST: u8 = 1;
const LAST: u8 = 15;

fn next(register: u8) -> u8 {
    LAST.min(register + 1)
}

ag_macros::aspect! {
    broadcast register: u8 on Expression, Call, Argument, Place;
    /// The register that a case compares with.
    inh selector: u8 on Case;
    /// A global scalar, which can be stored to without its address in a register.
    syn direct: Option<Name> on Place;

    place {
        self.direct = (self.entity.as_ref()?.home()? == Home::Global && index.is_none()).then(|| in_assembly(name.text));
        index.register = next(self.register);
    }
    binary { right.register = next(self.register); }
    call { arguments.register = next(self.register); }

    assign | read {
        target.register = FIRST;
        let source: u8 = if target.direct.is_some() { FIRST } else { next(FIRST) };
    }
    assign { value.register = self.source; }
    discard { call.register = FIRST; }
    print { value.register = FIRST; }
    return {
        let address: u8 = FIRST;
        value.register = next(FIRST);
    }
    if | while | for | do { condition.register = FIRST; }
    switch {
        selector.register = FIRST;
        cases.selector = selector.register;
    }
}
