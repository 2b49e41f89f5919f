//! The parser: what `pest_derive` would generate, with the run time's hooks put in.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::syntax::syntax;
use crate::runtime::tree::{Mode, Role};
use crate::spec::Analysis;
use crate::spec::grammar::{Bytes, is_trivia};
use crate::spec::shape::Entry;

const ENTRY: &str = "__ag_entry";

/// `Rule::name`
pub(super) fn rule(name: &str) -> TokenStream {
    let name = format_ident!("r#{name}");
    quote!(Rule::#name)
}

pub(super) fn parser(analysis: &Analysis) -> TokenStream {
    let whole_text = |entry: &Entry| format!("{}{} ~ EOI", if entry.skips_first { "SOI ~ " } else { "" }, entry.rule);
    let text = format!(
        "{}\n{ENTRY} = _{{ {} }}",
        analysis.grammar.text,
        analysis.shape.entries.iter().map(whole_text).join(" | ")
    );
    let hooks = Hooks {
        recursion_points: &analysis.shape.recursion_points,
        first_bytes: analysis.grammar.first_bytes(),
        trivia: analysis.grammar.rules.keys().map(String::as_str).filter(|rule| is_trivia(rule)).collect(),
    };
    let syntax = syntax(analysis);
    let generated = pest_generator::derive_parser(quote!(#[grammar_inline = #text] pub struct Parser;), false);
    let (generated, rules, entry) = (adapt(generated, &hooks), rules(analysis), rule(ENTRY));
    quote! {
        pub struct Parser;
        #generated
        #rules
        mod table { use super::rt; #syntax }

        pub fn parse(text: &str) -> Result<rt::Parsed<'_, Rule>, ::ag_core::Diagnostics> {
            rt::parse(text, &table::SYNTAX, |text| <Parser as rt::pest::Parser<Rule>>::parse(#entry, text))
        }
    }
}

/// Sends `::pest` through `ag-core`, so that users need not depend on it, and wraps the hooked functions.
/// The grammar's doc comments go, since rustdoc would run what they quote.
fn adapt(tokens: TokenStream, hooks: &Hooks) -> TokenStream {
    let mut adapted: Vec<TokenTree> = Vec::new();
    let mut function = None;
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
                function = Some(name.clone());
                adapted.push(name.into());
            }
            TokenTree::Group(group)
                if previous == Some('#')
                    && group.stream().into_iter().next().is_some_and(|name| name.to_string() == "doc") =>
            {
                adapted.pop();
            }
            TokenTree::Group(group) => {
                let mut inside = adapt(group.stream(), hooks);
                if let Some(function) = function.take_if(|_| group.delimiter() == Delimiter::Brace) {
                    inside = hooks.around(&function, inside);
                }
                adapted.push(Group::new(group.delimiter(), inside).into());
            }
            other => adapted.push(other),
        }
    }
    adapted.into_iter().collect()
}

struct Hooks<'g> {
    recursion_points: &'g BTreeSet<String>,
    first_bytes: BTreeMap<&'g str, Bytes>,
    trivia: Vec<&'g str>,
}

impl Hooks<'_> {
    /// pest gives rules raw identifiers, so its own `skip` cannot be mistaken for a rule of that name.
    fn around(&self, function: &Ident, mut body: TokenStream) -> TokenStream {
        let (function, rt) = (function.to_string(), quote!(::ag_core::__private));
        let (bytes, otherwise) = match function.strip_prefix("r#") {
            Some(rule) => {
                if self.recursion_points.contains(rule) {
                    body = quote!(#rt::nested(state, |state| { #body }));
                }
                (self.first_bytes.get(rule).copied(), quote!(Err(state)))
            }
            None if function == "skip" => {
                body = quote!(#rt::trivia(state, |state| { #body }));
                let union = |all: Bytes, rule| {
                    self.first_bytes.get(rule).map(|more| std::array::from_fn(|word| all[word] | more[word]))
                };
                (self.trivia.iter().try_fold([0; 4], union), quote!(Ok(state)))
            }
            None => return body,
        };
        let guard = bytes.map(|bytes| quote!(if !#rt::begins_with(&state, [#(#bytes),*]) { return #otherwise; }));
        quote!(#guard #body)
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
