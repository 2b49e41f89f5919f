//! The test for strong acyclicity: the least relations R(X) that cover every subtree of each node.
//!
//! A spec passes if no production's graph has a cycle, even with R(X) laid over each of its children.

use index_vec::IndexVec;

use super::graph::{Graph, Relation};
use super::model::{NodeId, ProductionId, Spec};

pub struct Dependencies {
    /// R(X) for each node.
    pub relations: IndexVec<NodeId, Relation>,
    /// Each production's graph, with the relations of its children.
    pub graphs: IndexVec<ProductionId, Graph>,
}

impl Dependencies {
    /// The relations as a lecture finds them: each round from those of the one before. The last is the least solution.
    pub fn rounds(spec: &Spec) -> Vec<IndexVec<NodeId, Relation>> {
        let next = |known: &IndexVec<NodeId, Relation>| {
            let mut relations = known.clone();
            for production in &spec.productions {
                let mut graph = Graph::local(spec, production);
                production.children().for_each(|(field, node)| graph.add_relation(field, &known[node]));
                relations[production.node].extend(graph.projection(spec, production));
            }
            (relations != *known).then_some(relations)
        };
        std::iter::successors(Some(spec.nodes.iter().map(|_| Relation::new()).collect()), next).collect()
    }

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
}
