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
    let (module, kinds) = (module(), spec.nodes.indices().map(|node| name(spec, Some(node))));
    let makers = spec.productions.iter().map(|production| views.maker(production));
    quote! {
        #[doc(hidden)]
        #[allow(unused, nonstandard_style)]
        pub(crate) mod #module {
            #(#families)*
            pub mod own { #(#nodes)* }
            pub mod production { #(#productions)* }
            pub mod new { #(#makers)* }
            #(impl ::ag_core::__private::editor::Viewed for super::cst::__reach::kinds::#kinds {
                type View = child::#kinds<'static>;
            })*
        }
    }
}

struct Views<'e> {
    names: &'e Names<'e>,
}

impl Views<'_> {
    fn own(&self, name: &Ident, node: NodeId, locals: &[AttributeId]) -> TokenStream {
        let (members, calls) = (self.members(Some(node), locals, Count::One), self.calls(name, Some(node), Count::One));
        quote! {
            pub struct #name<'a> {
                #members
                /// Allocates values that live as long as the tree.
                pub arena: &'a ::ag_core::Heap,
            }
            #calls
        }
    }

    fn field(&self, node: Option<NodeId>, count: Count) -> TokenStream {
        let (spec, name) = (self.names.spec, name(self.names.spec, node));
        let (members, calls) = (self.members(node, &[], count), self.calls(&name, node, count));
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
        quote!(pub struct #name<'a> { #members } #calls #sizes #list)
    }

    fn attributes(&self, node: Option<NodeId>) -> &[AttributeId] {
        node.map_or(&[], |node| &self.names.spec.nodes[node].attributes)
    }

    /// A method for each attribute with parameters.
    fn calls(&self, view: &Ident, node: Option<NodeId>, count: Count) -> TokenStream {
        let (Self { names }, here) = (self, Module::Of(0.into()));
        let called = self.attributes(node).iter().filter(|&&id| names.spec.attributes[id].is_called());
        let methods = called.map(|&id| {
            let (attribute, ty) = (&names.spec.attributes[id], names.ty(here, id));
            let parameters = attribute.parameters.iter().enumerate().map(|(at, (name, _))| {
                let (name, ty) = (name.ident(), names.parameter_type(here, id, at));
                quote!(#name: super::super::#ty)
            });
            let (docs, name, ty) = (&attribute.docs, attribute.name.ident(), each(count, quote!(super::super::#ty)));
            // A hover shows a function's types by the names of their aliases.
            let written = format!("`{}: {}`\n", attribute.name, attribute.type_text);
            names.declared(
                id,
                quote!(#[doc = #written] #(#docs)* pub fn #name(&self, #(#parameters),*) -> #ty { loop {} }),
            )
        });
        quote!(impl<'a> #view<'a> { #(#methods)* })
    }

    /// What `new` calls.
    fn maker(&self, production: &Production) -> TokenStream {
        let spec = self.names.spec;
        let parts =
            production.declared_fields().iter().map(|field| match (field.node.map(|it| tree(spec, it)), field.count) {
                (Some(tree), Count::Many) => quote!(impl IntoIterator<Item = #tree>),
                (Some(tree), count) => each(count, tree),
                (None, Count::One) => quote!(impl AsRef<str>),
                (None, Count::Optional) => quote!(Option<&str>),
                (None, Count::Many) => quote!(impl IntoIterator<Item: AsRef<str>>),
            });
        let fields = if production.declared_fields().is_empty() { quote!(impl Sized) } else { quote!((#(#parts,)*)) };
        let (name, ty) = (production.name.ident(), tree(spec, production.node));
        self.names.placed(&production.name, quote!(pub fn #name<'a>(fields: #fields) -> #ty { loop {} }))
    }

    fn members(&self, node: Option<NodeId>, locals: &[AttributeId], count: Count) -> TokenStream {
        let (spec, each) = (self.names.spec, |value| each(count, value));
        let all = [self.attributes(node), locals].concat();
        let is_free = |name: &str| !all.iter().any(|&id| spec.attributes[id].name.text == name);
        let reference = node.filter(|_| is_free("node")).map(|node| {
            let kind = name(spec, Some(node));
            let ty = each(quote!(super::super::cst::refs::#kind));
            quote!(#[doc = "A reference to the node."] pub node: #ty,)
        });
        let tree = node.filter(|_| is_free("tree")).map(|node| {
            let ty = each(tree(spec, node));
            quote!(#[doc = "Its tree, without attributes."] pub tree: #ty,)
        });
        let read = |ty: TokenStream| if count == Count::One { ty } else { each(quote!(&'a #ty)) };
        let attributes = all.iter().filter(|&&id| !spec.attributes[id].is_called()).map(|&id| {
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
            #reference
            #tree
        }
    }
}

/// What a read gives that has this value for each element.
fn each(count: Count, value: TokenStream) -> TokenStream {
    match count {
        Count::One => value,
        Count::Optional => quote!(::core::option::Option<#value>),
        Count::Many => quote!(::ag_core::Each<'a, #value>),
    }
}

fn tree(spec: &Spec, node: NodeId) -> TokenStream {
    let name = name(spec, Some(node));
    quote!(super::super::cst::trees::#name<'a>)
}
