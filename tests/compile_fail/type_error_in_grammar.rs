ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    syn size: usize on List, Item;
    collect names: Vec<String> on List, Item;

    item {
        self.size = name.text;
        self.names += 1;
    }
    list { self.size = items.size.total(); }
}

fn main() {}
