ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    aspects tree;
}

mod tree {
    ag_macros::aspect! {
        node Name { name }
    }
}

fn main() {}
