//! The types of the parameters by which an equation's function reads.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Lifetime;

use super::names::{Module, Names};
use super::reach::{maker_type, reference_type, tree_type, ways_type};
use crate::spec::model::{AttributeId, Count, NodeId, Production, Read, RemoteId, Subject};

/// What is read, and of how many nodes.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Shape(Item, Count);

#[derive(PartialEq, Eq, Hash)]
enum Item {
    Attribute(AttributeId),
    Text,
    Span,
    Number,
    Arena,
    Node(NodeId),
    Tree(NodeId),
    Argument(AttributeId, usize),
    Remote(RemoteId),
    Maker,
    Reporter,
    /// A value of the type of this local.
    Imported(AttributeId),
}

impl Shape {
    pub(super) fn of(production: &Production, target: AttributeId, read: Read) -> Self {
        let node = read.field().and_then(|field| production.fields[field].node).unwrap_or(production.node);
        let count =
            |subject| if let Subject::Field(field) = subject { production.fields[field].count } else { Count::One };
        match read {
            Read::One(occurrence) => Self(Item::Attribute(occurrence.attribute()), Count::One),
            Read::All(field, id) => Self(Item::Attribute(id), production.fields[field].count),
            Read::Text(subject) => Self(Item::Text, count(subject)),
            Read::Span(subject) => Self(Item::Span, count(subject)),
            Read::Node(subject) => Self(Item::Node(node), count(subject)),
            Read::Tree(subject) => Self(Item::Tree(node), count(subject)),
            Read::Len(_) | Read::Position => Self(Item::Number, Count::One),
            Read::Arena => Self(Item::Arena, Count::One),
            Read::Argument(at) => Self(Item::Argument(target, at), Count::One),
            Read::Remote(id) => Self(Item::Remote(id), Count::One),
            Read::Maker => Self(Item::Maker, Count::One),
            Read::Reporter => Self(Item::Reporter, Count::One),
            Read::Imported => Self(Item::Imported(target), Count::One),
        }
    }

    pub(super) fn ty(&self, names: &Names, module: Module, read: &Lifetime) -> TokenStream {
        let one = match self.0 {
            Item::Attribute(id) if names.spec.attributes[id].is_called() => {
                return self.function(names, module, id, read);
            }
            Item::Attribute(id) => {
                let ty = names.ty(module, id);
                quote!(&#read #ty)
            }
            Item::Text => quote!(&'a str),
            Item::Span if self.1 == Count::One => quote!(::ag_core::Span),
            Item::Span => quote!(&#read ::ag_core::Span),
            Item::Number => quote!(usize),
            Item::Arena => quote!(&'a ::ag_core::Heap),
            Item::Node(node) => reference_type(names, module, node),
            Item::Tree(node) => tree_type(names, module, node),
            Item::Argument(id, at) => names.parameter_type(module, id, at),
            Item::Remote(id) => ways_type(names, module, id, read),
            Item::Maker => maker_type(names, module),
            Item::Reporter => quote!(::ag_core::__private::index::Reporter<'a, #read>),
            Item::Imported(id) => names.ty(module, id),
        };
        match self.1 {
            Count::One => one,
            Count::Optional => quote!(::core::option::Option<#one>),
            Count::Many => quote!(&::ag_core::Each<#read, #one>),
        }
    }

    fn function(&self, names: &Names, module: Module, id: AttributeId, read: &Lifetime) -> TokenStream {
        let (arguments, ty) = (names.arguments(module, id), names.ty(module, id));
        let result = match self.1 {
            Count::One => ty,
            Count::Optional => quote!(::core::option::Option<#ty>),
            Count::Many => quote!(::ag_core::__private::Calls<#read, #ty>),
        };
        quote!(&#read dyn ::core::ops::Fn #arguments -> #result)
    }
}
