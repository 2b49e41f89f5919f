//! Copied attributes are never cloned, even across visits, and each equation runs once.

use std::cell::RefCell;

/// Deliberately not `Clone`.
pub struct Unique(usize);

type Log = RefCell<Vec<String>>;

fn logged(log: &Log, what: &str, value: usize) -> Unique {
    log.borrow_mut().push(what.to_owned());
    Unique(value)
}

ag_macros::grammar! {
    syntax "list.pest";
    start List;

    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    broadcast log: &'a Log on List, Tail, Item;
    broadcast step: Unique on Tail, Item;
    chain before -> after: Unique on Tail, Item;
    broadcast total: Unique on Tail, Item;
    collect rests: Vec<Unique> on List, Tail, Item;
    syn size: Unique on Item, Tail = Unique(self.text.len());
    syn last: Option<usize> on List = tail.size.map(|size| size.0);

    list {
        let step: Unique = logged(self.log, "step", 10);
        items.step = self.step;
        tail.step = self.step;
        items.before = Unique(0);
        items.total = tail.after;
        tail.total = tail.after;
    }
    tail { self.size = item.size; }
    word {
        let early: Unique = logged(self.log, self.text, self.before.0 + self.step.0);
        let _unused: Unique = logged(self.log, "unused", 0);
        self.after = Unique(self.early.0);
        self.rests = vec![Unique(self.total.0 - self.early.0 + self.step.0 + self.before.0 * 10)];
    }
}

#[test]
fn scheduled_values_without_clone_cross_visits_and_are_made_once() {
    let (log, arena) = (Log::default(), cst::Arena::new());
    let output = cst::parse(&arena, "a (b ()); cd").unwrap().evaluate(cst::Inputs { log: &log });
    assert_eq!(output.rests.iter().map(|rest| rest.0).collect::<Vec<_>>(), [30, 120, 210]);
    assert_eq!(output.last, Some(2));
    let mut log = log.take();
    log.sort();
    assert_eq!(log, ["a", "b", "cd", "step", "unused", "unused", "unused"]);
}
