//! Addresses come down, worked out from the sizes, so no jump is ever patched.
//!
//! The entry addresses of procedures have a table of their own. In the symbol table they would close a cycle,
//! because in ZPP the size of a variable access depends on what that table says.

use ag_core::Scope;

use super::entity::key;

ag_macros::aspect! {
    chain address -> end: usize on Block, Procedure, Command, Condition;
    /// Where a block is entered: after the code of its procedures.
    syn entry: usize on Block;
    chain earlier_entries -> later_entries: Scope<usize> on Procedure;
    broadcast entries: Scope<usize> on Block, Procedure, Command;
    /// Where control goes when the condition has been decided.
    broadcast on_true: usize on Condition;
    broadcast on_false: usize on Condition;

    Block | Procedure | Command | Condition { self.end = self.address + self.size; }

    program {
        // Addresses count from 1, and a call and a jump come first.
        body.address = 1 + self.link.len() + 2;
        body.entries = Scope::new();
    }
    Block {
        self.entry = self.address + self.nested_size;
        body.address = self.entry + self.prologue.len();
        procedures.earlier_entries = self.entries.nested();
        procedures.entries = procedures.later_entries;
        body.entries = procedures.later_entries;
    }
    procedure { self.later_entries = self.earlier_entries.bind(key(name.text), body.entry); }
    call { let entry_address: Option<usize> = self.entries.get(key(name.text)).copied(); }

    if | while { condition.on_true = self.address + self.test_size; }
    if {
        then.address = condition.on_true;
        condition.on_false = then.end + otherwise.len();
        otherwise.address = condition.on_false;
    }
    while {
        body.address = condition.on_true;
        condition.on_false = self.end;
    }

    not {
        operand.on_true = self.on_false;
        operand.on_false = self.on_true;
    }
    and { left.on_true = right.address; }
    or { left.on_false = right.address; }
}
