//! What a spec adds to Rust's tokens, as Rust over the views.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

use super::headings::Headings;
use crate::spec::syntax::dialect::{is_arrow, made, node_type};
use crate::spec::tokens::{grouped, is_group, is_punct, is_word, placed, trees};

/// The method that leads from a reference to the view of its node.
pub(super) const FOLLOW: &str = "__node";

/// `views` is the path of their module.
pub(super) fn plain(tokens: &[TokenTree], headings: &Headings, views: &TokenStream) -> TokenStream {
    let (mut written, mut at) = (TokenStream::new(), 0);
    let inside = |group: &proc_macro2::Group| plain(&trees(&group.stream()), headings, views);
    while let Some(token) = tokens.get(at) {
        let is_node = |name: &str| name.starts_with(char::is_uppercase) && headings.has(name);
        let node = node_type(tokens, at).filter(|(name, _)| is_word(token, "tree") || is_node(&name.text));
        let (length, code) = match (token, made(tokens, at), node) {
            (TokenTree::Group(group), ..) => (1, grouped(group.delimiter(), inside(group), group.span()).into()),
            _ if is_arrow(tokens, at) => {
                let follow = Ident::new(FOLLOW, proc_macro2::Span::call_site());
                let dot = placed(quote!(.), tokens[at + 1].span());
                (2, quote!(.#follow() #dot))
            }
            // The arguments are one tuple, because a production without fields takes its text or nothing.
            (_, Some(production), _) => match tokens.get(at + 2) {
                Some(call @ TokenTree::Group(list)) if is_group(call, Delimiter::Parenthesis) => {
                    let is_open = trees(&list.stream()).last().is_some_and(|last| !is_punct(last, ','));
                    let (production, list, comma) = (production.ident(), inside(list), is_open.then(|| quote!(,)));
                    (3, quote!(#views::new::#production((#list #comma))))
                }
                _ => {
                    let production = production.ident();
                    (2, quote!(#views::new::#production(())))
                }
            },
            (_, _, Some((_, path))) => (2, path),
            _ => (1, token.clone().into()),
        };
        written.extend(code);
        at += length;
    }
    written
}
