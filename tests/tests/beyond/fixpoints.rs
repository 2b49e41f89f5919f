//! `circular`

use std::cell::Cell;
use std::collections::BTreeSet;

use ag_core::Scope;
use itertools::Itertools;

use crate::strategies::both;

thread_local!(static RUNS: Cell<usize> = const { Cell::new(0) });

fn counted<T>(value: T) -> T {
    RUNS.set(RUNS.get() + 1);
    value
}

macro_rules! graph {
    ($name:ident { $($spec:tt)* }) => {
        both!($name {
            syntax "graph.pest";
            start Graph;

            node Graph { graph(vertices: Vertex*) }
            node Vertex { vertex(name: name, edges: Edge*) }
            node Edge { edge(name: name) }

            syn key: &'a str on Vertex;
            broadcast table: Scope<ref Vertex> on Vertex, Edge;
            syn target: ref Vertex on Edge;

            graph { vertices.table = vertices.node.fold(Scope::new(), |table, vertex| table.bind(vertex->key, vertex)); }
            vertex { self.key = name.text; }
            edge { self.target = *self.table.get(name.text).unwrap(); }
            $($spec)*
        });
    };
}

graph!(reaches {
    syn below: BTreeSet<&'a str> on Vertex;
    syn with_own: BTreeSet<&'a str> on Vertex;
    circular below from BTreeSet::new();
    collect lines: Vec<String> on Graph, Vertex;

    vertex {
        self.below = counted(edges.target.flat_map(|next| &next->with_own).copied().collect());
        self.with_own = self.below.iter().copied().chain([self.key]).collect();
        self.lines.push(self.with_own.iter().copied().collect());
    }
});

#[test]
fn an_ordinary_attribute_on_a_cycle_ends_with_its_final_value() {
    assert_eq!(reaches("a: b; b: c a; c: d; d: c e; e;").lines, ["abcde", "abcde", "cde", "cde", "e"]);
}

#[test]
fn without_a_cycle_each_equation_runs_once() {
    assert_eq!(reaches("a: b c; b: c d; c: d; d;").lines, ["abcd", "bcd", "cd", "d"]);
    assert_eq!(RUNS.get(), 2 * 4);
}

graph!(largest {
    syn most: usize on Vertex;
    circular most from 0;
    syn least: Option<usize> on Graph;

    graph { self.least = vertices.most.min().copied(); }
    vertex { self.most = counted(edges.target.map(|next| next->most).fold(self.key.parse().unwrap(), usize::max)); }
});

const MANY: usize = 100_000;

fn ring(edges: impl Fn(usize) -> String) -> String {
    (0..MANY).map(|n| format!("{n}: {};\n", edges(n))).collect()
}

#[test]
fn a_value_goes_round_a_ring_in_linear_time_whichever_way_it_runs() {
    let (next, previous) = (|n| (n + 1) % MANY, |n| (n + MANY - 1) % MANY);
    for text in [ring(|n| next(n).to_string()), ring(|n| format!("{} {}", previous(n), next(n)))] {
        assert_eq!(largest(&text).least, Some(MANY - 1));
        assert!(RUNS.take() < 2 * 6 * MANY);
    }
}

graph!(pushed {
    gather callers: Vec<ref Vertex> on Vertex;
    syn is_reached: bool on Vertex;
    circular is_reached from false;
    collect reached: Vec<(String, usize)> on Graph, Vertex;

    vertex {
        self.is_reached = counted(self.key == "0" || !self.callers.is_empty());
        if self.is_reached {
            for next in edges.target { next->callers.push(self.node); }
            self.reached.push((self.key.to_owned(), self.callers.len()));
        }
    }
});

#[test]
fn a_statement_on_a_cycle_contributes_once() {
    let reached = pushed("b: a c; 0: a; a: b a; c; x: y a; y: x;").reached;
    assert_eq!(reached, [("b", 1), ("0", 0), ("a", 3), ("c", 1)].map(|(key, count)| (key.to_owned(), count)));
}

#[test]
fn contributions_go_round_a_ring_in_linear_time() {
    assert_eq!(pushed(&ring(|n| ((n + MANY - 1) % MANY).to_string())).reached.len(), MANY);
    assert!(RUNS.get() < 2 * 4 * MANY);
}

graph!(flooded {
    gather above: BTreeSet<&'a str> on Vertex;
    circular above from BTreeSet::new();
    collect lines: Vec<String> on Graph, Vertex;

    vertex {
        for next in edges.target { next->above.extend(self.above.iter().copied().chain([self.key])); }
        self.lines.push(self.above.iter().copied().collect());
    }
});

