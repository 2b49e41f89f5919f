//! Carries tokens between a grammar and its aspects, with their spans.
//!
//! Each `aspect!` exports a callback that appends its tokens to whatever it is given. `grammar!` calls
//! them in turn, analyses the whole, and exports a callback of its own. Through that, each aspect gets
//! its equations back as functions, so that their names resolve in the module where they were written.

use std::hash::{DefaultHasher, Hash, Hasher};

use ag_core::spec::syntax;
use itertools::Itertools;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::expand::expand;
use crate::originals::Originals;

/// `grammar!`
pub(crate) fn begin(spec: TokenStream) -> TokenStream {
    let modules = syntax::aspect_modules(spec.clone());
    gather(quote!([#([#modules])*] {#spec}))
}

/// Takes `[modules still to ask] {grammar}`, and `key {aspect}` for each module asked so far.
pub(crate) fn gather(gathered: TokenStream) -> TokenStream {
    let mut gathered = gathered.into_iter();
    let mut modules = gathered.next().map(inside).unwrap_or_default().into_iter();
    if let Some(module) = modules.next().map(inside) {
        let callback = quote_spanned!(module.span()=> #module::__ag_aspect);
        return quote!(#callback! { [#(#modules)*] #(#gathered)* });
    }
    let (bodies, keys): (Vec<_>, Vec<_>) = gathered.partition(|token| matches!(token, TokenTree::Group(_)));
    let expansion = expand(&bodies.into_iter().map(inside).collect_vec());
    // A refused grammar may have failed to list an aspect only because of its errors.
    let unlisted = expansion.is_ok().then(|| quote!($($unlisted)*));
    let (Ok((grammar, aspects)) | Err((grammar, aspects))) = expansion;
    let rules = quote! {
        #( (#keys $written:tt $unlisted:tt) => { ::ag_macros::__restore! { $written {#aspects} } }; )*
        ($other:tt $written:tt { $($unlisted:tt)* }) => { #unlisted };
    };
    let callback = callback("__ag_equations", rules);
    quote!(#grammar #callback)
}

/// Takes `{an aspect as it was written} {its code}`.
pub(crate) fn restore(both: TokenStream) -> TokenStream {
    let (written, code) = both.into_iter().map(inside).next_tuple().unwrap_or_default();
    Originals::of(written).restore(code)
}

/// `aspect!`
pub(crate) fn export(aspect: TokenStream) -> TokenStream {
    let key = Literal::u64_unsuffixed(call_key());
    let grammar = syntax::grammar_module(aspect.clone());
    let callback = callback(
        "__ag_aspect",
        quote! {
            ($($gathered:tt)*) => { ::ag_macros::__gather! { $($gathered)* #key {#aspect} } };
        },
    );
    // The aspect brings this error along, so that it points here and not at the grammar.
    let unlisted = "this aspect is not part of its grammar: add its module to `aspects …;` there";
    quote! {
        #callback
        #grammar::__ag_equations! { #key {#aspect} { ::core::compile_error!(#unlisted); } }
    }
}

/// A macro that is reached by path. Its own name is unique, because such names leak into later modules.
fn callback(name: &str, rules: TokenStream) -> TokenStream {
    let (unique, name) = (format_ident!("{name}_{:x}", call_key()), format_ident!("{name}"));
    quote! {
        #[allow(unused_macros)]
        macro_rules! #unique { #rules }
        #[allow(unused_imports)]
        pub(crate) use #unique as #name;
    }
}

/// Tells this macro call from all others.
fn call_key() -> u64 {
    let (call, mut hasher) = (Span::call_site(), DefaultHasher::new());
    (call.file(), call.start().line, call.start().column).hash(&mut hasher);
    hasher.finish()
}

fn inside(token: TokenTree) -> TokenStream {
    match token {
        TokenTree::Group(group) => group.stream(),
        other => other.into(),
    }
}
