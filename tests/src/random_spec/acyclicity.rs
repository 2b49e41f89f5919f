//! Strong acyclicity by brute force: every production at every length, and transitive closures to a fixpoint.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::instance::{Slot, rules};
use super::model::{Count, Field, Kind, Spec};

/// Pairs of an inherited attribute and a synthesised one that depends on it.
pub type Relation = BTreeSet<(usize, usize)>;

/// A production with fields of fixed lengths: a production of an ordinary attribute grammar.
pub struct Unrolled {
    /// The node on its left.
    pub node: usize,
    /// The field, position and node of each child.
    pub children: Vec<(usize, usize, usize)>,
    vertices: BTreeMap<Slot, usize>,
    /// For each vertex, those that it reads, as bits.
    reads: Vec<u128>,
}

/// Each production at each combination of lengths.
///
/// Only chains lead from one element to the next, and a shortest path takes each at most once. So longer lists than
/// one more than the number of chains add nothing.
pub fn unroll(spec: &Spec) -> Vec<Unrolled> {
    let lengths = |field: &Field| match field.count {
        Count::One => 1..=1,
        Count::Optional => 0..=1,
        Count::Many => 0..=1 + spec.inherited(field.node).filter(|&id| spec.attributes[id].kind == Kind::Pre).count(),
    };
    let mut unrolled = Vec::new();
    for production in &spec.productions {
        for lengths in production.fields.iter().map(lengths).multi_cartesian_product() {
            let children = (production.fields.iter().enumerate())
                .flat_map(|(id, field)| (0..lengths[id]).map(move |position| (id, position, field.node)))
                .collect_vec();
            let rules = rules(spec, production, &lengths);
            let below = children.iter().flat_map(|&(field, position, node)| {
                spec.synthesised(node).map(move |attribute| Slot::Child(field, position, attribute))
            });
            let slots = rules.keys().copied().chain(spec.inherited(production.node).map(Slot::Own)).chain(below);
            let vertices: BTreeMap<_, _> = slots.zip(0..).collect();
            assert!(vertices.len() <= 128, "a production's slots fit a row of bits");
            let rows = rules.values().map(|rule| rule.reads().iter().fold(0, |row, read| row | 1 << vertices[read]));
            let reads = rows.pad_using(vertices.len(), |_| 0).collect();
            unrolled.push(Unrolled { node: production.node, children, vertices, reads });
        }
    }
    unrolled
}

impl Unrolled {
    /// The relation induced on the node by one relation for each child, or `None` if they close a cycle.
    pub fn induce(&self, spec: &Spec, below: &[&Relation]) -> Option<Relation> {
        let mut reads = self.reads.clone();
        for (&(field, position, _), &relation) in self.children.iter().zip(below) {
            for &(from, to) in relation {
                let [from, to] = [from, to].map(|attribute| self.vertices[&Slot::Child(field, position, attribute)]);
                reads[to] |= 1 << from;
            }
        }
        for via in 0..reads.len() {
            let (bit, onward) = (1 << via, reads[via]);
            for row in &mut reads {
                if *row & bit != 0 {
                    *row |= onward;
                }
            }
        }
        let depends = |from: usize, to: usize| reads[to] >> from & 1 == 1;
        let own = |attribute| self.vertices[&Slot::Own(attribute)];
        let pairs = spec.inherited(self.node).cartesian_product(spec.synthesised(self.node).collect_vec());
        (!(0..reads.len()).any(|vertex| depends(vertex, vertex)))
            .then(|| pairs.filter(|&(from, to)| depends(own(from), own(to))).collect())
    }
}

/// The least relation for each node, if the spec is strongly acyclic.
pub fn strong_relations(spec: &Spec) -> Option<Vec<Relation>> {
    let productions = unroll(spec);
    let mut relations = vec![Relation::new(); spec.nodes];
    loop {
        let before = relations.clone();
        for production in &productions {
            let below = production.children.iter().map(|&(.., node)| &relations[node]).collect_vec();
            let induced = production.induce(spec, &below)?;
            relations[production.node].extend(induced);
        }
        if relations == before {
            return Some(relations);
        }
    }
}
