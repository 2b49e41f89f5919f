ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    syn size: usize on Item = 0;
    inh depth: usize on Item;

    list {
        items.depth = 0;
        items.size = 1;
    }
    item {
        self.depth = 1;
        self.size += 1;
    }
}

fn main() {}
