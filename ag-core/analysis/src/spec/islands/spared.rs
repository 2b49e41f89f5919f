//! The equations that a check can leave out.

use ag_text::ordered::SortedSet;

use super::slots::{Slot, Slots};
use super::{Islands, Tier};
use crate::spec::model::{Kind, Spec};

/// The slots that serve only optional outputs, and whose default value can stand in for them. No equation sees such a
/// stand-in, because all that read one are left out too.
pub(super) fn spared(spec: &Spec, islands: &Islands) -> SortedSet<Slot> {
    if spec.optional.is_empty() {
        return SortedSet::new();
    }
    let outputs = spec.starts.iter().flat_map(|start| spec.outputs(start.node).map(|id| Slot::Node(start.node, id)));
    let required: SortedSet<_> = outputs.filter(|slot| !spec.optional.contains(&slot.attribute())).collect();
    let may_be_spared = |slot: &Slot| {
        let attribute = &spec.attributes[slot.attribute()];
        let has_default = ["Option<", "Vec<", "Rope<"].iter().any(|start| attribute.type_text.starts_with(start))
            || spec.optional.iter().any(|&id| spec.attributes[id].type_text == attribute.type_text);
        let is_plain = matches!(attribute.kind, Kind::Syn | Kind::Inh | Kind::Broadcast | Kind::Local);
        has_default && is_plain && islands.tier(*slot) == Tier::Visited && !required.contains(slot)
    };
    let slots = Slots::of(spec);
    let mut is_spared: Vec<_> = slots.all.iter().map(may_be_spared).collect();
    let mut pending: Vec<_> = (0..is_spared.len()).filter(|&slot| !is_spared[slot]).collect();
    while let Some(slot) = pending.pop() {
        let needed = slots.needs[slot].iter().map(|&(from, _)| from);
        pending.extend(needed.filter(|&from| std::mem::take(&mut is_spared[from])));
    }
    slots.all.into_iter().zip(is_spared).filter_map(|(slot, is_spared)| is_spared.then_some(slot)).collect()
}
