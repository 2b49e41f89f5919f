//! The two-step form: values that borrow, inputs, and the typed tree.

use cst::nodes::{Item, List};

ag_macros::grammar! {
    syntax "list.pest";
    start List;

    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    broadcast prefix: &'a str on List, Tail, Item;
    collect words: Vec<&'a str> on List, Tail, Item;
    syn name: &'a str on Item = self.arena.alloc_str(&format!("{}{}", self.prefix, self.text));
    syn names: &'a [&'a str] on List = self.arena.alloc_slice(items.name.copied());

    word { self.words = vec![self.text]; }
}

#[test]
fn outputs_borrow_from_the_source_and_the_arena() {
    let (arena, text) = (cst::Arena::new(), String::from("a (b); c"));
    let tree = cst::parse(&arena, &text).unwrap();
    let [first, second] = ["x", "y"].map(|prefix| tree.evaluate(cst::Inputs { prefix }));
    assert_eq!((first.names, second.names), (&["xa", "x(b)"][..], &["ya", "y(b)"][..]));
    assert_eq!(first.words, ["a", "b", "c"]);
    assert_eq!(first.words[0].as_ptr(), text.as_ptr());
}

#[test]
fn the_tree_is_typed() {
    let arena = cst::Arena::new();
    let tree = cst::parse(&arena, "a (b c)").unwrap();
    let List::list { items: [_, second], tail: None } = tree.root().production else { panic!("two items, no tail") };
    let Item::group { items } = second.production else { panic!("the second is a group") };
    assert_eq!(items.iter().map(|item| tree.text(item.span)).collect::<Vec<_>>(), ["b", "c"]);
}
