//! The kinds of attribute and equation.

ag_macros::grammar! {
    syntax "list.pest";
    start List;

    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    syn kind: char on Item = 'w';
    inh position: usize on Item;
    broadcast depth: usize on Item, Tail;
    chain before -> after: usize on Item, Tail;
    collect places: Vec<(usize, usize, usize)> on List, Tail, Item;
    collect product: usize on List, Tail, Item with 1, |a, b| a * b;
    syn kinds: String on List = items.kind.collect();
    syn counts: (usize, usize) on List;

    list {
        self.counts = (items.after, tail.after);
        items.before = 10;
        items.depth = 0;
        tail.depth = self.twice;
        let twice: usize = 2 * self.length;
    }
    list { let length: usize = items.len(); }
    list | group { items[i].position = i; }
    tail { item.position = 99; }
    group {
        self.kind = 'g';
        items.depth = self.depth + 1;
        self.product += 10;
    }
    word {
        self.after = self.before + 1;
        self.places = vec![(self.before, self.depth, self.position)];
        self.product = self.text.len();
    }
}

#[test]
fn attributes_flow_through_lists_and_optionals() {
    let output = evaluate("ab (c def) g; hi").unwrap();
    assert_eq!(output.kinds, "wgw");
    assert_eq!(output.places, [(10, 0, 0), (11, 1, 0), (12, 1, 1), (13, 0, 2), (14, 6, 99)]);
    assert_eq!(output.counts, (14, 15));
    assert_eq!(output.product, 2 * 3 * 10 * 2);
}

#[test]
fn empty_fields_give_the_seed_and_the_unit() {
    let output = evaluate("").unwrap();
    assert_eq!((output.counts, output.product, output.places), ((10, 10), 1, vec![]));
}
