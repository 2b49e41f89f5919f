//! The types of the tree.

use crate::spec::model::{Count, Field, NodeId, Production, Spec};
use proc_macro2::TokenStream;
use quote::quote;

use super::names::{Names, hygienic};

pub(super) fn enums(spec: &Spec) -> TokenStream {
    let enums = spec.nodes.iter_enumerated().map(|(id, node)| {
        let (name, lifetime) = (hygienic(node.name.ident()), lifetime(spec, id));
        let variants = node.productions.iter().map(|&production| variant(spec, &spec.productions[production]));
        quote! {
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            pub enum #name #lifetime { #(#variants,)* }
        }
    });
    quote!(#(#enums)*)
}

/// `Node<nodes::Expr<'a>>`
pub(super) fn node_type(spec: &Spec, id: NodeId) -> TokenStream {
    let (name, lifetime) = (hygienic(spec.nodes[id].name.ident()), lifetime(spec, id));
    quote!(::ag_core::Node<nodes::#name #lifetime>)
}

/// `nodes::Expr::add`
pub(super) fn variant_path(spec: &Spec, production: &Production) -> TokenStream {
    let (node, variant) = (hygienic(spec.nodes[production.node].name.ident()), hygienic(production.name.ident()));
    quote!(nodes::#node::#variant)
}

/// The pattern that binds a variable to each field of a production.
pub(super) fn fields_bindings(names: &Names, production: &Production) -> TokenStream {
    let (variant, fields) =
        (variant_path(names.spec, production), built(production).map(|field| hygienic(field.name.ident())));
    let variables = production.fields.indices().map(|field| names.field(production, field));
    quote!(#variant { #(#fields: #variables),* })
}

/// The statement that binds them, where `node` is known to be of this production.
pub(super) fn fields_pattern(names: &Names, production: &Production) -> Option<TokenStream> {
    let pattern = fields_bindings(names, production);
    (built(production).count() > 0).then(|| quote!(let #pattern = node.production else { unreachable!() };))
}

/// Whether a walk can go deeper from this node.
pub(super) fn has_children(spec: &Spec, id: NodeId) -> bool {
    spec.nodes[id].productions.iter().any(|&id| spec.productions[id].fields.iter().any(|field| field.node.is_some()))
}

/// The fields that a node has before it is evaluated.
fn built(production: &Production) -> impl Iterator<Item = &Field> {
    production.fields.iter().take_while(|field| field.tree().is_none())
}

fn lifetime(spec: &Spec, id: NodeId) -> Option<TokenStream> {
    let mut fields = spec.nodes[id].productions.iter().flat_map(|&production| built(&spec.productions[production]));
    fields.any(|field| field.node.is_some() || field.count == Count::Many).then(|| quote!(<'a>))
}

fn variant(spec: &Spec, production: &Production) -> TokenStream {
    let name = hygienic(production.name.ident());
    let fields = built(production).map(|field| {
        let element = field.node.map_or_else(
            || quote!(::ag_core::Token),
            |node| {
                let (name, lifetime) = (hygienic(spec.nodes[node].name.ident()), lifetime(spec, node));
                quote!(::ag_core::Node<#name #lifetime>)
            },
        );
        let one = if field.node.is_some() { quote!(&'a #element) } else { element.clone() };
        let ty = match field.count {
            Count::One => one,
            Count::Optional => quote!(::core::option::Option<#one>),
            Count::Many => quote!(&'a [#element]),
        };
        let name = hygienic(field.name.ident());
        quote!(#name: #ty)
    });
    if built(production).count() == 0 { quote!(#name) } else { quote!(#name { #(#fields),* }) }
}
