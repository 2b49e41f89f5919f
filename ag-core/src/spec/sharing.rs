//! Which values evaluation on demand has to remember.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::graph::sources;
use super::model::{AttributeId, Kind, NodeId, Occurrence, Spec};

/// The `collect` attributes that are asked for at most once at any node. They are moved up and not
/// remembered, or each level of the tree would keep a copy of all below it.
pub fn asked_once(spec: &Spec) -> BTreeSet<(NodeId, AttributeId)> {
    let mut once: BTreeSet<_> = (spec.nodes.iter_enumerated())
        .flat_map(|(id, node)| node.attributes.iter().map(move |&attribute| (id, attribute)))
        .filter(|&(_, attribute)| matches!(spec.attributes[attribute].kind, Kind::Collect { .. }))
        .collect();
    for production in &spec.productions {
        let reads = production.definitions.iter().flat_map(|(&target, definition)| {
            // What is defined for each element may ask for each element.
            let times = if production.is_per_element(target) { 2 } else { 1 };
            sources(production, definition).into_iter().flat_map(move |(source, ..)| std::iter::repeat_n(source, times))
        });
        for (source, times) in reads.counts() {
            let node = match source {
                Occurrence::Own(_) => Some(production.node),
                Occurrence::Child(field, _) if times > 1 => production.fields[field].node,
                _ => None,
            };
            node.map(|node| once.remove(&(node, source.attribute())));
        }
    }
    once
}
