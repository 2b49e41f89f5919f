//! For each slot: where its values are kept, the method that asks for one, and the method that finds its definition.

use ag_text::ordered::SortedMap;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::definitions::Defined;
use super::gathers::{gathering, survey};
use super::members::Members;
use super::placing::attach;
use crate::emit::equations::Equations;
use crate::emit::layout::Layout;
use crate::emit::names::Module;
use crate::emit::probes::Probes;
use crate::spec::islands::{Slot, Tier};
use crate::spec::model::{Count, Definition, FieldId, Kind, Occurrence, ProductionId, Read};

#[derive(Clone, Copy)]
pub(super) struct Slots<'e> {
    pub(super) layout: &'e Layout<'e>,
    pub(super) equations: &'e Equations,
    pub(super) probes: Probes,
}

impl<'e> Slots<'e> {
    pub(super) fn members(self) -> Members {
        let mut members = Members::default();
        for (&slot, &tier) in &self.layout.islands.tiers {
            members.methods.extend(attach(self.layout, slot));
            // A visit keeps a computed child too, since each later visit needs it.
            if tier != Tier::Visited || self.layout.computed(slot).is_some() {
                self.asking(&mut members, slot, tier);
            }
            if !tier.is_scheduled() {
                self.running(&mut members, slot);
            }
        }
        members
    }

