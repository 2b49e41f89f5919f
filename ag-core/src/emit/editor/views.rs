//! Nodes as structs whose fields are their attributes, each placed at its declaration.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::names::{Module, Names, hygienic};
use crate::spec::model::{AttributeId, Count, Kind, NodeId, Production, Spec};

/// The module that holds them, beside `cst`.
pub(super) fn module() -> Ident {
    format_ident!("__ag_attributes")
}

/// The path from that module to the type of a field. `None` stands for a token.
pub(super) fn field_type(spec: &Spec, node: Option<NodeId>, count: Count) -> TokenStream {
    let (family, name) = (family(count), name(spec, node));
    quote!(#family::#name)
}

/// The path from that module to the type of `self`.
pub(super) fn own_type(spec: &Spec, production: &Production) -> TokenStream {
    let (node, name) = (name(spec, Some(production.node)), hygienic(production.name.ident()));
    if production.locals.is_empty() { quote!(own::#node) } else { quote!(production::#name) }
}

fn family(count: Count) -> Ident {
    match count {
        Count::One => format_ident!("child"),
        Count::Optional => format_ident!("optional"),
        Count::Many => format_ident!("list"),
    }
}

fn name(spec: &Spec, node: Option<NodeId>) -> Ident {
    node.map_or_else(|| format_ident!("Token_"), |node| hygienic(spec.nodes[node].name.ident()))
}

pub(super) fn views(names: &Names) -> TokenStream {
    let (spec, views) = (names.spec, Views { names });
    let families = [Count::One, Count::Optional, Count::Many].map(|count| {
        let (family, nodes) = (family(count), spec.nodes.indices().map(Some).chain([None]));
        let structs = nodes.map(|node| views.field(node, count));
        quote!(pub mod #family { #(#structs)* })
    });
    let nodes = spec.nodes.indices().map(|node| views.own(&name(spec, Some(node)), node, &[]));
    let productions = (spec.productions.iter().filter(|production| !production.locals.is_empty()))
        .map(|production| views.own(&hygienic(production.name.ident()), production.node, &production.locals));
    let module = module();
    quote! {
        #[doc(hidden)]
        #[allow(unused, nonstandard_style)]
        pub(crate) mod #module {
            #(#families)*
            pub mod own { #(#nodes)* }
            pub mod production { #(#productions)* }
        }
    }
}

struct Views<'e> {
    names: &'e Names<'e>,
}

impl Views<'_> {
    fn own(&self, name: &Ident, node: NodeId, locals: &[AttributeId]) -> TokenStream {
        let members = self.members(&[&self.names.spec.nodes[node].attributes, locals].concat(), Count::One);
        quote! {
            pub struct #name<'a> {
                #members
                /// Allocates values that live as long as the tree.
                pub arena: &'a ::ag_core::Heap,
            }
        }
    }

    fn field(&self, node: Option<NodeId>, count: Count) -> TokenStream {
        let (spec, name) = (self.names.spec, name(self.names.spec, node));
        let members = self.members(node.map_or(&[], |node| &spec.nodes[node].attributes), count);
        let sizes = (count != Count::One).then(|| {
            quote! {
                impl #name<'_> {
                    /// How many elements the field has.
                    pub fn len(&self) -> usize { loop {} }
                    /// Whether the field has no element.
                    pub fn is_empty(&self) -> bool { loop {} }
                    /// Whether the field has an element.
                    pub fn is_some(&self) -> bool { loop {} }
                    /// Whether the field has no element.
                    pub fn is_none(&self) -> bool { loop {} }
                }
            }
        });
        let element = field_type(spec, node, Count::One);
        let list = (count == Count::Many).then(|| {
            quote!(impl<'a> ::ag_core::__private::editor::List for #name<'a> { type Element = super::#element<'a>; })
        });
        quote!(pub struct #name<'a> { #members } #sizes #list)
    }

    fn members(&self, attributes: &[AttributeId], count: Count) -> TokenStream {
        let each = |value: TokenStream| match count {
            Count::One => value,
            Count::Optional => quote!(::core::option::Option<#value>),
            Count::Many => quote!(::ag_core::Each<'a, #value>),
        };
        let read = |ty: TokenStream| if count == Count::One { ty } else { each(quote!(&'a #ty)) };
        let attributes = attributes.iter().map(|&id| {
            let (attribute, alias) = (&self.names.spec.attributes[id], self.names.ty(Module::Of(0.into()), id));
            let ty = quote!(super::super::#alias);
            let is_chain = matches!(attribute.kind, Kind::ChainPre { .. } | Kind::ChainPost { .. });
            let (docs, name, ty) = (&attribute.docs, attribute.name.ident(), if is_chain { ty } else { read(ty) });
            self.names.declared(id, quote!(#(#docs)* pub #name: #ty,))
        });
        let (text, span) = (each(quote!(&'a str)), read(quote!(::ag_core::Span)));
        quote! {
            #(#attributes)*
            /// The source text, without trailing white space or comments.
            pub text: #text,
            /// Where the text is.
            pub span: #span,
        }
    }
}
