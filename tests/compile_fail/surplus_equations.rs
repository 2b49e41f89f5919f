ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    syn size: usize on Item;
    inh depth: usize on Item;

    item { self.size = 1; }
    item { self.size = 2; }
    list {
        items.depth = 0;
        items[i].depth = i;
        self.text = "";
    }
}

fn main() {}
