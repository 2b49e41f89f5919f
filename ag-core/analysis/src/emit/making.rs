//! The code that makes a node out of its fields, with the tree that it forwards to: for the builder, and for `new`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::{Names, hygienic};
use super::nodes::{node_type, variant_path};
use crate::spec::model::{Count, Field, Production, ProductionId, Spec, Template};

fn forwarder_name(production: &Production) -> Ident {
    format_ident!("forward_{}", production.name.text)
}

/// A node, given its declared fields. This uses `heap` if it forwards.
pub(super) fn construct(spec: &Spec, id: ProductionId, span: &TokenStream, values: &[TokenStream]) -> TokenStream {
    let production = &spec.productions[id];
    if production.forward.is_some() {
        let name = forwarder_name(production);
        return quote!(super::builder::#name(heap, #span, #(#values),*));
    }
    let (variant, fields) =
        (variant_path(spec, production), production.fields.iter().map(|it| hygienic(it.name.ident())));
    quote!(rt::node(#span, #variant { #(#fields: #values),* }))
}

fn field_type(spec: &Spec, field: &Field) -> TokenStream {
    let element = field.node.map_or_else(|| quote!(::ag_core::Token), |node| node_type(spec, node));
    let one = if field.node.is_some() { quote!(&'a #element) } else { element.clone() };
    match field.count {
        Count::One => one,
        Count::Optional => quote!(Option<#one>),
        Count::Many => quote!(&'a [#element]),
    }
}

/// A function for each production that forwards.
pub(super) fn forwarders(names: &Names) -> TokenStream {
    let spec = names.spec;
    let function = |production: &Production| {
        let (forward, declared) = (production.forward.as_ref()?, production.declared_fields());
        let variables: Vec<_> = (0..declared.len()).map(|field| names.field(production, field.into())).collect();
        let types = declared.iter().map(|field| field_type(spec, field));
        let fields = production.fields.iter().map(|field| hygienic(field.name.ident()));
        let tree = Templates { names, host: production }.value(&forward.template, &production.fields[forward.field]);
        let values = variables.iter().map(|variable| quote!(#variable)).chain([tree]);
        let (name, ty, variant) =
            (forwarder_name(production), node_type(spec, production.node), variant_path(spec, production));
        Some(quote! {
            pub fn #name<'a>(heap: &'a ::ag_core::Heap, span: ::ag_core::Span, #(#variables: #types),*) -> #ty {
                rt::node(span, #variant { #(#fields: #values),* })
            }
        })
    };
    spec.productions.iter().filter_map(function).collect()
}

struct Templates<'e> {
    names: &'e Names<'e>,
    host: &'e Production,
}

impl Templates<'_> {
    /// What goes into the field `slot`.
    fn value(&self, template: &Template, slot: &Field) -> TokenStream {
        let spec = self.names.spec;
        match (template, slot.count) {
            (Template::Field(field), _) => {
                let variable = self.names.field(self.host, *field);
                quote!(#variable)
            }
            (Template::Node(id, arguments), _) => {
                let fields = spec.productions[*id].declared_fields();
                let values: Vec<_> = arguments.iter().zip(fields).map(|(it, field)| self.value(it, field)).collect();
                let node = construct(spec, *id, &quote!(span), &values);
                quote!(heap.alloc(#node))
            }
            (Template::List(items), Count::Many) => {
                let items = items.iter().map(|item| {
                    let (value, copied) = (self.value(item, slot), slot.node.map(|_| quote!(.copied())));
                    match self.count(item) {
                        Count::One => quote!(Some(#value) #copied),
                        Count::Optional => quote!(#value #copied),
                        Count::Many => quote!(#value.iter().copied()),
                    }
                });
                quote!(heap.alloc_slice(::core::iter::empty() #(.chain(#items))*))
            }
            (Template::List(items), _) => items.first().map_or(quote!(None), |item| {
                let value = self.value(item, slot);
                if self.count(item) == Count::One { quote!(Some(#value)) } else { value }
            }),
        }
    }

    fn count(&self, item: &Template) -> Count {
        if let Template::Field(field) = item { self.host.fields[*field].count } else { Count::One }
    }
}

/// `Maker`, with a method for each production.
pub(super) fn maker(names: &Names) -> Option<TokenStream> {
    let spec = names.spec;
    let methods = spec.productions.iter_enumerated().filter(|(_, it)| it.import.is_none()).map(|(id, production)| {
        let (declared, ty) = (production.declared_fields(), node_type(spec, production.node));
        let variables = (0..declared.len()).map(|field| names.field(production, field.into()));
        let (parameters, values): (Vec<_>, Vec<_>) =
            declared.iter().zip(variables).map(|(field, variable)| argument(spec, field, &variable)).unzip();
        let method = |name: Ident, parameters: &[TokenStream], span: TokenStream| {
            let node = construct(spec, id, &span, &values);
            quote!(pub fn #name(self, #(#parameters),*) -> &'a #ty { let Self { text, heap, span } = self; heap.alloc(#node) })
        };
        let spelled = declared.is_empty().then(|| {
            let span = quote!(text.token(spelling.as_ref(), span).span);
            method(production.maker(true), &[quote!(spelling: impl AsRef<str>)], span)
        });
        let plain = method(production.maker(false), &parameters, quote!(span));
        quote!(#plain #spelled)
    });
    spec.makes_trees.then(|| {
        quote! {
            #[derive(Clone, Copy)]
            pub struct Maker<'a> { pub text: rt::Text<'a>, pub heap: &'a ::ag_core::Heap, pub span: ::ag_core::Span }
            impl<'a> Maker<'a> { #(#methods)* }
        }
    })
}

/// A parameter of `new`, and the field's value.
fn argument(spec: &Spec, field: &Field, name: &Ident) -> (TokenStream, TokenStream) {
    let token = quote!(|each| text.token(each.as_ref(), span));
    let (ty, value) = match (field.node.map(|node| node_type(spec, node)), field.count) {
        (Some(node), Count::Many) => {
            (quote!(impl IntoIterator<Item = &'a #node>), quote!(heap.alloc_slice(#name.into_iter().copied())))
        }
        (Some(_), _) => (field_type(spec, field), quote!(#name)),
        (None, Count::One) => (quote!(impl AsRef<str>), quote!(text.token(#name.as_ref(), span))),
        (None, Count::Optional) => (quote!(Option<&str>), quote!(#name.map(#token))),
        (None, Count::Many) => {
            (quote!(impl IntoIterator<Item: AsRef<str>>), quote!(heap.alloc_slice(#name.into_iter().map(#token))))
        }
    };
    (quote!(#name: #ty), value)
}
