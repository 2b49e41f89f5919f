ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    item {
        let a: u8 = self.b + 1;
        let b: u8 = self.a + 1;
    }
}

fn main() {}
