//! Nothing but values: hundreds of names in scope, nested blocks that bind them again, and one instruction for each node.

use ag_core::{Rope, Scope, code};

use self::Line::{Add, Enter, Load, One, Show, Store};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Line {
    Enter,
    One,
    Load(u32),
    Store(u32),
    Add,
    Show,
}

ag_macros::grammar! {
    syntax "shadows.pest";
    start Program;

    node Program { program(items: Item*) }
    node Item { block(items: Item*), declare(name: name, value: Expr), show(value: Expr) }
    node Expr { one, variable, add(left: Expr, right: Expr) }
    operators expr { left add; }

    chain before -> after: Scope<u32> on Item;
    chain slot -> next_slot: u32 on Item;
    broadcast scope: Scope<u32> on Expr;
    syn code: Rope<Line> on Program, Item, Expr;

    program {
        items.before = Scope::new();
        items.slot = 1;
        self.code = code![items.code];
    }
    block {
        items.before = self.before.nested();
        self.after = self.before;
        self.code = code![Enter, items.code];
    }
    declare | show { value.scope = self.before; }
    declare {
        self.after = self.before.bind(name.text, self.slot);
        self.next_slot = self.slot + 1;
        self.code = code![value.code, Store(self.slot)];
    }
    show { self.code = code![value.code, Show]; }

    one { self.code = code![One]; }
    variable { self.code = code![Load(self.scope.get(self.text).copied().unwrap_or(0))]; }
    add { self.code = code![left.code, right.code, Add]; }
}
