//! What goes into the user's own modules: an alias for each attribute's type, and a function for each equation.

use std::collections::HashMap;

use crate::spec::model::{AttributeId, Body, EquationId, Formula, Kind, Production, ProductionId, Read, StartValue};
use crate::spec::syntax::dialect::with_node_types;
use crate::spec::tokens::{contains, is_word, placed, trees};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Lifetime;
use syn::spanned::Spanned;

use super::contributions::contributions;
use super::names::{Module, Names, hygienic, located, mentions_lifetime, parameter_kind};
use super::parameters::Shape;
use super::reach;

pub(super) struct Equations {
    /// For each origin.
    items: Vec<TokenStream>,
    functions: HashMap<(ProductionId, EquationId), TokenStream>,
    /// The functions for the paths of imports.
    pub(super) paths: HashMap<ProductionId, TokenStream>,
}

impl Equations {
    /// The statements for an editor cannot be compiled without `has_language`.
    pub(super) fn new(names: &Names, has_language: bool) -> Self {
        let spec = names.spec;
        let mut items = vec![TokenStream::new(); names.origins()];
        for (id, attribute) in spec.attributes.iter_enumerated() {
            items[attribute.origin.index()].extend([alias(names, id), monoid(names, id)]);
            attribute.start.iter().for_each(|value| items[value.origin.index()].extend(start(names, id, value)));
        }
        items.iter_mut().enumerate().for_each(|(origin, items)| items.extend(reach::imports(names, origin.into())));
        // Productions that share an equation share its function, wherever it reads the same things.
        let mut shared = HashMap::new();
        let (mut functions, mut paths) = (HashMap::new(), HashMap::new());
        for (id, production) in spec.productions.iter_enumerated() {
            if let Some((local, formula)) = &production.import {
                let (origin, name) =
                    (spec.equations[formula.equation].origin, format_ident!("__ag_path_{}", production.name.text));
                let (path, written) = (quote!(::std::path::PathBuf), &formula.body);
                let body = quote_spanned!(spec.equations[formula.equation].span=> #path::from(#written));
                items[origin.index()].extend(function(names, production, *local, formula, &name, (path, body)));
                paths.insert(id, names.path(Module::Visits, origin, &name));
            }
            for (&target, definition) in &production.definitions {
                if !has_language && matches!(spec.attributes[target.attribute()].kind, Kind::Fact) {
                    continue;
                }
                for formula in definition.formulas() {
                    let origin = spec.equations[formula.equation].origin;
                    let reads: Vec<_> = formula
                        .parameters
                        .iter()
                        .map(|(name, read)| (name.to_string(), Shape::of(production, target.attribute(), *read)))
                        .collect();
                    let number = shared.len();
                    let path = shared.entry((formula.equation, target.attribute(), reads)).or_insert_with(|| {
                        let name = format_ident!(
                            "__ag_{}_{}_{number}",
                            production.name.text,
                            spec.attributes[target.attribute()].name.text
                        );
                        let value = value(names, target.attribute(), formula);
                        items[origin.index()].extend(function(
                            names,
                            production,
                            target.attribute(),
                            formula,
                            &name,
                            value,
                        ));
                        names.path(Module::Visits, origin, &name)
                    });
                    functions.insert((id, formula.equation), path.clone());
                }
            }
        }
        Self { items, functions, paths }
    }

    /// The path of a formula's function, from the visits.
    pub(super) fn function(&self, production: ProductionId, formula: &Formula) -> &TokenStream {
        &self.functions[&(production, formula.equation)]
    }

    pub(super) fn into_items(self) -> Vec<TokenStream> {
        self.items
    }
}

/// Lints that would be about the form of a generated item, and not about what the user wrote in it.
fn generated() -> TokenStream {
    quote! {
        #[doc(hidden)]
        #[allow(dead_code, non_snake_case, non_camel_case_types, private_interfaces, private_bounds, unused_parens, unused_lifetimes)]
        #[allow(clippy::double_parens, clippy::too_many_arguments, clippy::ptr_arg, clippy::extra_unused_lifetimes, clippy::needless_lifetimes, clippy::unused_self, clippy::iter_nth_zero, clippy::type_complexity, clippy::unused_unit)]
        pub(crate)
    }
}

fn alias(names: &Names, id: AttributeId) -> TokenStream {
    let (generated, attribute) = (generated(), &names.spec.attributes[id]);
    let parameters = attribute.parameters.iter().enumerate().map(|(at, (_, ty))| (parameter_kind(at), ty));
    let alias = |(kind, ty): (String, &syn::Type)| {
        let (name, lifetime) = (names.item(&kind, id), mentions_lifetime(ty.to_token_stream()).then(|| quote!(<'a>)));
        quote!(#generated type #name #lifetime = #ty;)
    };
    parameters.chain([("type".to_owned(), &attribute.ty)]).map(alias).collect()
}

/// The value that a circular attribute starts from, and the test for a change.
fn start(names: &Names, id: AttributeId, StartValue { span, origin, value }: &StartValue) -> TokenStream {
    let (generated, ty) = (generated(), placed(names.ty(Module::Of(*origin), id), *span));
    let [start, same] = ["start", "same"].map(|kind| names.item(kind, id));
    let value = with_node_types(&trees(value));
    let test = quote_spanned!(*span=> (old: &#ty, new: &#ty) -> bool { <#ty as ::core::cmp::PartialEq>::eq(old, new) });
    quote! {
        #generated fn #start<'a>() -> #ty { #value }
        #[inline]
        #generated fn #same<'a> #test
    }
}

/// The unit and the operation of a collected or gathered attribute.
fn monoid(names: &Names, id: AttributeId) -> TokenStream {
    let attribute = &names.spec.attributes[id];
    let (Some(with), ty) = (attribute.monoid(), &attribute.ty) else { return TokenStream::new() };
    let (unit, join) = match with {
        Some((unit, operation)) => {
            (unit.clone(), quote!(let operation: fn(#ty, #ty) -> #ty = #operation; operation(earlier, later)))
        }
        None => {
            let monoid = quote_spanned!(ty.span()=> <#ty as ::ag_core::Monoid>);
            let combine = quote!(|sum, later| #monoid::combine(sum, later));
            let join = quote!(::ag_core::__private::Joiner::<#ty>::IT.join(&mut sum, later, #combine));
            (quote!(#monoid::empty()), quote!(let mut sum = earlier; #join; sum))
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

/// The type of a formula's result, and its code.
fn value(names: &Names, target: AttributeId, formula: &Formula) -> (TokenStream, TokenStream) {
    let equation = &names.spec.equations[formula.equation];
    let body = match &formula.body {
        Body::Expression(expression) => expression.clone(),
        Body::Statement(step) => contributions(names, equation, target, step),
    };
    (names.ty(Module::Of(equation.origin), target), body)
}

fn function(
    names: &Names,
    production: &Production,
    target: AttributeId,
    formula: &Formula,
    name: &Ident,
    (result, body): (TokenStream, TokenStream),
) -> TokenStream {
    let equation = &names.spec.equations[formula.equation];
    let module = Module::Of(equation.origin);
    let lifetime = lifetime_of_reads(&body);
    let parameters = formula.parameters.iter().map(|(name, read)| {
        let ty = Shape::of(production, target, *read).ty(names, module, &lifetime);
        // `f[i].a` uses the position without mentioning the variable, and an equation has to name every parameter.
        let lint = matches!(read, Read::Position | Read::Argument(_)).then(|| quote!(#[allow(unused_variables)]));
        quote!(#lint #name: #ty)
    });
    let (generated, result) = (generated(), located(result, equation.span));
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
