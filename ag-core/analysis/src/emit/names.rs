//! What things are called in generated code, and the paths between its modules.

use crate::spec::model::{AttributeId, FieldId, Occurrence, OriginId, Passing, Production, Spec};
use crate::spec::name::Name;
use crate::spec::storage::{Value, Variable};
use crate::spec::syntax::Origins;
use crate::spec::tokens::placed;
use index_vec::IndexVec;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// A module that code is emitted into.
#[derive(Clone, Copy)]
pub(super) enum Module {
    /// The module of the grammar or of an aspect.
    Of(OriginId),
    Cst,
    Visits,
}

pub(super) struct Names<'s> {
    pub(super) spec: &'s Spec,
    origins: &'s Origins,
    /// Whether each attribute's type mentions `'a`.
    borrows: IndexVec<AttributeId, bool>,
    /// For an editor: a token of the grammar as it was written.
    anchor: Option<Span>,
}

impl<'s> Names<'s> {
    pub(super) fn new(spec: &'s Spec, origins: &'s Origins) -> Self {
        let borrows =
            spec.attributes.iter().map(|attribute| mentions_lifetime(attribute.ty.to_token_stream())).collect();
        Self { spec, origins, borrows, anchor: None }
    }

    pub(super) fn for_editor(self, anchor: Span) -> Self {
        Self { anchor: Some(anchor), ..self }
    }

    /// A struct's field for an attribute. An editor goes from it to the declaration, if all of it is placed there.
    pub(super) fn declared(&self, id: AttributeId, field: TokenStream) -> TokenStream {
        self.placed(&self.spec.attributes[id].name, field)
    }

    /// The same for any item, and the name that declares it.
    pub(super) fn placed(&self, name: &Name, item: TokenStream) -> TokenStream {
        match self.anchor {
            Some(anchor) => placed(item, name.span.resolved_at(anchor)),
            None => item,
        }
    }

    pub(super) fn origins(&self) -> usize {
        self.origins.len()
    }

