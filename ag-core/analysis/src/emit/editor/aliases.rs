//! The types of attributes, under names that an aspect and its grammar both find without asking each other.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Type;

use crate::emit::names::mentions_lifetime;
use crate::emit::reach::imports_from;

/// For the module that declares attributes of these types.
pub fn aliases(types: &[Type]) -> TokenStream {
    let mut names = Vec::new();
    let define = |ty: &Type| {
        let (mut name, lifetime) = alias(ty);
        // A repeated type is there only for the editor to find its tokens.
        if names.contains(&name) {
            name = format_ident!("{name}_{}", names.len());
        }
        names.push(name.clone());
        quote!(#[doc(hidden)] #[allow(unused, nonstandard_style)] pub(crate) type #name #lifetime = #ty;)
    };
    types.iter().map(define).collect()
}

/// What makes `ref N` and `tree N` known in an aspect, given the path to its grammar.
pub fn node_types(grammar: &TokenStream) -> TokenStream {
    imports_from(&quote!(#grammar::cst))
}

/// Its name has a fixed length, so that typing in the type moves nothing that precedes it.
pub(super) fn alias(ty: &Type) -> (Ident, Option<TokenStream>) {
    let (tokens, mut hasher) = (ty.to_token_stream(), DefaultHasher::new());
    tokens.to_string().split_whitespace().collect::<String>().hash(&mut hasher);
    (format_ident!("__ag_declared_{:016x}", hasher.finish()), mentions_lifetime(tokens).then(|| quote!(<'a>)))
}
