mod chain {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        chain before -> after: u8 on Item;

        list { items.before = items.after + 1; }
    }
}

mod every_element {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        inh total: u8 on Item;
        syn share: u8 on Item = self.total / 2;

        list { items.total = items.share.sum(); }
    }
}

mod itself {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        inh depth: u8 on Item;

        list { items.depth = items.depth.len() as u8; }
    }
}

fn main() {}
