mod structure {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        node Item { name }
    }
}

mod field {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(a: item, a: item*) }
    }
}

mod start {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        start List;
    }
}

mod attribute {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        syn n: u8 on Item = 0;
        inh n: u8 on Item;
        syn text: u8 on List = 0;
    }
}

mod local {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        item { let x: u8 = 1; let x: u8 = 2; }
    }
}

fn main() {}
