mod owner {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        syn size: usize on Item, Lisp;
    }
}

mod node {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Iten*) }
        node Item { item(name: name) }
    }
}

mod rule {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { lisp }
        skip blank;
    }
}

mod start {
    ag_macros::grammar! {
        syntax "list.pest";
        start Lisp;
        node List { list(items: item*) }
    }
}

fn main() {}
