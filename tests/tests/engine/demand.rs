//! What only evaluation on demand does.

use std::cell::RefCell;

thread_local!(static RUNS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

fn logged<T>(what: &str, value: T) -> T {
    RUNS.with_borrow_mut(|runs| runs.push(what.to_owned()));
    value
}

ag_macros::grammar! {
    syntax "list.pest";
    start List;
    evaluate on demand;

    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    syn length: usize on List, Tail, Item;
    syn doubled: usize on List;
    collect words: Vec<String> on List, Tail, Item;

    list {
        self.length = logged("list", tail.length.copied().unwrap_or(0));
        self.doubled = self.length + tail.length.unwrap_or(&0);
    }
    tail { self.length = item.length; }
    group { self.length = items.length.sum(); }
    word {
        self.length = logged(self.text, self.text.len());
        self.words = logged("words", vec![self.text.to_owned()]);
    }
}

#[test]
fn only_what_is_asked_for_is_computed_and_only_once() {
    let arena = cst::Arena::new();
    let mut demand = cst::parse(&arena, "a (b c) ; (de fgh)").unwrap().demand();
    assert!(RUNS.take().is_empty());
    assert_eq!(*demand.length(), 5);
    assert_eq!(RUNS.take(), ["de", "fgh", "list"]);
    assert_eq!(*demand.doubled(), 10);
    assert!(RUNS.take().is_empty());
    assert_eq!(*demand.words(), ["a", "b", "c", "de", "fgh"]);
    assert_eq!(demand.words().len(), 5);
    assert_eq!(RUNS.take(), ["words"; 5]);
}
