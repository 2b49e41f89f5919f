mod no_monoid {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        collect size: usize on List, Item;
    }
}

mod unknown_type {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        syn size: Size on Item = 0;
    }
}

mod mistyped_copy {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        syn size: usize on Item = 0;
        syn even: bool on Item;
        item { self.even = self.size; }
    }
}

fn main() {}
