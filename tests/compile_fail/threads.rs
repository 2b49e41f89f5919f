ag_macros::grammar! {
    syntax "list.pest";
    start List;
    evaluate on demand;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    syn shown: String on List, Item = self.text.to_owned();
}

fn send(_: impl Send) {}

fn main() {
    let arena = cst::Arena::new();
    send(&arena);
    send(cst::parse(&arena, "").unwrap().demand());
}
