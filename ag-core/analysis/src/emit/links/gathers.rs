//! A gathered attribute: running its contributions, and combining them.

use itertools::Itertools;
use proc_macro2::TokenStream;
use quote::quote;

use super::members::Members;
use crate::emit::layout::Layout;
use crate::emit::names::Module;
use crate::emit::probes::Probes;
use crate::spec::islands::{Slot, Tier};
use crate::spec::model::{AttributeId, NodeId, Occurrence};

pub(super) fn gathering(layout: &Layout, probes: Probes, slot: Slot) -> TokenStream {
    let id = slot.attribute();
    let [unit, join] = ["unit", "join"].map(|kind| layout.names.item(kind, id));
    let (survey, inbox) = (layout.ask(Slot::Survey(id), &quote!(0)), layout.inbox(id));
    let values = match layout.islands.tier(slot) {
        Tier::Cyclic(_) => layout.names.at_attribute(id, quote!(links.#inbox.cloned(at))),
        _ => quote!(links.#inbox.take(at)),
    };
    let sum = probes.gathered(&layout.spec.attributes[id].name.text, quote!(#values.fold(#unit(), #join)));
    let sum = if layout.is_shared(slot) { quote!(::std::rc::Rc::new(#sum)) } else { sum };
    quote!(#survey; #sum)
}

/// Runs every statement that may contribute to an attribute, unless the visits have. That takes computed children.
pub(super) fn survey(layout: &Layout, members: &mut Members, id: AttributeId) -> TokenStream {
    let spec = layout.spec;
    let ty = layout.names.ty(Module::Visits, id);
    members.field(layout.inbox(id), quote!(rt::Inbox<#ty>), quote!(Default::default()));
    members.methods.extend(outdating(layout, id));
    let arms = spec.productions.iter_enumerated().filter_map(|(number, production)| {
        let senders =
            production.definitions.iter().filter(|(_, it)| spec.receivers(it).contains(&id)).map(|(it, _)| *it);
        let holds = |node: NodeId| spec.sent_below(node).contains(&id);
        let trees = production.fields.iter().filter_map(|it| it.tree().filter(|_| it.node.is_some_and(holds)));
        let slots = senders.chain(trees.map(Occurrence::Own)).map(|it| Slot::Local(number, it));
        let asks = slots.filter(|&it| !layout.islands.tier(it).is_scheduled()).map(|it| layout.ask(it, &quote!(at)));
        let (number, asks) = (number.raw(), asks.collect_vec());
        (!asks.is_empty()).then(|| quote!(#number => { #(#asks;)* }))
    });
    match &arms.collect_vec()[..] {
        [] => quote!(),
        arms => quote! {
            for at in (0..).take_while(|&at| at < links.places.count()) {
                match links.places.at(at).production { #(#arms)* _ => {} }
            }
        },
    }
}

/// The method that tells a node that its contributions have changed.
fn outdating(layout: &Layout, id: AttributeId) -> TokenStream {
    let name = layout.names.item("outdate", id);
    let arms = layout.spec.nodes.iter_enumerated().filter_map(|(node, declared)| {
        let (slot, numbers) = (Slot::Node(node, id), declared.productions.iter().map(|it| it.raw()));
        let ring = layout.name(slot);
        matches!(layout.islands.tier(slot), Tier::Cyclic(_))
            .then(|| quote!(#(#numbers)|* => self.#ring.outdate(&self.solver, place.index),))
    });
    quote!(fn #name(&self, at: u32) { let place = self.places.at(at); match place.production { #(#arms)* _ => {} } })
}