#[test]
fn a_gathered_attribute_can_be_the_circular_one() {
    assert_eq!(flooded("a: b; b: c; c: b d; d;").lines, ["", "abc", "abc", "abc"]);
}

graph!(hub {
    syn level: usize on Vertex;
    broadcast highest: usize on Vertex;
    circular level from 0;
    syn total: usize on Graph;

    graph {
        vertices.highest = counted(vertices.level.copied().max().unwrap_or(0));
        self.total = vertices.level.sum();
    }
    vertex { self.level = (self.highest + edges.target.map(|_| 1).sum::<usize>()).min(5); }
});

#[test]
fn what_all_read_and_all_feed_runs_a_few_times_in_each_round() {
    assert_eq!(hub(&ring(|n| n.to_string())).total, 5 * MANY);
    assert!(RUNS.get() < 100);
}

// Cycles are entered at ordinary attributes. `spare` is read only in early rounds, `highest` is read and fed by many,
// and an offer goes elsewhere whenever its level rises.
graph!(tangled {
    syn level: usize on Vertex;
    syn via: usize on Vertex;
    syn spare: usize on Vertex;
    broadcast highest: usize on Vertex;
    gather offers: Vec<usize> on Vertex;
    circular level from 0;
    collect values: Vec<(usize, usize, usize, Vec<usize>)> on Graph, Vertex;

    graph { vertices.highest = vertices.node.filter(|it| number(it->key) % 5 < 2).map(|it| it->via).max().unwrap_or(0); }
    vertex {
        self.via = edges.target.map(|next| next->level).max().unwrap_or(0);
        self.spare = self.level + edges.target.map(|next| next->via).sum::<usize>();
        self.level = {
            let (key, own) = (number(self.key), self.node);
            let early = if own->level < 2 { own->spare.min(2) } else { 2 };
            // This puts the offers on the cycle, and changes nothing.
            let offered = if key % 7 == 0 { own->offers.len() / 1000 } else { 0 };
            rise(key, [own->via, edges.target.next().map_or(0, |it| it->via), early + offered], || own->highest)
        };
        if let Some(next) = edges.target.cycle().nth(self.level) { next->offers.push(self.level); }
        self.values.push((self.node->via, self.node->spare, self.node->level, self.offers.clone()));
    }
});

fn number(key: &str) -> usize {
    key.parse().unwrap()
}

fn rise(key: usize, [via, further, early]: [usize; 3], highest: impl Fn() -> usize) -> usize {
    let hub = if key % 3 == 1 { highest().saturating_sub(1) } else { 0 };
    (via + key % 2).max(further).max(early).max(hub).min(4 + key % 9)
}

#[test]
fn a_tangle_ends_as_naive_iteration_does_wherever_it_is_entered() {
    for mut random in (0..3000).map(fastrand::Rng::with_seed) {
        let size = random.usize(1..30);
        let mut keys: Vec<_> = (0..100).collect();
        random.shuffle(&mut keys);
        let mut some_edges = || (0..random.usize(..4)).map(|_| random.usize(..size)).collect();
        let edges: Vec<Vec<_>> = (0..size).map(|_| some_edges()).collect();
        let line = |at: usize| format!("{}: {};", keys[at], edges[at].iter().map(|&to| keys[to]).join(" "));

        let via = |levels: &[usize], at: usize| edges[at].iter().map(|&to| levels[to]).max().unwrap_or(0);
        let spare =
            |levels: &[usize], at: usize| levels[at] + edges[at].iter().map(|&to| via(levels, to)).sum::<usize>();
        let round = |levels: &Vec<usize>| {
            let highest = (0..size).filter(|&at| keys[at] % 5 < 2).map(|at| via(levels, at)).max().unwrap_or(0);
            let further = |at: usize| edges[at].first().map_or(0, |&to| via(levels, to));
            let level = |at| rise(keys[at], [via(levels, at), further(at), spare(levels, at).min(2)], || highest);
            Some((0..size).map(level).collect()).filter(|next| next != levels)
        };
        let levels = std::iter::successors(Some(vec![0; size]), round).last().unwrap();
        let offers = |at: usize| {
            let senders = (0..size).filter(|&from| edges[from].iter().cycle().nth(levels[from]) == Some(&at));
            senders.map(|from| levels[from]).collect()
        };
        let expected = (0..size).map(|at| (via(&levels, at), spare(&levels, at), levels[at], offers(at))).collect_vec();
        let text = (0..size).map(line).join(" ");
        assert_eq!(tangled(&text).values, expected, "{text}");
    }
}
