//! Why the strong test sees a cycle: the productions whose dependencies it merged.

use ag_text::ordered::{SortedMap, SortedSet};

use super::sizes::Sizes;
use crate::spec::acyclic::Dependencies;
use crate::spec::graph::{Edge, Link, Relation};
use crate::spec::model::{AttributeId, FieldId, NodeId, Occurrence, ProductionId, Spec};

/// A cycle in a production's merged graph.
pub struct FalseAlarm {
    pub production: ProductionId,
    pub is_in_some_tree: bool,
    /// Each occurrence on the cycle, with the edge that leaves it.
    pub cycle: Vec<(Occurrence, Edge)>,
    pub merged: SortedSet<Contribution>,
}

/// A dependency that one production adds to the relation of its node.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Contribution {
    pub production: ProductionId,
    pub inherited: AttributeId,
    pub synthesised: AttributeId,
    pub is_in_some_tree: bool,
}

impl FalseAlarm {
    pub(super) fn of(spec: &Spec, dependencies: &Dependencies, sizes: &Sizes<'_>, id: ProductionId) -> Option<Self> {
        let graph = &dependencies.graphs[id];
        let mut cycle = graph.cycle()?;
        let written = cycle.iter().position(|edge| edge.equation.is_some()).unwrap_or(0);
        cycle.rotate_left(written);
        let (mut partial, mut nearest) = (SortedSet::new(), SortedSet::new());
        let direct = from_below(spec, dependencies, id, &cycle);
        let (mut pending, mut seen) = (direct.clone(), SortedSet::new());
        // A production that has all the dependencies only passes on a merger from further down.
        while let Some(demand) = pending.pop() {
            if !seen.insert(demand.clone()) {
                continue;
            }
            for &production in &spec.nodes[demand.0].productions {
                let (graph, is_in_some_tree) = (&dependencies.graphs[production], sizes.is_in_some_tree(production));
                let own = |attribute| graph.vertex(Occurrence::Own(attribute));
                let paths: SortedMap<_, _> = (demand.1.iter())
                    .filter_map(|&(from, to)| Some(((from, to), graph.path(own(from), own(to), true)?)))
                    .collect();
                let contributions = paths.keys().map(|&(inherited, synthesised)| Contribution {
                    production,
                    inherited,
                    synthesised,
                    is_in_some_tree,
                });
                if paths.len() < demand.1.len() || !is_in_some_tree {
                    partial.extend(contributions);
                } else {
                    nearest.extend(contributions.filter(|_| direct.contains(&demand)));
                    let edges: Vec<_> = paths.into_values().flatten().collect();
                    pending.extend(from_below(spec, dependencies, production, &edges));
                }
            }
        }
        Some(Self {
            production: id,
            is_in_some_tree: sizes.is_in_some_tree(id),
            cycle: cycle.into_iter().map(|edge| (graph.vertices[edge.from], edge)).collect(),
            merged: if partial.is_empty() { nearest } else { partial },
        })
    }
}

/// What some edges of a production ask of the subtrees in each field.
fn from_below(spec: &Spec, dependencies: &Dependencies, id: ProductionId, edges: &[Edge]) -> Vec<(NodeId, Relation)> {
    let mut demands = SortedMap::<Option<FieldId>, Relation>::new();
    for edge in edges.iter().filter(|edge| edge.link == Link::Below) {
        let [from, to] = [edge.from, edge.to].map(|vertex| dependencies.graphs[id].vertices[vertex]);
        demands.entry(to.field()).or_default().insert((from.attribute(), to.attribute()));
    }
    let fields = &spec.productions[id].fields;
    demands.into_iter().filter_map(|(field, relation)| Some((fields[field?].node?, relation))).collect()
}
