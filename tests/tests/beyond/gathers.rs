//! `gather`

use crate::strategies::both;

both!(incoming {
    syntax "graph.pest";
    start Graph;
    inspect;

    node Graph { graph(vertices: Vertex*) }
    node Vertex { vertex(name: name, edges: Edge*) }
    node Edge { edge(name: name) }

    syn key: &'a str on Vertex;
    broadcast named(key: &'a str): Option<ref Vertex> on Vertex, Edge;
    broadcast root: ref Graph on Vertex, Edge;
    syn target: Option<ref Vertex> on Edge;
    gather marks: Vec<String> on Vertex;
    gather marks: Vec<usize> on Graph;
    gather weight: usize on Vertex with 1, |one, other| one * other;
    collect unknown: Vec<String> on Graph, Vertex, Edge;
    syn report: Vec<String> on Graph;

    graph {
        vertices.root = self.node;
        vertices.named(key) = vertices.node.find(|vertex| vertex->key == key);
        self.report = vertices.marks.zip(vertices.weight).map(|(marks, weight)| format!("{} {weight}", marks.join(","))).collect();
    }
    vertex {
        self.key = name.text;
        for target in edges.target.flatten() {
            target->marks.push(format!("from {}", self.key));
            target->weight += 2;
        }
    }
    edge {
        self.target = self.named(name.text);
        self.target?->marks.extend(["first", "second"].map(|it| format!("{it} at {}", self.span.start())));
        match self.target {
            Some(target) => target->weight += 3,
            None => {
                self.unknown.push(name.text.to_owned());
                self.root->marks.extend(&[self.span.start()]);
            }
        }
    }
});

#[test]
fn contributions_come_in_source_order() {
    let output = incoming("a: b x; b: b; c;");
    assert_eq!(output.report, [" 1", "from a,first at 3,second at 3,from b,first at 11,second at 11 36", " 1"]);
    assert_eq!((output.unknown, output.marks), (vec!["x".to_owned()], vec![5]));
}
