//! One fault of each stage, and a caller. Each gives one error, and nothing else does.

mod sizes {
    use std::cmp::max;

    ag_macros::aspect! {
        syn size: usize on List, Item;
        syn weight u8 on Item;
        inh depth: u8 on Itme;

        list {
            self.size = items.size.copied().fold(0, max);
            items.depth = items.weight.len();
            let flag: bool = 1;
        }
        item { self.size = name.txet.len(); }
    }
}

ag_macros::grammar! {
    syntax "list.pest";
    start List;
    aspects sizes;
    skip blank;

    node List { list(items: Item*) }
    node Item { item(name: name) }

    syn first: u8 on List, Item;

    list { self.first = 1 +; }
}

fn main() {
    let output: Output = evaluate("a").unwrap();
    let arena = cst::Arena::new();
    println!("{} {}", output.size, cst::parse(&arena, "a").unwrap().evaluate().size);
}
