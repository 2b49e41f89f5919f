//! What goes into the user's own modules: an alias for each attribute's type, and a function for each equation.

use std::collections::HashMap;

use crate::spec::model::{
    AttributeId, Body, Count, EquationId, FieldId, Formula, Kind, Occurrence, Production, ProductionId, Read, Subject,
};
use crate::spec::tokens::{contains, is_word};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Lifetime;
use syn::spanned::Spanned;

use super::contributions::contributions;
use super::names::{Module, Names, hygienic, located};

pub(super) struct Equations {
    /// For each origin.
    items: Vec<TokenStream>,
    functions: HashMap<(ProductionId, EquationId), TokenStream>,
}

impl Equations {
    pub(super) fn new(names: &Names) -> Self {
        let spec = names.spec;
        let mut items = vec![TokenStream::new(); names.origins()];
        for (id, attribute) in spec.attributes.iter_enumerated() {
            items[attribute.origin.index()].extend([alias(names, id), monoid(names, id)]);
        }
        // Productions that share an equation share its function, wherever it reads the same things.
        let mut shared = HashMap::new();
        let mut functions = HashMap::new();
        for (id, production) in spec.productions.iter_enumerated() {
            for (&target, definition) in &production.definitions {
                for formula in definition.formulas() {
                    let origin = spec.equations[formula.equation].origin;
                    let reads: Vec<_> = formula
                        .parameters
                        .iter()
                        .map(|(name, read)| (name.to_string(), Shape::of(production, *read)))
                        .collect();
                    let number = shared.len();
                    let path = shared.entry((formula.equation, target.attribute(), reads)).or_insert_with(|| {
                        let name = format_ident!(
                            "__ag_{}_{}_{number}",
                            production.name.text,
                            spec.attributes[target.attribute()].name.text
                        );
                        items[origin.index()].extend(function(names, production, target, formula, &name));
                        names.path(Module::Visits, origin, &name)
                    });
                    functions.insert((id, formula.equation), path.clone());
                }
            }
        }
        Self { items, functions }
    }

    /// The path of a formula's function, from the visits.
    pub(super) fn function(&self, production: ProductionId, formula: &Formula) -> &TokenStream {
        &self.functions[&(production, formula.equation)]
    }

    pub(super) fn into_items(self) -> Vec<TokenStream> {
        self.items
    }
}

/// The type of a parameter.
#[derive(PartialEq, Eq, Hash)]
enum Shape {
    Attribute(AttributeId, Many),
    Text(Many),
    Span(Many),
    Number,
    Arena,
}

/// `None` for one value; else whether a field is a list.
type Many = Option<bool>;

impl Shape {
    fn of(production: &Production, read: Read) -> Self {
        let many = |field: FieldId| {
            Some(production.fields[field].count).filter(|&count| count != Count::One).map(|count| count == Count::Many)
        };
        let of_subject = |subject| if let Subject::Field(field) = subject { many(field) } else { None };
        match read {
            Read::One(occurrence) => Self::Attribute(occurrence.attribute(), None),
            Read::All(field, id) => Self::Attribute(id, many(field)),
            Read::Text(subject) => Self::Text(of_subject(subject)),
            Read::Span(subject) => Self::Span(of_subject(subject)),
            Read::Len(_) | Read::Position => Self::Number,
            Read::Arena => Self::Arena,
        }
    }

