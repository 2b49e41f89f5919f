//! `optional`

use std::cell::RefCell;

use crate::strategies::both;

thread_local!(static RUN: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });

fn noted<T>(name: &'static str, value: T) -> T {
    RUN.with_borrow_mut(|run| run.push(name));
    value
}

both!(graph {
    syntax "graph.pest";
    start Graph;
    optional drawing, first;

    node Graph { graph(vertices: Vertex*) }
    node Vertex { vertex(name: name, edges: Edge*) }
    node Edge { edge(name: name) }

    syn drawing: String on Graph, Vertex, Edge;
    inh arrow: Option<char> on Edge;
    syn letter: Option<char> on Edge;
    syn shout: Option<String> on Vertex;
    syn first: usize on Graph;
    collect errors: Vec<char> on Graph, Vertex, Edge;

    graph {
        self.drawing = noted("drawing", vertices.drawing.cloned().collect());
        // This type has no evident default, so its equation runs, and needs a true `shout`.
        let length: u8 = vertices[0].shout.as_ref().unwrap().len() as u8;
        self.first = noted("first", self.length.into());
    }
    vertex {
        self.shout = Some(name.text.to_uppercase());
        edges.arrow = noted("arrow", Some('>'));
        self.drawing = noted("drawing", format!("{}{};", name.text, edges.drawing.cloned().collect::<String>()));
    }
    edge {
        self.letter = noted("letter", name.text.chars().next());
        self.drawing = noted("drawing", [self.arrow.unwrap(), self.letter.unwrap()].iter().collect());
        self.errors.extend(self.letter.filter(char::is_ascii_digit));
    }
});

#[test]
fn a_check_leaves_out_what_serves_only_optional_outputs() {
    let whole = graph("ab: c 1;");
    assert_eq!((whole.drawing.as_str(), whole.first, whole.errors), ("ab>c>1;", 2, vec!['1']));
    macro_rules! check {
        ($strategy:ident) => {
            RUN.take();
            let arena = graph::$strategy::cst::Arena::new();
            let checked = graph::$strategy::cst::parse(&arena, "ab: c 1;").unwrap().check();
            assert_eq!((checked.drawing.as_str(), checked.first, checked.errors), ("", 0, vec!['1']));
            assert_eq!(RUN.take(), ["letter", "letter"]);
        };
    }
    check!(scheduled);
    check!(on_demand);
}
