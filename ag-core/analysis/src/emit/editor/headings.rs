//! What `self` and the fields are under each heading. The grammar hands this to its aspects as tokens.

use ag_text::ordered::SortedMap;
use itertools::Itertools;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::views::{field_type, own_type};
use crate::spec::model::{Count, Occurrence, Production, Spec};
use crate::spec::syntax::{Origins, Passage};
use crate::spec::tokens::{is_word, trees};

/// By the name of a production, a node or a group, and for a default equation by `Node.attribute`.
pub struct Headings(SortedMap<String, Heading>);

/// The types are paths from the module of the views.
pub(super) struct Heading {
    pub(super) own: TokenStream,
    pub(super) fields: Vec<Field>,
}

pub(super) struct Field {
    pub(super) name: Ident,
    pub(super) ty: TokenStream,
    /// The type of one element.
    pub(super) element: TokenStream,
    pub(super) is_list: bool,
}

impl Headings {
    /// An equation for several productions has to suit each, so the first stands for all.
    pub(super) fn of(spec: &Spec, origins: &Origins, anchor: Span) -> Self {
        let first_of =
            |name: &str| spec.production(name).or_else(|| spec.nodes[spec.node(name)?].productions.first().copied());
        let groups = origins.iter().flat_map(|origin| &origin.groups).map(|(name, members)| (name, &members[0]));
        let names = spec.nodes.iter().map(|node| &node.name).chain(spec.productions.iter().map(|it| &it.name));
        let blocks = (groups.chain(names.map(|name| (name, name))))
            .filter_map(|(name, member)| Some((name.text.clone(), &spec.productions[first_of(&member.text)?])));
        let defaults = spec.productions.iter().rev().flat_map(|production| {
            let node = &spec.nodes[production.node];
            let is_taken = move |&&id: &&_| {
                let written = production.definitions.get(&Occurrence::Own(id)).and_then(|it| it.equation());
                written.is_some() && spec.attributes[id].default == written
            };
            (node.attributes.iter().filter(is_taken))
                .map(move |&id| (format!("{}.{}", node.name, spec.attributes[id].name), production))
        });
        Self(blocks.chain(defaults).map(|(key, production)| (key, Heading::of(spec, production, anchor))).collect())
    }

    pub(super) fn get(&self, passage: &Passage) -> Option<&Heading> {
        let default = passage.attribute.as_ref().and_then(|name| self.0.get(&format!("{}.{name}", passage.heading)));
        default.or_else(|| self.0.get(&passage.heading.text))
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The reverse of [`ToTokens`].
    pub fn read(tokens: TokenStream) -> Self {
        let inside = |token: TokenTree| if let TokenTree::Group(group) = token { group.stream() } else { token.into() };
        let headings = tokens.into_iter().tuples().map(|(key, own, fields)| {
            let fields = trees(&inside(fields)).into_iter().tuples().filter_map(|(name, ty, element, is_list)| {
                let TokenTree::Ident(name) = name else { return None };
                Some(Field { name, ty: inside(ty), element: inside(element), is_list: is_word(&is_list, "true") })
            });
            (key.to_string().trim_matches('"').to_owned(), Heading { own: inside(own), fields: fields.collect() })
        });
        Self(headings.collect())
    }
}

impl Heading {
    pub(super) fn field(&self, word: &Ident) -> Option<&Field> {
        self.fields.iter().find(|field| field.name.unraw() == word.unraw())
    }

    fn of(spec: &Spec, production: &Production, anchor: Span) -> Self {
        let fields = production.fields.iter().map(|field| {
            let mut name = field.name.ident();
            name.set_span(name.span().resolved_at(anchor));
            Field {
                name,
                ty: field_type(spec, field.node, field.count),
                element: field_type(spec, field.node, Count::One),
                is_list: field.count == Count::Many,
            }
        });
        Self { own: own_type(spec, production), fields: fields.collect() }
    }
}

impl ToTokens for Headings {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for (key, Heading { own, fields }) in &self.0 {
            let fields =
                fields.iter().map(|Field { name, ty, element, is_list }| quote!(#name (#ty) (#element) #is_list));
            tokens.extend(quote!(#key (#own) (#(#fields)*)));
        }
    }
}
