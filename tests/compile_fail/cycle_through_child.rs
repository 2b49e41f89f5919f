ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: Name) }
    node Name { name }

    inh down: u8 on Name;
    syn up: u8 on Name;

    item { name.down = name.up + 1; }
    name { self.up = self.down + 1; }
}

fn main() {}
