//! Which values evaluation on demand has to remember.

use ag_text::ordered::SortedSet;
use itertools::Itertools;

use super::slots::Slot;
use crate::spec::graph::sources;
use crate::spec::model::{Kind, Occurrence, Spec};

/// The `collect` attributes that parents and children ask for at most once at any node. They are moved up and not
/// remembered, or each level of the tree would keep a copy of all below it.
pub(super) fn asked_once(spec: &Spec, is_cyclic: impl Fn(Slot) -> bool) -> SortedSet<Slot> {
    let mut once: SortedSet<_> = (spec.nodes.iter_enumerated())
        .flat_map(|(id, node)| node.attributes.iter().map(move |&attribute| Slot::Node(id, attribute)))
        .filter(|slot| matches!(spec.attributes[slot.attribute()].kind, Kind::Collect { .. }))
        .collect();
    for (id, production) in spec.productions.iter_enumerated() {
        let reads = production.definitions.iter().flat_map(|(&target, definition)| {
            let repeats = production.is_per_element(target)
                || spec.attributes[target.attribute()].is_called()
                || is_cyclic(Slot::of(spec, id, target));
            let times = if repeats { 2 } else { 1 };
            sources(production, definition).into_iter().flat_map(move |(source, ..)| std::iter::repeat_n(source, times))
        });
        for (source, times) in reads.counts() {
            if times > 1 || matches!(source, Occurrence::Own(_)) {
                once.remove(&Slot::of(spec, id, source));
            }
        }
    }
    once
}
