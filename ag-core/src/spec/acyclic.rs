//! The test for strong acyclicity: the least relations R(X) that cover every subtree of each node.
//!
//! Afterwards no production's graph has a cycle, even with R(X) laid over each of its children.

use index_vec::IndexVec;
use itertools::Itertools;

use super::graph::{Edge, Graph, Link, Relation};
use super::model::{NodeId, Production, ProductionId, Spec};
use super::problem::{Place, Problem};

pub struct Dependencies {
    /// R(X) for each node.
    pub relations: IndexVec<NodeId, Relation>,
    /// Each production's graph, with the relations of its children.
    pub graphs: IndexVec<ProductionId, Graph>,
}

impl Dependencies {
    pub(super) fn of(spec: &Spec) -> Self {
        let local: IndexVec<ProductionId, _> =
            spec.productions.iter().map(|production| Graph::local(spec, production)).collect();
        let mut relations: IndexVec<NodeId, _> = spec.nodes.iter().map(|_| Relation::new()).collect();
        let mut graphs = local.clone();
        let mut stale: IndexVec<ProductionId, _> = spec.productions.iter().map(|_| true).collect();
        while stale.iter().any(|stale| *stale) {
            // Specs are mostly written from the root down, so the last productions are the leaves.
            for (id, production) in spec.productions.iter_enumerated().rev() {
                if !std::mem::take(&mut stale[id]) {
                    continue;
                }
                graphs[id] = local[id].clone();
                production.children().for_each(|(field, node)| graphs[id].add_relation(field, &relations[node]));
                let induced = graphs[id].projection(spec, production);
                if !induced.is_subset(&relations[production.node]) {
                    relations[production.node].extend(induced);
                    for (parent, other) in spec.productions.iter_enumerated() {
                        stale[parent] |= other.children().any(|(_, node)| node == production.node);
                    }
                }
            }
        }
        Self { relations, graphs }
    }

    /// One error for each production whose graph has a cycle.
    pub(super) fn cycles(&self, spec: &Spec) -> Vec<Problem> {
        let graphs = spec.productions.iter().zip(&self.graphs);
        graphs.filter_map(|(production, graph)| Some(report(spec, production, graph, graph.cycle()?))).collect()
    }
}

fn report(spec: &Spec, production: &Production, graph: &Graph, mut cycle: Vec<Edge>) -> Problem {
    let spell = |vertex: usize| spec.spell(production, graph.vertices[vertex]);
    // A field's value and its elements' are spelled alike, so a step between them shows only if it is a written read.
    let is_read = |edge: &Edge| edge.from == edge.to || (edge.link == Link::Whole && edge.equation.is_some());
    cycle.retain(|edge| spell(edge.from) != spell(edge.to) || is_read(edge));
    let written = cycle.iter().position(|edge| edge.equation.is_some()).unwrap_or(0);
    cycle.rotate_left(written);
    let span = cycle[0].equation.map_or(production.name.span, |equation| spec.equations[equation].span);
    let path = std::iter::once(cycle[0].from).chain(cycle.iter().map(|edge| edge.to)).map(spell).join(" -> ");
    let mut problem = Problem::new(span, format!("attributes depend on each other in `{}`: {path}", production.name));
    for edge in cycle {
        let (from, to) = (spell(edge.from), spell(edge.to));
        let declaration = spec.attributes[graph.vertices[edge.to].attribute()].name.span;
        problem = match (edge.equation, edge.link) {
            (Some(equation), _) => {
                problem.note(Place::Spec(spec.equations[equation].span), format!("`{to}` reads `{from}`"))
            }
            (None, Link::Below) => {
                problem.note(Place::Spec(declaration), format!("`{to}` depends on `{from}` within the child"))
            }
            (None, _) => {
                problem.note(Place::Spec(declaration), format!("`{to}` takes `{from}` by an implied equation"))
            }
        };
    }
    problem
}
