//! `Links`: the places of a tree, the columns of published values, and a method for each attribute that runs on demand.
//! With `evaluate on demand;` it is the whole evaluator.

mod definitions;
mod gathers;
mod members;
mod placing;
mod slots;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub(super) use self::placing::attach_name;
use self::slots::Slots;
use super::equations::Equations;
use super::layout::Layout;
use super::nodes::node_type;
use super::probes::Probes;
use crate::spec::islands::Slot;
use crate::spec::model::{Kind, NodeId, ProductionId, Spec};

/// The function that begins an evaluation at a start node.
pub(super) fn rooting_name(spec: &Spec, start: NodeId) -> Ident {
    format_ident!("rooted_at_{}", spec.nodes[start].name.text)
}

/// Whether there are statements for the editor that no visit runs.
pub(super) fn has_demanded_facts(layout: &Layout) -> bool {
    demanded_facts(layout).next().is_some()
}

fn demanded_facts(layout: &Layout) -> impl Iterator<Item = (ProductionId, Slot)> {
    layout.islands.tiers.iter().filter(|(_, tier)| !tier.is_scheduled()).filter_map(|(&slot, _)| match slot {
        Slot::Local(id, _) if matches!(layout.spec.attributes[slot.attribute()].kind, Kind::Fact) => Some((id, slot)),
        _ => None,
    })
}

/// The method that runs them all.
fn facts(layout: &Layout) -> Option<TokenStream> {
    let runs = demanded_facts(layout).map(|(id, slot)| {
        let (number, ask) = (id.raw(), layout.ask(slot, &quote!(at)));
        quote!(if links.places.at(at).production == #number { #ask; })
    });
    has_demanded_facts(layout).then(|| {
        quote! {
            pub fn run_facts(&self) {
                let links = self;
                for at in (0..).take_while(|&at| at < links.places.count()) { #(#runs)* }
            }
        }
    })
}

pub(super) fn links(layout: &Layout, equations: &Equations, probes: Probes) -> TokenStream {
    let (spec, text) = (layout.spec, layout.names.text_type());
    let (members, walkers) = (Slots { layout, equations, probes }.members(), placing::walkers(layout));
    let (fields, types, values) = (&members.fields, &members.types, &members.values);
    let (methods, host) = (&members.methods, members.host());
    let (probe, probe_type) =
        probes.are_wanted.then(|| (quote!(probe,), quote!(probe: Option<rt::inspect::Recorder>,))).unzip();
    let is_ranked = spec.attributes.iter().any(|attribute| matches!(attribute.kind, Kind::Tree));
    let (kinds, productions) = (spec.nodes.len(), spec.productions.len());
    let roots = spec.starts.iter().map(|start| {
        let (name, ty) = (rooting_name(spec, start.node), node_type(spec, start.node));
        let walker = placing::walker_name(spec, start.node);
        quote! {
            pub fn #name(text: #text, heap: &'a ::ag_core::Heap, imports: rt::Imports<'a>, #probe_type root: &'a #ty) -> Self {
                let mut nodes = Nodes::new(text);
                let place = |placer: &mut rt::Placer| rt::watch_stack(|| nodes.#walker(placer, root, rt::Hang::ROOT));
                let places = rt::Places::new(#kinds, #productions, #is_ranked, root.span, place);
                Self::empty(text, heap, imports, #probe places, nodes)
            }
        }
    });
    let (facts, probe_field) = (facts(layout), probe_type.as_ref().map(|field| quote!(pub #field)));
    quote! {
        #walkers

        pub struct Links<'a> {
            pub text: #text,
            heap: &'a ::ag_core::Heap,
            imports: rt::Imports<'a>,
            #probe_field
            pub places: rt::Places,
            nodes: ::core::cell::RefCell<Nodes<'a>>,
            solver: rt::Solver,
            #(pub #fields: #types,)*
        }

        impl<'a> Links<'a> {
            fn empty(text: #text, heap: &'a ::ag_core::Heap, imports: rt::Imports<'a>, #probe_type places: rt::Places, nodes: Nodes<'a>) -> Self {
                Self { text, heap, imports, #probe places, nodes: nodes.into(), solver: Default::default(), #(#fields: #values,)* }
            }

            #(#roots)*
            #methods
            #facts
        }

        #host
    }
}
