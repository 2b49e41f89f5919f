//! The walk that gives each node its place.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::layout::Layout;
use crate::emit::names::Module;
use crate::emit::nodes::{fields_bindings, node_type};
use crate::spec::islands::Slot;
use crate::spec::model::{Count, FieldId, FieldRole, NodeId, ProductionId, Spec, Template};

pub(super) fn walker_name(spec: &Spec, node: NodeId) -> Ident {
    format_ident!("place_{}", spec.nodes[node].name.text)
}

/// The field of `Nodes` for a nonterminal.
pub(super) fn nodes_name(spec: &Spec, node: NodeId) -> Ident {
    format_ident!("all_{}", spec.nodes[node].name.text)
}

/// The method that places a computed child.
pub(in crate::emit) fn attach_name(layout: &Layout, tree: Slot) -> Ident {
    format_ident!("attach_{}", layout.name(tree))
}

/// `Nodes`, which has each kind's nodes by their indices.
pub(super) fn walkers(layout: &Layout) -> TokenStream {
    let (spec, text) = (layout.spec, layout.names.text_type());
    let (fields, types): (Vec<_>, Vec<_>) =
        spec.nodes.indices().map(|id| (nodes_name(spec, id), node_type(spec, id))).unzip();
    let walkers = spec.nodes.indices().map(|id| walker(layout, id));
    quote! {
        struct Nodes<'a> { text: #text, #(#fields: Vec<&'a #types>,)* }

        impl<'a> Nodes<'a> {
            fn new(text: #text) -> Self { Self { text, #(#fields: Vec::new(),)* } }
            #(#walkers)*
        }
    }
}

fn walker(layout: &Layout, node: NodeId) -> TokenStream {
    let (spec, kind) = (layout.spec, node.index());
    let span = if spec.makes_trees { quote!(*nodes.text.span(&node.span)) } else { quote!(node.span) };
    let spelling = spec.makes_trees.then(|| quote!(placer.spell(node.span);));
    let arms = spec.nodes[node].productions.iter().map(|&id| {
        let (production, number) = (&spec.productions[id], id.raw());
        let count = production.fields.rposition(|field| field.node.is_some()).map_or(0, |last| last.index() + 1);
        let children = production.children().map(|(field, node)| {
            let number = field.index();
            if production.fields[field].tree().is_some() {
                return quote!(placer.gap(at, #number););
            }
            let entry = entry(layout, id, field, node, &layout.elements(id, field));
            quote!(let entry = #entry; placer.set_entry(at, #number, entry);)
        });
        let moved = production.fields.indices().filter_map(|field| moved(layout, id, field));
        let pattern = fields_bindings(layout.names, production);
        quote!(#pattern => { let at = placer.add(hang, #span, #kind, #number, #count); #spelling #(#children)* #(#moved)* at })
    });
    let (name, all, ty) = (walker_name(spec, node), nodes_name(spec, node), node_type(spec, node));
    quote! {
        fn #name(&mut self, placer: &mut rt::Placer, node: &'a #ty, hang: rt::Hang) -> u32 {
            if rt::stack_is_low() { return rt::grow_stack(&mut || self.#name(placer, node, hang)); }
            self.#all.push(node);
            let nodes = self;
            match node.production { #(#arms)* }
        }
    }
}

/// Places a field's nodes, and gives its entry.
fn entry(layout: &Layout, id: ProductionId, field: FieldId, node: NodeId, elements: &TokenStream) -> TokenStream {
    let (walker, site) = (walker_name(layout.spec, node), layout.sites[&(id, field)]);
    let place = |element, position| quote!(nodes.#walker(placer, #element, rt::Hang { site: #site, parent: at, position: #position }));
    match layout.spec.productions[id].fields[field].count {
        Count::One => place(elements.clone(), quote!(0)),
        Count::Optional => {
            let place = place(quote!(element), quote!(0));
            quote!(#elements.map_or(0, |element| #place))
        }
        Count::Many => {
            let place = place(quote!(element), quote!(position as u32));
            quote!({
                let entry = placer.run(#elements.len());
                for (position, element) in #elements.iter().enumerate() { let place = #place; placer.set_element(entry, position, place); }
                entry
            })
        }
    }
}

/// A field that has moved into the forward's tree takes the entry of where it stands there.
fn moved(layout: &Layout, id: ProductionId, field: FieldId) -> Option<TokenStream> {
    let (spec, host) = (layout.spec, &layout.spec.productions[id]);
    let forward = host.forward.as_ref().filter(|_| host.fields[field].role == FieldRole::Moved)?;
    let (top, own, hops) = (forward.field.index(), host.fields[field].count, forward.template.way_to(field)?);
    let mut entry = quote!(placer.entry(at, #top));
    for (depth, hop) in hops.iter().enumerate() {
        let lengths = hop.before.iter().map(|item| match item {
            Template::Field(other) if host.fields[*other].count != Count::One => {
                let elements = layout.elements(id, *other);
                quote!(#elements.iter().len() as u32)
            }
            _ => quote!(1),
        });
        let number = hop.field.index();
        entry = quote!(placer.entry(#entry, #number) #(+ #lengths)*);
        let stays_a_list = depth + 1 == hops.len() && own == Count::Many;
        if spec.productions[hop.production].fields[hop.field].count == Count::Many && !stays_a_list {
            entry = quote!(placer.element(#entry, 0));
        }
    }
    let (number, elements) = (field.index(), layout.elements(id, field));
    let statement = quote!(placer.set_entry(at, #number, #entry););
    Some(if own == Count::Optional { quote!(if #elements.is_some() { #statement }) } else { statement })
}

/// The method of `Links` that takes the value of a `child`.
pub(super) fn attach(layout: &Layout, slot: Slot) -> Option<TokenStream> {
    let (id, field) = layout.computed(slot)?;
    let (declared, number) = (&layout.spec.productions[id].fields[field], field.index());
    let listed =
        (declared.count == Count::Many).then(|| quote!(let trees = self.heap.alloc_slice(trees.into_iter().copied());));
    let (name, text, entry) =
        (attach_name(layout, slot), &declared.name.text, entry(layout, id, field, declared.node?, &quote!(trees)));
    let (ty, held) = (layout.names.ty(Module::Visits, slot.attribute()), layout.held(Module::Visits, slot));
    Some(quote! {
        pub fn #name(&self, at: u32, trees: #ty) -> #held {
            #listed
            let mut nodes = self.nodes.borrow_mut();
            (trees, self.places.attach(#text, at, #number, |placer| #entry))
        }
    })
}
