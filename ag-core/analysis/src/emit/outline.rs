//! For `inspect;`: the walk that describes a tree in the terms of its spec.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::layout::Layout;
use super::nodes::{fields_bindings, node_type};
use super::probes::Probes;
use super::schema::schema;
use crate::spec::islands::Slot;
use crate::spec::model::{Count, FieldId, FieldRole, NodeId, Occurrence, ProductionId, Spec};

pub(super) fn walker_name(spec: &Spec, node: NodeId) -> Ident {
    format_ident!("outline_{}", spec.nodes[node].name.text)
}

pub(super) fn outline(layout: &Layout, probes: Probes) -> TokenStream {
    let spec = layout.spec;
    let (schema, walkers) = (schema(spec), spec.nodes.indices().map(|node| walker(layout, probes, node)));
    quote! {
        use rt::inspect::{Link, Outline, Schema};

        static SCHEMA: Schema = Schema::new(#schema);

        #(#walkers)*
    }
}

/// The statements that add a node or a token, given the call that takes its span.
fn added(spec: &Spec, of: &TokenStream, add: impl Fn(TokenStream) -> TokenStream) -> TokenStream {
    let call = add(if spec.makes_trees { quote!(*links.text.span(&#of.span)) } else { quote!(#of.span) });
    let spelling = spec.makes_trees.then(|| quote!(outline.spell(links.text.made(#of.span));));
    quote!(#call; #spelling)
}

fn walker(layout: &Layout, probes: Probes, id: NodeId) -> TokenStream {
    let (spec, identity) = (layout.spec, probes.identity());
    let arms = spec.nodes[id].productions.iter().map(|&id| {
        let (production, number) = (&spec.productions[id], id.index());
        let fields = production.fields.indices().map(|field| walk_field(layout, probes, id, field));
        let own = added(
            spec,
            &quote!(node),
            |span| quote!(let id = outline.node(#identity, #span, SCHEMA.production(#number), link)),
        );
        let pattern = fields_bindings(layout.names, production);
        quote!(#pattern => { #own #(#fields)* })
    });
    let (name, ty) = (walker_name(spec, id), node_type(spec, id));
    let (typed, place) =
        probes.by_place.then(|| (quote!(links: &super::visits::Links<'a>, at: u32,), quote!(links, at,))).unzip();
    quote! {
        #[cold]
        pub fn #name<'a>(outline: &mut Outline, #typed node: &#ty, link: Link) {
            if rt::stack_is_low() { return rt::grow_stack(&mut || #name(outline, #place node, link)); }
            match node.production { #(#arms)* }
        }
    }
}

fn walk_field(layout: &Layout, probes: Probes, id: ProductionId, field: FieldId) -> Option<TokenStream> {
    let (spec, declared, number) = (layout.spec, &layout.spec.productions[id].fields[field], field.index());
    let (elements, rule, place) = (layout.elements(id, field), &declared.ty.text, layout.place(id, Some(field)));
    let add = match (declared.node.map(|node| walker_name(spec, node)), declared.role) {
        (_, FieldRole::Moved) if probes.by_place => quote!(outline.moved(id, #number, #place as usize);),
        (_, FieldRole::Moved | FieldRole::Dropped) => return None,
        (Some(walker), _) if probes.by_place => quote!(#walker(outline, links, #place, element, link);),
        (Some(walker), _) => quote!(#walker(outline, element, link);),
        (None, _) => added(spec, &quote!(element), |span| quote!(outline.token(#rule, #span, link))),
    };
    let one = quote!({ let link = Some((id, #number, position)); #add });
    let walk = match declared.count {
        Count::One => quote!(let (position, element) = (0usize, #elements); #one),
        Count::Optional => quote!(if let (position, Some(element)) = (0usize, #elements) #one),
        Count::Many => quote!(for (position, element) in #elements.iter().enumerate() #one),
    };
    let Some(tree) = declared.tree().map(|tree| Slot::Local(id, Occurrence::Own(tree))) else { return Some(walk) };
    let (column, index) = (layout.name(tree), layout.index(tree));
    Some(quote!(if links.#column.get(#index).is_some() { #walk }))
}
