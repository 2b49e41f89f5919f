//! Random trees of a spec.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::instance::{Rule, Slot, Value, rules};
use super::model::{Count, Field, Spec};

/// A tree of the start node, with what its root inherits.
pub struct Tree {
    /// In preorder, so the root is first.
    pub nodes: Vec<Node>,
    /// By attribute.
    pub inputs: BTreeMap<usize, Value>,
}

/// A node of a [`Tree`].
pub struct Node {
    /// Its production.
    pub production: usize,
    /// The parent, and the field and position there.
    pub parent: Option<(usize, usize, usize)>,
    /// The elements of each field.
    pub children: Vec<Vec<usize>>,
    /// The equations that hold here.
    pub rules: BTreeMap<Slot, Rule>,
}

impl Tree {
    /// The tree of a seed.
    pub fn random(spec: &Spec, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut tree =
            Self { nodes: Vec::new(), inputs: spec.inherited(0).map(|id| (id, vec![rng.u64(..)])).collect() };
        tree.grow(spec, &mut rng, 0, None, 3);
        tree
    }

    fn grow(
        &mut self,
        spec: &Spec,
        rng: &mut Rng,
        node: usize,
        parent: Option<(usize, usize, usize)>,
        depth: u8,
    ) -> usize {
        let choices: Vec<_> = spec.productions_of(node).collect();
        let production = choices[if depth == 0 { 0 } else { rng.usize(..choices.len()) }];
        let fields = &spec.productions[production].fields;
        let length = |field: &Field| match field.count {
            Count::One => 1,
            _ if depth == 0 => 0,
            Count::Optional => rng.usize(..=1),
            Count::Many => rng.usize(..=usize::from(depth) + 1),
        };
        let lengths: Vec<_> = fields.iter().map(length).collect();
        let (id, rules) = (self.nodes.len(), rules(spec, &spec.productions[production], &lengths));
        self.nodes.push(Node { production, parent, children: Vec::new(), rules });
        for (field, length) in lengths.into_iter().enumerate() {
            let grow = |at| self.grow(spec, rng, fields[field].node, Some((id, field, at)), depth.saturating_sub(1));
            let elements = (0..length).map(grow).collect();
            self.nodes[id].children.push(elements);
        }
        id
    }
}
