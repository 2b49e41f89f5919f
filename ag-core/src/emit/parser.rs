//! The parser: what `pest_derive` would generate, with the run time's two hooks put in.

use crate::__private::{Mode, Role};
use crate::spec::Analysis;
use itertools::Itertools;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

const ENTRY: &str = "__ag_entry";

/// `Rule::name`
pub(super) fn rule(name: &str) -> TokenStream {
    let name = format_ident!("r#{name}");
    quote!(Rule::#name)
}

pub(super) fn parser(analysis: &Analysis) -> TokenStream {
    let text = format!("{}\n{ENTRY} = _{{ {} }}", analysis.grammar.text, analysis.shape.entry);
    let generated = pest_generator::derive_parser(quote!(#[grammar_inline = #text] pub struct Parser;), false);
    let (generated, rules, entry) = (adapt(generated, analysis), rules(analysis), rule(ENTRY));
    quote! {
        pub struct Parser;
        #generated
        #rules

        pub fn parse(text: &str) -> Result<rt::Parsed<'_, Rule>, ::ag_core::Diagnostics> {
            rt::parse(text, |text| <Parser as rt::pest::Parser<Rule>>::parse(#entry, text))
        }
    }
}

/// Sends `::pest` through `ag-core`, so that users need not depend on it, and wraps the hooked functions.
/// The grammar's doc comments go, since rustdoc would run what they quote.
fn adapt(tokens: TokenStream, analysis: &Analysis) -> TokenStream {
    let mut adapted: Vec<TokenTree> = Vec::new();
    let mut hook = None;
    for token in tokens {
        let previous = adapted.last().map(|previous| match previous {
            TokenTree::Punct(punct) => punct.as_char(),
            TokenTree::Ident(word) if word == "fn" => 'f',
            _ => ' ',
        });
        match token {
            TokenTree::Ident(name) if previous == Some(':') && name == "pest" => {
                adapted.extend(quote!(ag_core::__private::pest))
            }
            TokenTree::Ident(name) if previous == Some('f') => {
                hook = hook_of(&name, analysis);
                adapted.push(name.into());
            }
            TokenTree::Group(group)
                if previous == Some('#')
                    && group.stream().into_iter().next().is_some_and(|name| name.to_string() == "doc") =>
            {
                adapted.pop();
            }
            TokenTree::Group(group) => {
                let hook = hook.take_if(|_| group.delimiter() == Delimiter::Brace);
                let mut inside = adapt(group.stream(), analysis);
                if let Some(hook) = hook {
                    inside = quote!(::ag_core::__private::#hook(state, |state| { #inside }));
                }
                adapted.push(Group::new(group.delimiter(), inside).into());
            }
            other => adapted.push(other),
        }
    }
    adapted.into_iter().collect()
}

/// pest gives rules raw identifiers, so its own `skip` cannot be mistaken for a rule of that name.
fn hook_of(function: &Ident, analysis: &Analysis) -> Option<TokenStream> {
    match function.to_string().strip_prefix("r#") {
        Some(rule) => analysis.shape.recursion_points.contains(rule).then(|| quote!(nested)),
        None => (function == "skip").then(|| quote!(trivia)),
    }
}

fn rules(analysis: &Analysis) -> TokenStream {
    let names = || analysis.grammar.rules.keys();
    let roles = [(Role::Kept, quote!(Kept)), (Role::Spliced, quote!(Spliced))].map(|(role, variant)| {
        arm(names().filter(|name| analysis.shape.roles.get(*name) == Some(&role)), quote!(rt::Role::#variant))
    });
    let modes = [(Mode::Atomic, quote!(Atomic)), (Mode::Spaced, quote!(Spaced)), (Mode::Trivia, quote!(Trivia))].map(
        |(mode, variant)| arm(names().filter(|name| analysis.grammar.mode(name) == mode), quote!(rt::Mode::#variant)),
    );
    quote! {
        impl rt::Rules for Rule {
            #[inline]
            fn role(self) -> rt::Role {
                match self { #(#roles)* _ => rt::Role::Skipped }
            }

            #[inline]
            fn mode(self) -> rt::Mode {
                match self { #(#modes)* _ => rt::Mode::Inherited }
            }
        }
    }
}

fn arm<'n>(names: impl Iterator<Item = &'n String>, value: TokenStream) -> Option<TokenStream> {
    let rules = names.map(|name| rule(name)).collect_vec();
    (!rules.is_empty()).then(|| quote!(#(#rules)|* => #value,))
}
