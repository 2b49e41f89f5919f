mod by_itself {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: Name) }
        node Name { name }
        inh next: ref Item on Item;
        syn depth: usize on Item;
        syn member(id: u8): Option<ref Name> on Item;
        list { items[i].next = items[(i + 1) % items.len()].node; }
        item {
            self.depth = self.next->depth + 1;
            self.member(id) = self.next->member(id).or(Some(name.node));
        }
    }
}

mod up_and_down {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: Name) }
        node Name { name }
        broadcast first: ref Item on Item, Name;
        gather uses: Vec<u8> on Item;
        syn is_used: bool on Item;
        broadcast is_busy: bool on Item, Name;
        list { items.first = items[0].node; items.is_busy = items.is_used.any(|it| *it); }
        item { self.is_used = !self.uses.is_empty(); }
        name { if self.is_busy { self.first->uses.push(1); } }
    }
}

mod there_and_back {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        evaluate on demand;
        skip name;
        node List { list(items: Item*) }
        node Item { item }
        chain left -> left_after: u8 on Item;
        backward chain right -> right_before: u8 on Item;
        list { items.left = 0; items.right = 0; }
        item { self.left_after = self.right + 1; self.right_before = self.left + 1; }
    }
}

mod through_a_child {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        skip name;
        node List { list(items: Item*) }
        node Item { item }
        syn size: usize on Item = 1;
        list { child more: Item* = items.tree.take(more.size.sum()); }
    }
}

mod through_a_child_and_a_fixpoint {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        skip name;
        node List { list(items: Item*) }
        node Item { item }
        syn size: usize on Item = 1;
        circular total from 0;
        list { let total: usize = more.size.sum(); child more: Item* = items.tree.take(self.total); }
    }
}

mod through_a_forward {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: Name), inner = _(name: Name) }
        node Name { name }
        broadcast down: u8 on Item, Name = 0;
        syn up: u8 on Name = self.down;
        item { forward inner(name); forward.down = name.up + 1; }
    }
}

fn main() {}
