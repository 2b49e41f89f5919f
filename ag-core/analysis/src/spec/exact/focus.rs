//! The part of a spec that can lie on a cycle, and what subtrees contribute to it.
//!
//! A real cycle is also one of the merged graphs. Dependencies that are on none of those are dropped, so
//! that subtrees which differ only in them count as one.

use ag_text::ordered::SortedSet;
use fixedbitset::FixedBitSet;
use index_vec::IndexVec;

use crate::spec::acyclic::Dependencies;
use crate::spec::graph::{Edge, Graph, Link, Relation};
use crate::spec::model::{AttributeId, Count, Definition, FieldId, NodeId, Occurrence, Production, ProductionId, Spec};

/// Dependencies (from, to): between attributes for a subtree, and between vertices for a production's fields.
///
/// There the vertex of a list's attribute means that of any element, and the end of a chain means its value
/// after the elements so far. So a list of any length sums up in finitely many ways.
pub(super) type Summary = SortedSet<(usize, usize)>;

/// A production's merged graph, with the vertices that matter.
pub(super) struct Focus<'s> {
    production: &'s Production,
    graph: &'s Graph,
    live: FixedBitSet,
    /// The part of its node's relation that matters.
    wanted: Relation,
}

pub(super) fn focus<'s>(
    spec: &'s Spec,
    dependencies: &'s Dependencies,
    suspects: &[ProductionId],
) -> IndexVec<ProductionId, Focus<'s>> {
    let mut all: IndexVec<ProductionId, _> = (spec.productions.iter().zip(&dependencies.graphs))
        .map(|(production, graph)| Focus { production, graph, live: graph.no_vertices(), wanted: Relation::new() })
        .collect();
    let mut pending = Vec::new();
    for &id in suspects {
        let graph = &dependencies.graphs[id];
        let component = graph.components(true);
        let cyclic: SortedSet<_> = graph.edges_on_cycles().map(|edge| component[edge.to]).collect();
        let vertices = (0..component.len()).filter(|&vertex| cyclic.contains(&component[vertex])).collect();
        pending.extend(all[id].widen(&vertices));
    }
    while let Some((node, (inherited, synthesised))) = pending.pop() {
        for &id in &spec.nodes[node].productions {
            if all[id].wanted.insert((inherited, synthesised)) {
                let graph = all[id].graph;
                let [from, to] = [inherited, synthesised].map(|own| graph.vertex(Occurrence::Own(own)));
                let between = graph.closure([to]).ones().filter(|&vertex| graph.closure([vertex])[from]).collect();
                pending.extend(all[id].widen(&between));
            }
        }
    }
    all
}

