//! The label counter. A production takes the labels that it needs, and hands the next to its first child.

use ag_assembler::Name;

ag_macros::aspect! {
    chain label -> next_label: u32 on Function, Statement, Case, Expression, Call, Argument, Place;
    /// The end of the switch.
    inh exit: Name on Case;

    program {
        let main: Name = Name::label(0);
        functions.label = 1;
    }
    if {
        let skip: Name = Name::label(self.label);
        let done: Name = Name::label(self.label + 1);
        condition.label = self.label + 1 + otherwise.len() as u32;
    }
    while | for {
        let top: Name = Name::label(self.label);
        let done: Name = Name::label(self.label + 1);
    }
    while { condition.label = self.label + 2; }
    for { init.label = self.label + 2; }
    do {
        let top: Name = Name::label(self.label);
        body.label = self.label + 1;
    }
    switch {
        let done: Name = Name::label(self.label);
        selector.label = self.label + 1;
        cases.exit = self.done;
    }
    case {
        let skip: Name = Name::label(self.label);
        body.label = self.label + 1;
    }
    or | and {
        let decided: Name = Name::label(self.label);
        let done: Name = Name::label(self.label + 1);
        left.label = self.label + 2;
    }
}