    fn ty(&self, names: &Names, module: Module, read: &Lifetime) -> TokenStream {
        let (one, many) = match *self {
            Self::Attribute(id, many) => {
                let ty = names.ty(module, id);
                (quote!(&#read #ty), many)
            }
            Self::Text(many) => (quote!(&'a str), many),
            Self::Span(None) => (quote!(::ag_core::Span), None),
            Self::Span(many) => (quote!(&#read ::ag_core::Span), many),
            Self::Number => (quote!(usize), None),
            Self::Arena => (quote!(&'a ::ag_core::Heap), None),
        };
        match many {
            None => one,
            Some(false) => quote!(::core::option::Option<#one>),
            Some(true) => quote!(&::ag_core::Each<#read, #one>),
        }
    }
}

/// Lints that would be about the form of a generated item, and not about what the user wrote in it.
fn generated() -> TokenStream {
    quote! {
        #[doc(hidden)]
        #[allow(dead_code, non_snake_case, non_camel_case_types, private_interfaces, private_bounds, unused_parens, unused_lifetimes)]
        #[allow(clippy::double_parens, clippy::too_many_arguments, clippy::ptr_arg, clippy::extra_unused_lifetimes, clippy::needless_lifetimes, clippy::unused_self, clippy::iter_nth_zero)]
        pub(crate)
    }
}

fn alias(names: &Names, id: AttributeId) -> TokenStream {
    let (generated, name, lifetime, ty) =
        (generated(), names.item("type", id), names.lifetime([id]), &names.spec.attributes[id].ty);
    quote!(#generated type #name #lifetime = #ty;)
}

/// The unit and the operation of a `collect` attribute.
fn monoid(names: &Names, id: AttributeId) -> TokenStream {
    let attribute = &names.spec.attributes[id];
    let (Kind::Collect { with }, ty) = (&attribute.kind, &attribute.ty) else { return TokenStream::new() };
    let (unit, join) = match with {
        Some((unit, operation)) => {
            (unit.clone(), quote!(let operation: fn(#ty, #ty) -> #ty = #operation; operation(earlier, later)))
        }
        None => {
            let monoid = quote_spanned!(ty.span()=> <#ty as ::ag_core::Monoid>);
            (quote!(#monoid::empty()), quote!(let mut sum = earlier; #monoid::combine(&mut sum, later); sum))
        }
    };
    let (generated, unit_name, join_name) = (generated(), names.item("unit", id), names.item("join", id));
    quote! {
        #[inline]
        #generated fn #unit_name<'a>() -> #ty { #unit }
        #[inline]
        #generated fn #join_name<'a>(earlier: #ty, later: #ty) -> #ty { #join }
    }
}

fn function(
    names: &Names,
    production: &Production,
    target: Occurrence,
    formula: &Formula,
    name: &Ident,
) -> TokenStream {
    let equation = &names.spec.equations[formula.equation];
    let module = Module::Of(equation.origin);
    let body = match &formula.body {
        Body::Expression(expression) => expression.clone(),
        Body::Statement(step) => contributions(names, equation, target.attribute(), step),
    };
    let lifetime = lifetime_of_reads(&body);
    let parameters = formula.parameters.iter().map(|(name, read)| {
        let ty = Shape::of(production, *read).ty(names, module, &lifetime);
        // `f[i].a` uses the position without mentioning the variable.
        let lint = (*read == Read::Position).then(|| quote!(#[allow(unused_variables)]));
        quote!(#lint #name: #ty)
    });
    let (generated, result) = (generated(), located(names.ty(module, target.attribute()), equation.span));
    let (generics, parameters) = (quote!(<'a: #lifetime, #lifetime>), quote!(#(#parameters),*));
    let body = match &formula.namesakes[..] {
        [] => body,
        // If one of these names means nothing, rustc says to write `self.name`, since that is a field here.
        namesakes @ [first, ..] => {
            let (this, arguments) = (Ident::new("self", first.span()), formula.parameters.iter().map(|(name, _)| name));
            let fields: Vec<_> = namesakes.iter().cloned().map(hygienic).collect();
            quote! {
                struct __Attributes { #(#fields: (),)* }
                impl __Attributes {
                    #[inline]
                    fn equation #generics(&#this, #parameters) -> #result { #body }
                }
                __Attributes { #(#fields: (),)* }.equation(#(#arguments),*)
            }
        }
    };
    quote! {
        #[inline]
        #generated fn #name #generics(#parameters) -> #result { #body }
    }
}

/// Only rustc can tell that a closure outlives what it reads. Its error names this lifetime, which says what to do.
fn lifetime_of_reads(body: &TokenStream) -> Lifetime {
    let moves = contains(body, &|token| is_word(token, "move"));
    let name = if moves { "'reads_end_here__clone_them_into_variables_before_the_closure" } else { "'read" };
    Lifetime::new(name, Span::call_site())
}
