ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    syn size: usize on Item;
    inh depth: usize on Item;
    broadcast scope: usize on Item;
    chain before -> after: usize on Item;
}

fn main() {}
