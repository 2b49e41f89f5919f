//! The `macro_rules!` by which a grammar and its aspects reach each other.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

/// Takes `[modules still to ask]` and what has been gathered so far. Asks the next module, or else finishes.
pub(crate) fn gather(gathered: TokenStream, finish: fn(TokenStream) -> TokenStream) -> TokenStream {
    let mut gathered = gathered.into_iter();
    let mut modules = gathered.next().map(inside).unwrap_or_default().into_iter();
    let Some(module) = modules.next().map(inside) else { return finish(gathered.collect()) };
    let callback = quote_spanned!(module.span()=> #module::__ag_aspect);
    quote!(#callback! { [#(#modules)*] #(#gathered)* })
}

/// A macro that is reached by path. Its own name is unique, because such names leak into later modules.
pub(crate) fn callback(name: &str, key: u64, place: Span, rules: TokenStream) -> TokenStream {
    let (unique, name) = (format_ident!("{name}_{key:016x}", span = place), format_ident!("{name}"));
    let definition = quote_spanned!(place=> macro_rules! #unique { #rules });
    quote! {
        #[allow(unused_macros)]
        #definition
        #[allow(unused_imports)]
        pub(crate) use #unique as #name;
    }
}

/// Tells this macro call from others by its place and, for a host that knows no places, by `more`.
/// Under rustc that must not change with an edit, or all of a spec's code would be checked again.
pub(crate) fn key(more: impl Hash) -> u64 {
    let (call, mut hasher) = (Span::call_site(), DefaultHasher::new());
    (more, call.file(), call.start().line, call.start().column).hash(&mut hasher);
    hasher.finish()
}

pub(crate) fn inside(token: TokenTree) -> TokenStream {
    match token {
        TokenTree::Group(group) => group.stream(),
        other => other.into(),
    }
}
