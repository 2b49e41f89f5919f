//! A statement's contributions to one attribute, as the body of a function that returns their sum.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::names::{Module, Names, located};
use crate::spec::model::{AttributeId, Contribution, Equation, Kind, Manner, Step};
use crate::spec::tokens::{closure_bodies, contains, grouped, is_punct, is_word, trees};

pub(super) fn contributions(
    names: &Names,
    equation: &Equation,
    target: AttributeId,
    step: &Step<AttributeId>,
) -> TokenStream {
    let module = Module::Of(equation.origin);
    let statement = step.render(&|contribution| {
        let sum = Sum { names, module, attribute: contribution.receiver, span: contribution.span };
        let addition = sum.contribute(contribution);
        // One to another attribute is in this slice only for what else it does.
        if sum.attribute == target { addition } else { sum.begun(addition, None) }
    });
    let lints = equation.is_slice.then(|| quote!(#[allow(unused, clippy::all, clippy::pedantic, clippy::nursery)]));
    let sum = Sum { names, module, attribute: target, span: equation.span };
    let (statement, result) = (leavable(statement), sum.variable("__sum"));
    match names.spec.attributes[target].kind {
        Kind::Sender => quote!(#lints { #statement }),
        _ => sum.begun(quote!(#lints { #statement }), Some(result)),
    }
}

/// `return` and `?` end the statement, and what it has contributed until then stays.
fn leavable(statement: TokenStream) -> TokenStream {
    if !contains(&statement, &|token| is_punct(token, '?') || is_word(token, "return")) {
        return statement;
    }
    let statement = returning_none(statement);
    quote! {
        #[allow(unused_mut)]
        let mut statement = || -> ::core::option::Option<()> { #statement ::core::option::Option::None };
        statement();
    }
}

fn returning_none(tokens: TokenStream) -> TokenStream {
    let tokens = trees(&tokens);
    let in_closure = closure_bodies(&tokens);
    let rewrite = |(at, token): (usize, &TokenTree)| match token {
        _ if in_closure[at] => token.to_token_stream(),
        TokenTree::Group(group) => grouped(group.delimiter(), returning_none(group.stream()), group.span()).into(),
        _ if is_word(token, "return")
            && tokens.get(at + 1).is_none_or(|next| is_punct(next, ';') || is_punct(next, ',')) =>
        {
            quote!(#token ::core::option::Option::None)
        }
        _ => token.to_token_stream(),
    };
    tokens.iter().enumerate().map(rewrite).collect()
}

/// The variable that contributions are added to.
#[derive(Clone, Copy)]
struct Sum<'e> {
    names: &'e Names<'e>,
    module: Module,
    attribute: AttributeId,
    /// Where rustc's errors about it belong.
    span: Span,
}

impl Sum<'_> {
    fn variable(self, name: &str) -> Ident {
        Ident::new(name, Span::mixed_site().located_at(self.span))
    }

    fn item(self, kind: &str) -> TokenStream {
        self.names.item_path(self.module, kind, self.attribute)
    }

    /// A block in which the sum begins as the unit.
    fn begun(self, statements: TokenStream, result: Option<Ident>) -> TokenStream {
        let (sum, unit) = (self.variable("__sum"), self.item("unit"));
        let block = quote!(let mut #sum = #unit(); #statements #result);
        if result.is_some() { block } else { quote!({ #block }) }
    }

    fn contribute(self, contribution: &Contribution<AttributeId>) -> TokenStream {
        let value = &contribution.value;
        let (span, ty) = (Span::call_site().located_at(self.span), self.ty());
        match contribution.manner {
            Manner::Add => self.add(value),
            Manner::Push => self.push(quote_spanned!(span=> <#ty as ::ag_core::Collection<_>>::push), value),
            Manner::Extend if self.has_own_operation() => {
                let item = self.variable("__item");
                let push = self.push(quote_spanned!(span=> ::ag_core::Collection::push), &quote!(#item));
                quote_spanned!(span=> for #item in ::core::iter::IntoIterator::into_iter(#value) { #push })
            }
            Manner::Extend => self.push(quote_spanned!(span=> ::ag_core::Collection::push_all), value),
        }
    }

    fn has_own_operation(self) -> bool {
        matches!(self.names.spec.attributes[self.attribute].kind, Kind::Collect { with: Some(_) })
    }

    fn ty(self) -> TokenStream {
        located(self.names.ty(self.module, self.attribute), self.span)
    }

    fn add(self, value: &TokenStream) -> TokenStream {
        let (sum, whole, ty) = (self.variable("__sum"), self.variable("__whole"), self.ty());
        let (unit, join) = (self.item("unit"), self.item("join"));
        quote!({ let #whole: #ty = #value; #sum = #join(::core::mem::replace(&mut #sum, #unit()), #whole); })
    }

    /// An operation of the spec's own sees each item as a value by itself.
    fn push(self, method: TokenStream, item: &TokenStream) -> TokenStream {
        let (sum, span) = (self.variable("__sum"), Span::call_site().located_at(self.span));
        let push = quote_spanned!(span=> #method(&mut #sum, #item););
        if !self.has_own_operation() {
            return push;
        }
        let single = self.begun(push, Some(sum));
        self.add(&quote!({ #single }))
    }
}
