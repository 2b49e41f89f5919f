//! `ref N`, `->` and attributes with parameters.

use std::cell::Cell;
use std::collections::{BTreeSet, HashMap};

use crate::strategies::both;

/// Neither `Clone` nor `Copy`.
#[derive(Debug)]
struct Label(String);

both!(neighbours {
    syntax "graph.pest";
    start Graph;
    inspect;

    node Graph { graph(vertices: Vertex*) }
    node Vertex { vertex(name: name, edges: Edge*) }
    node Edge { edge(name: name) }

    syn label: Label on Vertex;
    chain before -> after: usize on Vertex;
    broadcast table: HashMap<&'a str, ref Vertex> on Vertex, Edge;
    broadcast owner: ref Vertex on Edge;
    syn target: ref Vertex on Edge;
    syn key: &'a str on Vertex;
    collect lines: Vec<String> on Graph, Vertex, Edge;
    syn in_order: bool on Graph;

    graph {
        vertices.before = 0;
        vertices.table = vertices.node.map(|vertex| (vertex->key, vertex)).collect();
        self.in_order = vertices.node.collect::<BTreeSet<ref Vertex>>().iter().map(|vertex| vertex->before).eq(0..vertices.len());
    }
    vertex {
        self.key = name.text;
        self.label = Label(name.text.to_uppercase());
        self.after = self.before + 1;
        edges.owner = self.node;
        if let Some(last) = edges.node.last() {
            self.lines.push(format!("{} ends with {:?} at {:?}", self.key, last->target->text, last->target->span));
        }
    }
    edge {
        self.target = self.table[name.text];
        let names: String = [self.owner, self.target].iter().map(|end| end->label.0.as_str()).collect();
        self.lines.push(format!("{} to number {}", self.names, self.target->before));
    }
});

#[test]
fn a_reference_reads_any_attribute_of_its_node() {
    let output = neighbours("a: c b; b; c: a;");
    let ends = ["a ends with \"b;\" at 8..10", "c ends with \"a: c b;\" at 0..7"];
    assert_eq!(output.lines, ["AC to number 2", "AB to number 1", ends[0], "CA to number 0", ends[1]]);
    assert!(output.in_order);
}

#[test]
fn a_reference_is_small_and_borrows_nothing() {
    fn owned<T: Copy + Ord + std::hash::Hash + std::fmt::Debug + Send + 'static>() -> usize {
        size_of::<Option<T>>()
    }
    assert_eq!(owned::<neighbours::scheduled::cst::refs::Vertex>(), 4);
}

thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

fn counted<T>(value: T) -> T {
    CALLS.set(CALLS.get() + 1);
    value
}

both!(calls {
    syntax "../engine/list.pest";
    start List;
    inspect;

    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    syn find(prefix: &'a str, skip: usize): Option<String> on Tail, Item;
    syn width(_unit: usize): usize on Item = 1;
    broadcast price(letters: usize): usize on Tail, Item;
    inh offset(base: usize): usize on Item;
    collect prices: Vec<usize> on List, Tail, Item;
    syn found: Vec<Option<String>> on List;

    list {
        items.price(letters) = counted(10 * letters);
        tail.price(_) = 0;
        items[i].offset(base) = base + i;
        self.found = vec![
            items.find("b", 1).flatten().next(),
            items[items.len() - 1].find("", 0),
            tail.find("t", 0).flatten(),
            Some(items.width(2).rev().sum::<usize>().to_string()),
        ];
    }
    tail { item.offset(base) = base; self.find(prefix, skip) = item.find(prefix, skip); }
    group {
        items[i].offset(base) = self.offset(base) + items[i].width(1);
        self.find(prefix, skip) = items.find(prefix, skip).flatten().next();
        self.width(unit) = unit * items.len();
    }
    word {
        self.find(prefix, skip) = self.text.starts_with(prefix).then(|| self.text[skip..].to_owned());
        self.prices.push(if self.text == "never" { 0 } else { self.price(self.text.len()) + self.offset(100) });
    }
});

#[test]
fn a_call_runs_only_if_it_is_reached_and_only_once() {
    let output = calls("a (c bxy) never d ; tail");
    assert_eq!(output.prices, [110, 112, 132, 0, 113, 100]);
    assert_eq!(output.found, ["xy", "d", "tail", "7"].map(|it| Some(it.to_owned())));
    assert_eq!(CALLS.get(), 2 * 2, "one call for each length, in each strategy");
}

#[test]
fn a_call_passes_up_a_deep_tree_in_linear_time() {
    let text = format!("{}{}", "(a ".repeat(5000), ")".repeat(5000));
    assert_eq!(calls(&text).prices.len(), 5000);
}
