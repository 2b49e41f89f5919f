ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    syn size: usize on Item;

    item { self.size = self.sise; }
    itme { self.size = 1; }
    list { elements.depth = 0; }
}

fn main() {}
