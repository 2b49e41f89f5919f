//! `move` closures, and variables that are named like attributes.

use std::rc::Rc;

type Run = Rc<dyn Fn(usize) -> String>;

struct Unclonable(usize);

fn call<'r>(closure: Box<dyn Fn() -> &'r Unclonable + 'r>) -> usize {
    closure().0
}

fn twice(number: usize) -> usize {
    2 * number
}

ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    syn run: Run on List, Tail, Item;
    syn name: String on Item = self.text.to_owned();
    syn curried: Rc<dyn Fn(usize) -> Rc<dyn Fn(usize) -> usize>> on List;
    syn relayed: Option<Run> on List;
    syn borrowed: Vec<usize> on List;
    syn named: usize on List;

    word { self.run = Rc::new(move |times| self.name.repeat(times)); }
    group {
        self.run = Rc::new(move |times: usize| -> String {
            (1..=times).flat_map(move |time| items.run.map(move |run| run(time))).collect()
        });
    }
    tail { self.run = item.run; }
    list {
        self.run = Rc::new(move |times| {
            let parts: Vec<_> = items.run.chain(tail.run).map(|run| run(times)).collect();
            format!("{} of {}, from {}", parts.join("+"), items.len(), items[1].span.start())
        });
        self.curried = Rc::new(move |a| Rc::new(move |b| a * b + items[0].name.len()));

        let only: Unclonable = Unclonable(items.len());
        self.borrowed = {
            let boxed: Box<dyn Fn() -> usize> = Box::new(move || self.only.0);
            let name = move |at: usize| items.name.nth(at).map(String::as_str);
            vec![boxed(), name(0).map_or(0, str::len), items.name.count(), self.doubled.0, self.lent.0]
        };

        let doubled: Unclonable = {
            let read: Box<dyn Fn() -> usize> = Box::new(move || self.only.0);
            Unclonable(read() + read())
        };
        self.relayed = match items.len() {
            0 => None,
            _ => { Some(Rc::new(move |times| "-".repeat(times * self.named))) }
        };
        let lent: Unclonable = Unclonable(call(Box::new(move || &self.only)) + call(Box::new(move || &self.doubled)));

        let twice: usize = 100;
        let count: usize = 1000;
        self.named = [1, 2].map(twice).iter().filter(|n| matches!(Some(**n), Some(count) if count > 2)).sum::<usize>()
            + self.twice
            + self.count;
    }
}

#[test]
fn a_boxed_closure_keeps_what_it_reads() {
    let output = evaluate("ab (c d) ; e").unwrap();
    assert_eq!((output.run)(2), "abab+cdccdd+ee of 2, from 3");
    assert_eq!((output.curried)(3)(4), 14);
    assert_eq!(output.relayed.unwrap()(2).len(), 2208);
}

#[test]
fn a_closure_that_ends_with_its_equation_borrows() {
    assert_eq!(evaluate("abc d").unwrap().borrowed, [2, 3, 2, 4, 6]);
}

#[test]
fn a_name_without_self_is_rusts() {
    assert_eq!(evaluate("a").unwrap().named, 1104);
}