impl Focus<'_> {
    /// Adds vertices, and returns the dependencies between them that come from below.
    fn widen(&mut self, vertices: &FixedBitSet) -> Vec<(NodeId, (AttributeId, AttributeId))> {
        self.live.union_with(vertices);
        let edges = vertices.ones().flat_map(|vertex| &self.graph.needs[vertex]);
        (edges.filter(|edge| edge.link == Link::Below && vertices.contains(edge.from)))
            .filter_map(|edge| {
                let [from, to] = [edge.from, edge.to].map(|vertex| self.graph.vertices[vertex]);
                Some((self.production.fields[to.field()?].node?, (from.attribute(), to.attribute())))
            })
            .collect()
    }

    /// The steps that one use of this production counts as.
    pub(super) fn cost(&self) -> usize {
        1 + self.live.count_ones(..)
    }

    fn needs(&self, vertex: usize) -> impl Iterator<Item = &Edge> {
        self.graph.needs[vertex].iter().filter(|edge| self.live[edge.from])
    }

    fn is_given_by(&self, edge: &Edge, subtree: &Summary) -> bool {
        let attribute = |vertex: usize| self.graph.vertices[vertex].attribute().index();
        edge.link != Link::Below || subtree.contains(&(attribute(edge.from), attribute(edge.to)))
    }

    /// The vertices of each chain through a field: its seed, an element's output, and its end.
    fn chains(&self, field: FieldId) -> impl Iterator<Item = [usize; 3]> {
        self.production.definitions.iter().filter_map(move |(&end, definition)| match *definition {
            Definition::Last { seed, post } if end.field() == Some(field) => {
                Some([seed, post, end].map(|occurrence| self.graph.vertex(occurrence)))
            }
            _ => None,
        })
    }

    /// A field without elements.
    pub(super) fn empty(&self, field: FieldId) -> Summary {
        self.chains(field).filter(|&[seed, ..]| self.live[seed]).map(|[seed, _, end]| (seed, end)).collect()
    }

    /// A field with one more element, whose subtree has the given relation.
    pub(super) fn append(&self, field: FieldId, before: &Summary, subtree: &Summary) -> Summary {
        let is_element = |vertex: usize| matches!(self.graph.vertices[vertex], Occurrence::Child(of, _) if of == field);
        let elements = self.live.ones().filter(|&vertex| is_element(vertex));
        if self.production.fields[field].count == Count::One {
            let below = elements.flat_map(|vertex| self.needs(vertex)).filter(|edge| edge.link == Link::Below);
            return below.filter(|edge| self.is_given_by(edge, subtree)).map(|edge| (edge.from, edge.to)).collect();
        }
        let chains: Vec<_> = self.chains(field).collect();
        let end_of = |output: usize| chains.iter().find(|&&[_, post, _]| post == output).map(|&[.., end]| end);
        let mut after: Summary = before.iter().copied().filter(|&(_, to)| is_element(to)).collect();
        for target in elements {
            let (mut seen, mut pending, mut sources) = (self.graph.no_vertices(), vec![target], Vec::new());
            while let Some(vertex) = pending.pop() {
                if let Some(carried) = self.graph.needs[vertex].iter().find(|edge| edge.link == Link::Carried) {
                    let end = end_of(carried.from);
                    sources.extend(before.iter().filter(|&&(_, to)| Some(to) == end).map(|&(from, _)| from));
                    continue;
                }
                for edge in self.needs(vertex).filter(|edge| self.is_given_by(edge, subtree)) {
                    if edge.link == Link::Whole || !is_element(edge.from) {
                        sources.push(edge.from);
                    } else if !seen.put(edge.from) {
                        pending.push(edge.from);
                    }
                }
            }
            // A cycle within the element shows as a loop.
            after.extend(seen[target].then_some((target, target)));
            for to in std::iter::once(target).chain(end_of(target)) {
                after.extend(sources.iter().map(|&from| (from, to)));
            }
        }
        after
    }

    /// Given all its fields: the relation of the production's subtree, and whether a cycle closes in it.
    pub(super) fn close(&self, fields: &Summary) -> (Summary, bool) {
        let mut needs = vec![Vec::new(); self.graph.vertices.len()];
        for vertex in self.live.ones() {
            let occurrence = self.graph.vertices[vertex];
            if !self.production.is_per_element(occurrence) && !matches!(occurrence, Occurrence::End(..)) {
                needs[vertex].extend(self.needs(vertex).filter(|edge| edge.link != Link::Below).map(|edge| edge.from));
            }
        }
        fields.iter().for_each(|&(from, to)| needs[to].push(from));
        let depends = |to: usize, from: usize| {
            let (mut seen, mut pending) = (self.graph.no_vertices(), vec![to]);
            while let Some(vertex) = pending.pop() {
                pending.extend(needs[vertex].iter().filter(|&&source| !seen.put(source)));
            }
            seen[from]
        };
        let own = |attribute| self.graph.vertex(Occurrence::Own(attribute));
        let relation = self.wanted.iter().filter(|&&(from, to)| depends(own(to), own(from)));
        let relation = relation.map(|(from, to)| (from.index(), to.index())).collect();
        (relation, self.live.ones().any(|vertex| depends(vertex, vertex)))
    }
}
