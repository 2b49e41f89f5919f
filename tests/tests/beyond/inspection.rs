//! What an inspection shows of references, calls, fixpoints, forwards and computed children.

use ag_core::{Source, Sources};
use serde_json::{Value, json};

ag_macros::grammar! {
    syntax "graph.pest";
    start Graph;
    inspect;

    node Graph { graph(vertices: Vertex*) }
    node Vertex { vertex(name: name, edges: Edge*) }
    node Edge { edge(name: name), arrow = _(name: name) }

    syn key: &'a str on Vertex;
    broadcast named(key: &'a str): Option<ref Vertex> on Vertex, Edge;
    syn target: Option<ref Vertex> on Edge;
    gather sources: Vec<ref Vertex> on Vertex;
    syn height: u32 on Graph, Vertex;
    circular height from 0;

    graph {
        vertices.named(key) = vertices.node.find(|vertex| vertex->key == key);
        self.height = vertices.height.copied().max().unwrap_or(0);
    }
    vertex {
        self.key = name.text;
        child home: Edge? = edges.is_empty().then(|| new arrow("a"));
        for next in edges.target.chain(home.target).flatten() { next->sources.push(self.node); }
        self.height = self.sources.iter().map(|from| from->height + 1).max().unwrap_or(0).min(if self.key == "up" { u32::MAX } else { 3 });
    }
    edge { forward arrow(name); }
    arrow { self.target = self.named(name.text); }
}

fn inspect(text: &str) -> (ag_core::inspect::Inspection, Sources) {
    (cst::parse(&cst::Arena::new(), text).unwrap().inspect(), Source::new("graph", text).into())
}

#[test]
fn the_text_shows_links_rounds_calls_and_derived_trees() {
    let (inspection, sources) = inspect("a: b;\nb;");
    insta::assert_snapshot!(inspection.view(&sources).with_everything().to_text());
}

#[test]
fn json_and_dot_have_links_too() {
    let (inspection, sources) = inspect("a: b;\nb;");
    let tree: Value = serde_json::from_str(&inspection.view(&sources).to_json()).unwrap();
    let (first, target) = (&tree["nodes"][1]["attributes"], &tree["nodes"][3]["attributes"]["target"]["references"]);
    assert_eq!((&first["height"]["rounds"], &first["height"]["value"]), (&json!(["2", "3"]), &json!("3")));
    let target = target[0].as_u64().unwrap();
    assert_eq!(tree["nodes"][target as usize]["field"], "vertices[1]");
    assert!(
        inspection
            .view(&sources)
            .with_everything()
            .to_dot()
            .contains(&format!("n3 -> n{target} [label=\"target\", style=dashed"))
    );
}

#[test]
fn a_fixpoint_that_does_not_settle_can_be_inspected() {
    let (inspection, sources) = inspect("up: up;");
    assert!(inspection.stopped().unwrap().to_string().contains("`height` does not settle"));
    let text = inspection.view(&sources).attributes(["height"]).unwrap().to_text();
    assert!(text.contains("round 4: 4\n") && text.contains("…\n") && text.contains("round 2001: 2001\n"), "{text}");
}