    fn asking(self, members: &mut Members, slot: Slot, tier: Tier) {
        let (layout, id) = (self.layout, slot.attribute());
        let (name, held, index) = (layout.name(slot), layout.held(Module::Visits, slot), layout.index(slot));
        let (run, text) = (format_ident!("run_{name}"), &layout.spec.attributes[id].name.text);
        let arguments = layout.spec.attributes[id].is_called().then(|| layout.names.arguments(Module::Visits, id));
        let (column, default) = (quote!(rt::Values<#held>), quote!(Default::default()));
        let (kept, result, body) = match (tier, &arguments) {
            (Tier::Visited | Tier::Published, _) => {
                (Some((column, default)), quote!(&#held), quote!(links.#name.published(#index)))
            }
            (Tier::Once, _) => (None, held, quote!(rt::deeper(&mut || links.#run(at)))),
            (Tier::Demanded, None) => {
                (Some((column, default)), quote!(&#held), quote!(links.#name.get_or(#index, &mut || links.#run(at))))
            }
            (Tier::Demanded, Some(arguments)) => (
                Some((quote!(rt::Memo<#arguments, #held>), quote!(rt::Memo::new(#text)))),
                held,
                quote!(links.#name.call(&links.places, at, arguments, &|arguments| links.#run(at, arguments))),
            ),
            (Tier::Cyclic(group), None) => (
                Some((quote!(rt::Ring<#held>), self.ring(members, slot, group, &quote!(|| links.#run(at))))),
                quote!(rt::Got<'_, #held>),
                quote!(links.#name.get(links, #index, at, &|| links.#run(at))),
            ),
            (Tier::Cyclic(group), Some(arguments)) => {
                let equation = quote!(|arguments| links.#run(at, arguments));
                let ring = self.ring(members, slot, group, &equation);
                (
                    Some((quote!(rt::RingOfCalls<#arguments, #held>), quote!(rt::RingOfCalls::new(#text, #ring)))),
                    held,
                    quote!(links.#name.call(links, at, arguments, &#equation)),
                )
            }
        };
        kept.into_iter().for_each(|(ty, value)| members.field(name.clone(), ty, value));
        let (definer, arguments) =
            (matches!(slot, Slot::Family(_)).then(|| self.definer(members, slot)), arguments.iter());
        let method = quote!(pub fn #name(&self, at: u32, #(arguments: #arguments)*) -> #result { let links = self; #definer #body });
        members.methods.extend(method);
    }

    fn ring(self, members: &mut Members, slot: Slot, group: u16, equation: &TokenStream) -> TokenStream {
        let (layout, id, number) = (self.layout, slot.attribute(), members.rings.len() as u16);
        let (attribute, name) = (&layout.spec.attributes[id], layout.name(slot));
        members.rings.push((attribute.name.text.clone(), quote!(links.#name.act(index, act, &#equation))));
        let (role, start) = match attribute.kind {
            Kind::Sender => (quote!(Sender), quote!(None)),
            _ if attribute.start.is_none() || matches!(slot, Slot::Survey(_)) => (quote!(Ordinary), quote!(None)),
            _ => {
                let [start, same] = ["start", "same"].map(|kind| layout.names.item(kind, id));
                let start =
                    if layout.is_shared(slot) { quote!(::std::rc::Rc::new(#start())) } else { quote!(#start()) };
                let held = layout.held(Module::Visits, slot);
                (quote!(Circular), quote!(Some((|| #start, |old: &#held, new: &#held| #same(old, new)))))
            }
        };
        quote!(rt::Ring::new(#number, #group, rt::Role::#role, #start))
    }

    /// The fields that give a slot's attribute to their nodes, each with its number.
    fn sites(self, slot: Slot) -> impl Iterator<Item = (u32, ProductionId, FieldId, Occurrence)> {
        let (spec, name) = (self.layout.spec, &self.layout.spec.attributes[slot.attribute()].name.text);
        self.layout.sites.iter().filter_map(move |(&(id, field), &site)| {
            let target = Occurrence::Child(field, spec.attribute(spec.productions[id].fields[field].node?, name)?);
            (self.layout.slot(id, target) == slot).then_some((site, id, field, target))
        })
    }

    /// Moves `at` up to the node that has an equation for a family, and to the first element if all have the same.
    fn definer(self, members: &mut Members, slot: Slot) -> TokenStream {
        let (layout, known) = (self.layout, format_ident!("definers_of_{}", self.layout.name(slot)));
        let (mut copies, mut lists) = (Vec::new(), Vec::new());
        for (site, id, field, target) in self.sites(slot) {
            let (production, first) = (&layout.spec.productions[id], layout.place(id, Some(field)));
            match &production.definitions[&target] {
                Definition::Copy(..) => copies.push(site),
                it if production.fields[field].count == Count::Many
                    && it.reads().all(|read| read != Read::Position) =>
                {
                    lists.push(quote!(#site => { let (at, position) = (hang.parent, 0); #first }));
                }
                _ => {}
            }
        }
        members.field(known.clone(), quote!(rt::Values<u32>), quote!(Default::default()));
        quote! {
            let at = links.places.definer(&links.#known, at, |site| match site { #(#copies => true,)* _ => false });
            let hang = links.places.at(at).hang;
            let at = match hang.site { #(#lists)* _ => at };
        }
    }

    /// A synthesised attribute is defined by the node's production, and an inherited one by its parent's.
    fn running(self, members: &mut Members, slot: Slot) {
        let (layout, id) = (self.layout, slot.attribute());
        let (spec, attribute) = (layout.spec, &layout.spec.attributes[id]);
        let body = match slot {
            Slot::Survey(_) => survey(self.layout, members, id),
            Slot::Node(..) if matches!(attribute.kind, Kind::Gather { .. }) => {
                gathering(self.layout, self.probes, slot)
            }
            Slot::Local(id, target) => {
                let body = self.defined(id, target).body();
                quote!(let position = 0usize; #body)
            }
            Slot::Node(node, _) if !attribute.is_inherited() => {
                let cases = spec.nodes[node].productions.iter().map(|&it| (it.raw(), it, Occurrence::Own(id)));
                let arms = self.arms(members, slot, cases);
                quote!(let position = 0usize; match links.places.at(at).production { #arms })
            }
            _ => {
                let is_instance = |&(_, id, target): &(u32, ProductionId, Occurrence)| {
                    !attribute.is_called() || !matches!(spec.productions[id].definitions[&target], Definition::Copy(..))
                };
                let cases = self.sites(slot).map(|(site, id, _, target)| (site, id, target)).filter(is_instance);
                let arms = self.arms(members, slot, cases);
                quote! {
                    let hang = links.places.at(at).hang;
                    let (at, position) = (hang.parent, hang.position as usize);
                    match hang.site { #arms }
                }
            }
        };
        let (run, held) = (format_ident!("run_{}", layout.name(slot)), layout.held(Module::Visits, slot));
        let (body, arguments) = match attribute.is_called() {
            true => (self.probes.call(&attribute.name.text, body), Some(layout.names.arguments(Module::Visits, id))),
            false => (body, None),
        };
        let arguments = arguments.iter();
        members
            .methods
            .extend(quote!(fn #run(&self, at: u32, #(arguments: #arguments)*) -> #held { let links = self; #body }));
    }

    fn defined(self, id: ProductionId, target: Occurrence) -> Defined<'e> {
        Defined { layout: self.layout, equations: self.equations, probes: self.probes, id, target }
    }

    /// Each definition that is more than a copy gets a method, so that a debug build takes only the stack for that.
    fn arms(
        self,
        members: &mut Members,
        slot: Slot,
        cases: impl Iterator<Item = (u32, ProductionId, Occurrence)>,
    ) -> TokenStream {
        let (layout, attribute) = (self.layout, slot.attribute());
        let types =
            layout.spec.attributes[attribute].is_called().then(|| layout.names.arguments(Module::Visits, attribute));
        let (parameter, argument) = types.map(|types| (quote!(arguments: #types), quote!(arguments))).unzip();
        let mut arms = SortedMap::<String, (TokenStream, Vec<u32>)>::new();
        for (number, id, target) in cases {
            let defined = self.defined(id, target);
            let value = defined.short().unwrap_or_else(|| {
                let name =
                    format_ident!("{}__in_{}_{number}", layout.name(slot), layout.spec.productions[id].name.text);
                let (held, body) = (layout.held(Module::Visits, slot), defined.body());
                members
                    .methods
                    .extend(quote!(fn #name(&self, at: u32, position: usize, #parameter) -> #held { #body }));
                quote!(links.#name(at, position, #argument))
            });
            arms.entry(value.to_string()).or_insert((value, Vec::new())).1.push(number);
        }
        let arms = arms.into_values().map(|(value, numbers)| quote!(#(#numbers)|* => #value,));
        quote!(#(#arms)* _ => unreachable!("the root is given its inputs, and all else is defined"),)
    }
}
