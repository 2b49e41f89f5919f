//! Sizes go up: how many instructions each phrase becomes.

ag_macros::aspect! {
    syn size: usize on Block, Procedure, Command, Argument, Condition, Expression;
    /// Whether conditions become jumps. Otherwise they are strict, and leave a truth value.
    broadcast jumping: bool on Program, Block, Procedure, Command, Condition;

    Block {
        let nested_size: usize = procedures.size.sum();
        self.size = self.nested_size + self.prologue.len() + body.size.sum::<usize>() + self.epilogue.len();
    }
    procedure { self.size = body.size; }

    assign { self.size = value.size + self.store.len(); }
    call { self.size = arguments.size.sum::<usize>() + self.link.len() + 1; }
    argument { self.size = self.lent.as_ref().map_or(value.size, |address| address.len()); }
    compound { self.size = body.size.sum(); }
    if | while { let test_size: usize = condition.size + usize::from(!self.jumping); }
    if { self.size = self.test_size + then.size + otherwise.size.map_or(0, |size| 1 + size); }
    while { self.size = self.test_size + body.size + 1; }

    compare { self.size = left.size + right.size + if self.jumping { 3 } else { 1 }; }
    not { self.size = operand.size + usize::from(!self.jumping); }
    and | or { self.size = left.size + right.size + usize::from(!self.jumping); }

    literal { self.size = 1; }
    load { self.size = self.fetch.len(); }
    neg { self.size = operand.size + 2; }
    arithmetic { self.size = left.size + right.size + 1; }
}
