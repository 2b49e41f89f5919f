//! A production's dependency graph, with the relations of its children, as DOT or SVG.

use ag_analysis::spec::graph::Link;
use ag_analysis::spec::model::ProductionId;
use itertools::Itertools;
use layout::backends::svg::SVGWriter;

use super::view::View;

pub(super) fn dot(view: &View<'_>, id: ProductionId) -> String {
    let (production, graph) = (&view.spec.productions[id], &view.dependencies.graphs[id]);
    let name = |vertex: usize| view.occurrence(production, graph.vertices[vertex]);
    let vertices = graph.vertices.iter().enumerate().map(|(vertex, occurrence)| {
        let attribute = &view.spec.attributes[occurrence.attribute()];
        let fill = match (attribute.is_local(), attribute.is_inherited()) {
            (true, _) => "#eeeeee",
            (_, true) => "#d6e6fa",
            _ => "#fdebc8",
        };
        format!("    v{vertex} [label=\"{}\", shape=box, style=filled, fillcolor=\"{fill}\"];\n", name(vertex))
    });
    let cycle = graph.cycle().unwrap_or_default();
    let edges = graph.needs.iter().flatten().unique_by(|edge| (edge.from, edge.to)).map(|edge| {
        let colour = match edge.equation {
            _ if cycle.iter().any(|step| (step.from, step.to) == (edge.from, edge.to)) => "#cc0000",
            Some(_) => "#000000",
            None => "#888888",
        };
        let look = match edge.link {
            Link::Below => ", style=dashed",
            Link::Carried => ", label=\"next\"",
            Link::Direct | Link::Whole => "",
        };
        format!("    v{} -> v{} [color=\"{colour}\"{look}];\n", edge.from, edge.to)
    });
    format!("digraph \"{}\" {{\n    rankdir=LR;\n{}}}\n", production.name, vertices.chain(edges).join(""))
}

pub(super) fn svg(view: &View<'_>, id: ProductionId) -> String {
    if view.dependencies.graphs[id].vertices.is_empty() {
        return SVGWriter::new().finalize() + "\n";
    }
    crate::svg::svg(&dot(view, id))
}
