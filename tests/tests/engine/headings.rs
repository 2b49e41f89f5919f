//! Blocks for a whole node, and for a named group of productions.

ag_macros::grammar! {
    syntax "list.pest";
    start List;

    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }
    group container = list | group;

    collect notes: Vec<String> on List, Tail, Item;

    Item | Tail { self.notes += vec![self.text.to_owned()]; }
    container { self.notes += vec![items.len().to_string()]; }
}

#[test]
fn a_heading_stands_for_all_of_its_productions() {
    assert_eq!(evaluate("a (b) ; c").unwrap().notes, ["a", "b", "(b)", "1", "c", "; c", "2"]);
}
