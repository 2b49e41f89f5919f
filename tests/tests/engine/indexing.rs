//! `items[e].a`, for any position.

use crate::strategies::both;

both!(neighbours {
    syntax "list.pest";
    start List;
    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    syn name: String on Item = self.text.to_uppercase();
    inh next: String on Item;
    chain before -> after: usize on Item;
    collect pairs: Vec<String> on List, Item;
    syn last: (String, usize, usize, usize) on List;

    list {
        items[i].next = if i + 1 < items.len() { items[i + 1].name.clone() } else { items[0].text.to_owned() };
        items.before = 0;
        let end: usize = items.len() - 1;
        self.last = (items[self.end].name.clone(), items[self.end].span.start(), items[1].before, items[1].after);
    }
    tail { item.next = String::new(); item.before = 0; let _ = item.pairs; }
    group { items.next = items[0].name.clone(); }
    word {
        self.pairs.push(format!("{}>{}", self.text, self.next));
        self.after = self.before + self.text.len();
    }
});

#[test]
fn an_element_reads_any_other() {
    let output = neighbours("a bc (d e) f");
    assert_eq!(output.pairs, ["a>BC", "bc>(D E)", "d>D", "e>D", "f>a"]);
    assert_eq!(output.last, ("F".to_owned(), 11, 1, 3));
}

#[test]
fn each_read_takes_constant_time() {
    assert_eq!(neighbours(&"a ".repeat(100_000)).pairs.len(), 100_000);
}

#[test]
#[should_panic(expected = "`items` has no element at this position")]
fn a_position_beyond_the_list_panics_as_on_a_slice() {
    neighbours("a");
}
