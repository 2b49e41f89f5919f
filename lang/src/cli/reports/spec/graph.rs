//! A production's dependency graph, with the relations of its children.

use ag_analysis::spec::graph::Link;
use ag_analysis::spec::model::{Occurrence, ProductionId};
use itertools::Itertools;

use super::view::View;
use crate::show::forest::{Arrow, Cell, Forest, Node, Role};

pub(super) fn graph(view: &View<'_>, id: ProductionId) -> Forest {
    let (production, graph) = (&view.spec.productions[id], &view.dependencies.graphs[id]);
    let children = production.fields.iter().map(|field| Node {
        parent: Some(0),
        label: field.name.to_string(),
        is_terminal: field.node.is_none(),
        ..Node::default()
    });
    let mut nodes =
        [Node { label: production.name.to_string(), ..Node::default() }].into_iter().chain(children).collect_vec();
    let place = |&occurrence: &Occurrence| {
        let (name, attribute) =
            (view.occurrence(production, occurrence), &view.spec.attributes[occurrence.attribute()]);
        let (node, owner) =
            (occurrence.field().map_or(0, |field| field.index() + 1), name.find(['.', '[']).unwrap_or(0));
        let role = if attribute.is_local() { Role::Local } else { Role::of(attribute.is_inherited()) };
        nodes[node].cells.push(Cell { text: name[owner..].trim_start_matches('.').to_owned(), name, role });
        (node, nodes[node].cells.len() - 1)
    };
    let (places, cycle) = (graph.vertices.iter().map(place).collect_vec(), graph.cycle().unwrap_or_default());
    let arrows = graph.needs.iter().flatten().unique_by(|edge| (edge.from, edge.to)).map(|edge| {
        let is_on_cycle = cycle.iter().any(|step| (step.from, step.to) == (edge.from, edge.to));
        let plain = Arrow::new([places[edge.from], places[edge.to]], is_on_cycle);
        let colour = if is_on_cycle || edge.equation.is_some() { plain.colour } else { "#888888" };
        Arrow {
            colour,
            is_dashed: edge.link == Link::Below,
            label: (edge.link == Link::Carried).then_some("next"),
            ..plain
        }
    });
    Forest { arrows: arrows.collect(), nodes }
}
