//! The declarations: layers that may hold cycles, with strict attributes before, between and after them.

use fastrand::Rng;

use super::percent;
use crate::random_reach::model::{Attribute, Kind, Type};

/// Hands all nodes of one kind to every node, so that references can lead anywhere.
pub struct Table {
    pub node: usize,
    /// The attribute that collects them. The next one broadcasts them.
    pub collected: usize,
}

pub fn declare(rng: &mut Rng, nodes: usize) -> (Vec<Attribute>, Vec<Table>) {
    let mut declarer = Declarer { rng, nodes, attributes: Vec::new(), tables: Vec::new() };
    declarer.add(Kind::Inh, Type::Hash, vec![0]);
    // Something that differs from node to node, and needs no reference.
    let chain = Kind::Pre { is_backward: declarer.rng.bool() };
    let kind = if declarer.rng.bool() { chain } else { Kind::Inh };
    declarer.add(kind, Type::Hash, (1..nodes).collect());
    for node in [1, declarer.rng.usize(..nodes)].into_iter().collect::<std::collections::BTreeSet<_>>() {
        declarer.tables.push(Table { node, collected: declarer.attributes.len() });
        declarer.add(Kind::Collect, Type::Links(node), (0..nodes).collect());
        declarer.add(Kind::Broadcast, Type::Links(node), (1..nodes).collect());
    }
    let layers = [0, 1, 1, 1, 1, 1, 2, 2][declarer.rng.usize(..8)];
    for layer in 0..layers {
        declarer.several(1..=2, None);
        declarer.layer(layer);
    }
    declarer.several(if layers == 0 { 5..=7 } else { 1..=2 }, None);
    // These read single instances from the root, so that asking for one enters a cycle at any place.
    for _ in 0..3 {
        declarer.add(Kind::Syn, Type::Hash, vec![0]);
    }
    declarer.add(Kind::Collect, Type::Log, (0..nodes).collect());
    (declarer.attributes, declarer.tables)
}

struct Declarer<'d> {
    rng: &'d mut Rng,
    nodes: usize,
    attributes: Vec<Attribute>,
    tables: Vec<Table>,
}

impl Declarer<'_> {
    /// Returns the attribute, or both ends of the chain.
    fn add(&mut self, kind: Kind, ty: Type, nodes: Vec<usize>) -> &mut [Attribute] {
        let (first, post) = (self.attributes.len(), matches!(kind, Kind::Pre { .. }).then_some(Kind::Post));
        for kind in [kind].into_iter().chain(post) {
            let nodes = nodes.clone();
            self.attributes.push(Attribute { kind, ty, nodes, is_called: false, is_circular: false, layer: None });
        }
        &mut self.attributes[first..]
    }

    fn layer(&mut self, layer: usize) {
        let first = self.attributes.len();
        self.several(3..=4, Some(layer));
        let certain = self.rng.usize(first..self.attributes.len());
        for (id, attribute) in self.attributes.iter_mut().enumerate().skip(first) {
            attribute.is_circular = id == certain || percent(self.rng, 25);
        }
    }

    fn several(&mut self, count: std::ops::RangeInclusive<usize>, layer: Option<usize>) {
        for _ in 0..self.rng.usize(count) {
            self.random(layer);
        }
    }

    fn random(&mut self, layer: Option<usize>) {
        use Kind::*;
        let chain = Pre { is_backward: self.rng.bool() };
        let kinds = [Syn, Syn, Syn, Inh, Broadcast, chain, Collect, Gather, Gather, Local];
        let (kind, referent) =
            (kinds[self.rng.usize(..kinds.len())], self.tables[self.rng.usize(..self.tables.len())].node);
        let types = match layer {
            Some(_) => [Type::Bits, Type::Bits, Type::BitLists, Type::BitLists, Type::Links(referent)],
            None => [Type::Hash, Type::Hashes, Type::Link(referent), Type::Link(referent), Type::Links(referent)],
        };
        let is_inherited = matches!(kind, Inh | Broadcast | Pre { .. });
        let has_it = |&node: &usize| node == 1 || percent(self.rng, if node == 0 { 40 } else { 75 });
        let nodes = (usize::from(is_inherited)..self.nodes).filter(has_it).collect();
        let is_called = matches!(kind, Syn | Inh | Broadcast) && percent(self.rng, 35);
        let ty = types[self.rng.usize(..types.len())];
        for attribute in self.add(kind, ty, nodes) {
            (attribute.is_called, attribute.layer) = (is_called, layer);
        }
    }
}
