//! For each node, one plan that is likely to suit all of its parents, in the manner of Kastens' ordered grammars.
//!
//! R(X) says what lies between a node's attributes below it. The other half lies above it: the inherited attributes
//! that some ancestor computes from synthesised ones. The plan yields each attribute as late as both halves allow.

use ag_text::ordered::{SortedMap, SortedSet};
use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use itertools::Itertools;

use super::sequence::Visits;
use crate::spec::acyclic::Dependencies;
use crate::spec::graph::{Graph, Link};
use crate::spec::model::{AttributeId, NodeId, Occurrence, ProductionId, Spec};

/// Which inherited attributes of a node (first) wait for which synthesised ones (second).
type Waits = SortedSet<(AttributeId, AttributeId)>;

/// There is none for a node whose parents ask for opposite orders. `roots` are the plans of the start nodes.
pub(super) fn plans(
    spec: &Spec,
    dependencies: &Dependencies,
    roots: &[(NodeId, Visits)],
) -> IndexVec<NodeId, Option<Visits>> {
    let mut contexts = Contexts { spec, dependencies, waits: spec.nodes.iter().map(|_| Waits::new()).collect() };
    for (node, plan) in roots {
        contexts.commit(*node, plan);
    }
    contexts.spread(spec.nodes.indices().collect());
    // A plan binds the children more than the waits that it was made from.
    for node in spec.nodes.indices() {
        if contexts.plan(node).is_some_and(|plan| contexts.commit(node, &plan)) {
            contexts.spread(SortedSet::from([node]));
        }
    }
    spec.nodes.indices().map(|node| contexts.plan(node)).collect()
}

struct Contexts<'s> {
    spec: &'s Spec,
    dependencies: &'s Dependencies,
    waits: IndexVec<NodeId, Waits>,
}

impl Contexts<'_> {
    /// Hands the waits of these nodes down the tree, until nothing changes.
    fn spread(&mut self, mut stale: SortedSet<NodeId>) {
        while let Some(node) = stale.pop_first() {
            for &id in &self.spec.nodes[node].productions {
                for (child, wait) in self.of_children(id) {
                    stale.extend(self.waits[child].insert(wait).then_some(child));
                }
            }
        }
    }

    fn of_children(&self, id: ProductionId) -> Vec<(NodeId, (AttributeId, AttributeId))> {
        let (production, graph) = (&self.spec.productions[id], &self.dependencies.graphs[id]);
        let own = |attribute| graph.vertex(Occurrence::Own(attribute));
        let above = self.waits[production.node].iter().map(|&(input, result)| (own(input), own(result))).collect_vec();
        let mut found = Vec::new();
        for (field, node) in production.children() {
            let vertex = |attribute| graph.vertex(Occurrence::Child(field, attribute));
            for input in self.spec.inherited(node) {
                let needed = needed_of_one_element(graph, &above, vertex(input));
                found
                    .extend(self.spec.synthesised(node).filter(|&it| needed[vertex(it)]).map(|it| (node, (input, it))));
            }
        }
        found
    }

    fn plan(&self, node: NodeId) -> Option<Visits> {
        // How many visits have to follow the one that has an attribute.
        let mut later: SortedMap<AttributeId, usize> =
            self.spec.nodes[node].attributes.iter().map(|&it| (it, 0)).collect();
        let below = self.dependencies.relations[node].iter().map(|&(input, result)| (input, result, 0));
        let bounds = below.chain(self.waits[node].iter().map(|&(input, result)| (result, input, 1))).collect_vec();
        while let Some(&(early, late, gap)) = bounds.iter().find(|(early, late, gap)| later[early] < later[late] + gap)
        {
            let count = Some(later[&late] + gap).filter(|&count| count <= later.len())?;
            later.insert(early, count);
        }
        let results = |count| self.spec.synthesised(node).filter(|it| later[it] == count).collect();
        Some((0..=later.values().copied().max().unwrap_or(0)).rev().map(results).collect())
    }

    /// Lets each input wait for all results of the visits before its own. Returns whether that is news.
    fn commit(&mut self, node: NodeId, plan: &Visits) -> bool {
        let (relation, before) = (&self.dependencies.relations[node], self.waits[node].len());
        for input in self.spec.inherited(node) {
            let is_free = |results: &&Vec<_>| results.iter().all(|&result| !relation.contains(&(input, result)));
            let earlier = plan[..plan.len() - 1].iter().take_while(is_free).flatten();
            self.waits[node].extend(earlier.map(|&result| (input, result)));
        }
        self.waits[node].len() > before
    }
}

/// What a vertex depends on, with the extra edges `above`, but not in the earlier elements of its list alone.
fn needed_of_one_element(graph: &Graph, above: &[(usize, usize)], target: usize) -> FixedBitSet {
    // Behind an edge from a whole field, a carried edge leads to any element.
    let (mut reached, mut pending) = ([graph.no_vertices(), graph.no_vertices()], vec![(target, false)]);
    while let Some((vertex, is_of_all)) = pending.pop() {
        if !reached[usize::from(is_of_all)].put(vertex) {
            let edges = graph.needs[vertex].iter().filter(|edge| is_of_all || edge.link != Link::Carried);
            pending.extend(edges.map(|edge| (edge.from, is_of_all || edge.link == Link::Whole)));
            pending.extend(above.iter().filter(|edge| edge.0 == vertex).map(|edge| (edge.1, true)));
        }
    }
    &reached[0] | &reached[1]
}
