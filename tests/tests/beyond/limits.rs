//! Evaluations that would not end.

use ag_core::Diagnostics;

macro_rules! endless {
    ($name:ident { $($spec:tt)* }) => {
        mod $name {
            pub mod scheduled { endless!(@ { $($spec)* }); }
            pub mod on_demand { endless!(@ { evaluate on demand; $($spec)* }); }
        }

        fn $name(text: &str) -> (usize, String) {
            let scheduled = only($name::scheduled::evaluate(text).unwrap_err());
            assert_eq!(scheduled, only($name::on_demand::evaluate(text).unwrap_err()));
            scheduled
        }
    };
    (@ { $($spec:tt)* }) => {
        ag_macros::grammar! {
            syntax "graph.pest";
            start Graph;

            node Graph { graph(vertices: Vertex*) }
            node Vertex { vertex(name: name, edges: Edge*) }
            node Edge { edge(name: name) }

            collect sizes: Vec<usize> on Graph, Vertex;
            $($spec)*
        }
    };
}

fn only(errors: Diagnostics) -> (usize, String) {
    let [error] = &errors.sorted()[..] else { panic!("{errors}") };
    (error.span.start(), error.message.clone())
}

endless!(growing {
    syn trail: Vec<u8> on Vertex;
    circular trail from Vec::new();
    vertex {
        self.trail = if edges.is_empty() { Vec::new() } else { [&self.trail[..], &[0]].concat() };
        self.sizes.push(self.trail.len());
    }
});

#[test]
fn a_fixpoint_that_does_not_settle() {
    let message = "`trail` does not settle: it has changed more often than the limit of 2,000 times";
    assert_eq!(growing("a; b: b;"), (3, message.to_owned()));
}

#[test]
fn an_evaluation_that_has_been_stopped_stays_stopped() {
    use growing::on_demand::cst;
    let arena = cst::Arena::new();
    let mut demand = cst::parse(&arena, "b: b;").unwrap().demand();
    assert_eq!(demand.sizes().unwrap_err(), demand.sizes().unwrap_err());
}

endless!(counting {
    inh next: ref Vertex on Vertex;
    syn count: usize on Vertex;
    circular count from 0;
    graph { vertices[i].next = vertices[(i + 1) % vertices.len()].node; }
    vertex { self.count = self.next->count + 1; self.sizes.push(self.count); }
});

#[test]
fn a_large_cycle_is_stopped_by_its_work() {
    let message =
        "`count` does not settle: its cycle has taken more than the limit of 100 times the work of its first round";
    assert_eq!(counting(&"a;".repeat(1000)).1, message);
}

endless!(deepening {
    syn depth(n: usize): usize on Vertex;
    circular depth from 0;
    vertex {
        self.depth(n) = if n == 100_000 && edges.is_empty() { 0 } else { self.depth(n + 1) + 1 };
        self.sizes.push(self.depth(0));
    }
});

#[test]
fn calls_that_nest_for_ever() {
    assert_eq!(deepening::scheduled::evaluate("a;").unwrap().sizes, [100_000]);
    let message = "`depth` is called with ever new arguments: its calls nest deeper than the limit of 120,004";
    assert_eq!(deepening("a; b: b;"), (3, message.to_owned()));
}

endless!(lengthening {
    syn length(word: String): usize on Vertex;
    circular length from 0;
    vertex { self.length(word) = self.length(word.repeat(2)); self.sizes.push(self.length("a".to_owned())); }
});

#[test]
fn arguments_that_grow() {
    let message = "`length` is called with ever new arguments: its 28 calls take more than the limit of 128 MiB";
    assert_eq!(lengthening("a;"), (0, message.to_owned()));
}

endless!(nesting {
    vertex { child twin: Vertex? = edges.tree.next().map(|_| self.tree); }
});

#[test]
fn a_child_that_computes_children_for_ever() {
    let message = "the child `twin` computes children for ever: they nest deeper than the limit of 120,000";
    assert_eq!(nesting("a; b: b;"), (3, message.to_owned()));
}

endless!(doubling {
    vertex { child twins: Vertex* = vec![self.tree; 1000]; }
});

#[test]
fn children_that_multiply() {
    assert!(
        doubling("a;").1.starts_with("the child `twins` makes the computed children larger than the limit of 2,000,")
    );
}

#[test]
#[should_panic = "an equation's own"]
fn a_panic_is_not_taken_for_a_limit() {
    mod panics {
        endless!(@ { syn size(_n: u8): usize on Vertex = panic!("an equation's own"); vertex { self.sizes.push(self.size(0)); } });
    }
    let _ = panics::evaluate("a;");
}