    /// The path of an item that stands in the module of `origin`.
    pub(super) fn path(&self, from: Module, origin: OriginId, item: &Ident) -> TokenStream {
        let grammar = match from {
            Module::Of(here) if here == origin => return item.to_token_stream(),
            Module::Of(here) if here == 0 => quote!(self),
            Module::Of(here) => {
                self.origins[here].extends.first().map_or_else(|| quote!(super), ToTokens::to_token_stream)
            }
            Module::Cst => quote!(super),
            Module::Visits => quote!(super::super),
        };
        let Some(module) = origin.index().checked_sub(1).map(|aspect| &self.origins[0].aspects[aspect]) else {
            return quote!(#grammar::#item);
        };
        let segments = module.segments.iter().filter(|segment| segment.ident != "self");
        if module.segments[0].ident == "crate" {
            quote!(#module::#item)
        } else {
            quote!(#grammar::#(#segments::)*#item)
        }
    }

    /// An item that belongs to an attribute, such as the alias of its type.
    pub(super) fn item(&self, kind: &str, id: AttributeId) -> Ident {
        format_ident!("__ag_{kind}_{}_{}", self.spec.attributes[id].name.text, id.index())
    }

    pub(super) fn item_path(&self, from: Module, kind: &str, id: AttributeId) -> TokenStream {
        match from {
            Module::Visits => self.item(kind, id).into_token_stream(),
            _ => self.path(from, self.spec.attributes[id].origin, &self.item(kind, id)),
        }
    }

    /// Brings the items of all attributes into the module of the visits, which names them thousands of times.
    pub(super) fn imports(&self) -> TokenStream {
        let paths = self.spec.attributes.iter_enumerated().flat_map(|(id, attribute)| {
            let monoid = attribute.monoid().into_iter().flat_map(|_| ["unit", "join"]);
            let kinds =
                monoid.chain(["type"]).map(str::to_owned).chain((0..attribute.parameters.len()).map(parameter_kind));
            let start =
                attribute.start.iter().flat_map(|it| ["start", "same"].map(|kind| (it.origin, kind.to_owned())));
            let items = kinds.map(|kind| (attribute.origin, kind)).chain(start);
            items.map(move |(origin, kind)| self.path(Module::Visits, origin, &self.item(&kind, id)))
        });
        quote!(#(use #paths;)*)
    }

    /// `<'a>`, if an attribute's type borrows.
    pub(super) fn lifetime(&self, ids: impl IntoIterator<Item = AttributeId>) -> Option<TokenStream> {
        ids.into_iter().any(|id| self.borrows[id]).then(|| quote!(<'a>))
    }

    /// The declared type of an attribute.
    pub(super) fn ty(&self, from: Module, id: AttributeId) -> TokenStream {
        let (alias, lifetime) = (self.item_path(from, "type", id), self.lifetime([id]));
        quote!(#alias #lifetime)
    }

    /// The declared type of one of an attribute's parameters.
    pub(super) fn parameter_type(&self, from: Module, id: AttributeId, at: usize) -> TokenStream {
        let (alias, ty) = (self.item_path(from, &parameter_kind(at), id), &self.spec.attributes[id].parameters[at].1);
        let lifetime = mentions_lifetime(ty.to_token_stream()).then(|| quote!(<'a>));
        quote!(#alias #lifetime)
    }

    /// The tuple of them all.
    pub(super) fn arguments(&self, from: Module, id: AttributeId) -> TokenStream {
        let types = (0..self.spec.attributes[id].parameters.len()).map(|at| self.parameter_type(from, id, at));
        quote!((#(#types,)*))
    }

    /// The type of a tree's text.
    pub(super) fn text_type(&self) -> TokenStream {
        if self.spec.makes_trees { quote!(rt::Text<'a>) } else { quote!(&'a str) }
    }

    /// Code that may need a trait of an attribute's type, placed at its declaration.
    pub(super) fn at_attribute(&self, id: AttributeId, code: TokenStream) -> TokenStream {
        located(code, self.spec.attributes[id].name.span)
    }

    /// The type in which visits own an attribute's value.
    pub(super) fn held(&self, id: AttributeId) -> TokenStream {
        let ty = self.ty(Module::Visits, id);
        if self.spec.attributes[id].passing == Passing::Shared { quote!(::std::rc::Rc<#ty>) } else { ty }
    }

    /// An attribute as a field of `Output` or `Inputs`.
    pub(super) fn public(&self, id: AttributeId) -> Ident {
        hygienic(self.spec.attributes[id].name.ident())
    }

    pub(super) fn parameter(&self, id: AttributeId) -> Ident {
        format_ident!("given__{}", self.spec.attributes[id].name.text)
    }

    pub(super) fn field(&self, production: &Production, field: FieldId) -> Ident {
        format_ident!("{}__", production.fields[field].name.text)
    }

    pub(super) fn variable(&self, production: &Production, variable: Variable) -> Ident {
        let (value, suffix) = match variable {
            Variable::Parameter(id) => return self.parameter(id),
            Variable::Owned(value) => (value, ""),
            Variable::Column(value) => (value, "__all"),
        };
        let attribute = |id: AttributeId| &self.spec.attributes[id].name.text;
        match value {
            Value::Attribute(occurrence) => {
                let role = match occurrence {
                    Occurrence::Own(_) | Occurrence::Child(..) => "",
                    Occurrence::Uniform(..) => "__uniform",
                    Occurrence::Seed(..) => "__seed",
                    Occurrence::End(..) => "__end",
                };
                let owner = occurrence.field().map_or("self", |field| &production.fields[field].name.text);
                format_ident!("{owner}__{}{role}{suffix}", attribute(occurrence.attribute()))
            }
            Value::State(field, visit) => format_ident!("{}{visit}__state{suffix}", self.field(production, field)),
            Value::Sum(field, id) => format_ident!("{}{}__sum", self.field(production, field), attribute(id)),
        }
    }
}

/// What [`Names::item`] calls the alias for a parameter's type.
pub(super) fn parameter_kind(at: usize) -> String {
    format!("parameter{at}")
}

/// A name of the user's as a token of the macro's own, which lints leave alone.
pub(super) fn hygienic(mut name: Ident) -> Ident {
    name.set_span(Span::call_site());
    name
}

pub(super) fn mentions_lifetime(tokens: TokenStream) -> bool {
    let mut after_tick = false;
    tokens.into_iter().any(|token| match (std::mem::take(&mut after_tick), token) {
        (_, TokenTree::Group(group)) => mentions_lifetime(group.stream()),
        (true, TokenTree::Ident(name)) => name == "a",
        (_, other) => {
            after_tick = matches!(other, TokenTree::Punct(tick) if tick.as_char() == '\'');
            false
        }
    })
}

/// Generated tokens, placed at the user's so that rustc's errors about them point there.
pub(super) fn located(tokens: TokenStream, place: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    let tokens = tokens.into_iter().map(relocate);
    quote_spanned!(place=> #(#tokens)*)
}
