//! What a spec adds to Rust's tokens: `r->a`, the types `ref N` and `tree N`, and `new p(…)`.

use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::parse::ParseStream;
use syn::{Token, Type};

use crate::spec::name::{Name, is_unusable};
use crate::spec::tokens::{assigns, begins_with, grouped, is_group, is_joint, is_punct, is_word, stream, trees};

/// The names under which every module of a spec sees `cst::refs` and `cst::trees`.
pub const REFS: &str = "__ag_refs";
pub const TREES: &str = "__ag_trees";

/// Whether a `->` stands here that is not one of Rust's, before the result type of a function or a closure.
pub(crate) fn is_arrow(tokens: &[TokenTree], at: usize) -> bool {
    const CALLABLE: [&str; 7] = ["fn", "Fn", "FnMut", "FnOnce", "AsyncFn", "AsyncFnMut", "AsyncFnOnce"];
    if at == 0 || !begins_with(&tokens[at..], ['-', '>']) {
        return false;
    }
    let item = tokens[..at].rsplit(|token| is_group(token, Delimiter::Brace) || is_punct(token, ';')).next();
    let declares = |pair: &[TokenTree]| is_word(&pair[0], "fn") && matches!(pair[1], TokenTree::Ident(_));
    match &tokens[..at] {
        [.., bar] if is_punct(bar, '|') => false,
        [.., word, TokenTree::Group(_)] if CALLABLE.iter().any(|it| is_word(word, it)) => false,
        _ => !item.unwrap_or_default().windows(2).any(declares),
    }
}

/// `&'tree T` is Rust's.
fn unless_lifetime(tokens: &[TokenTree], at: usize) -> &[TokenTree] {
    if at > 0 && is_punct(&tokens[at - 1], '\'') { &[] } else { &tokens[at..] }
}

/// The node's name, if `ref N` or `tree N` stands here, and the path that stands for that.
pub(crate) fn node_type(tokens: &[TokenTree], at: usize) -> Option<(Name, TokenStream)> {
    let [word, TokenTree::Ident(node), ..] = unless_lifetime(tokens, at) else { return None };
    let (span, name) = (word.span(), Name::from(node));
    let [refs, trees] = [REFS, TREES].map(|module| Ident::new(module, span));
    match word {
        _ if name.is_keyword() && !node.to_string().starts_with("r#") => None,
        _ if is_word(word, "ref") => Some((name, quote_spanned!(span=> #refs::#node))),
        _ if is_word(word, "tree") => Some((name, quote_spanned!(span=> #trees::#node<'a>))),
        _ => None,
    }
}

/// The production's name, if `new p` stands here. One that is a keyword needs its parentheses.
pub(crate) fn made(tokens: &[TokenTree], at: usize) -> Option<Name> {
    let [word, name @ TokenTree::Ident(production), rest @ ..] = unless_lifetime(tokens, at) else { return None };
    let is_call = rest.first().is_some_and(|call| is_group(call, Delimiter::Parenthesis));
    let is_bare_keyword = Name::from(production).is_keyword() && !production.to_string().starts_with("r#");
    let mut arm = (0..rest.len()).take_while(|&at| !is_punct(&rest[at], ',') && !is_punct(&rest[at], ';'));
    let is_guard = is_word(name, "if") && arm.any(|at| begins_with(&rest[at..], ['=', '>']));
    let is_rust = is_bare_keyword && (!is_call || is_guard || is_word(name, "in") || is_word(name, "as"));
    (is_word(word, "new") && !is_rust && !is_unusable(&production.to_string())).then(|| production.into())
}

/// Tokens with the same structure that Rust's grammar takes.
pub(super) fn as_rust(tokens: TokenStream) -> TokenStream {
    let (tokens, mut plain, mut at) = (trees(&tokens), Vec::new(), 0);
    while let Some(token) = tokens.get(at) {
        let (length, replacement) = match token {
            TokenTree::Group(group) => (1, grouped(group.delimiter(), as_rust(group.stream()), group.span())),
            _ if is_arrow(&tokens, at) => (2, dot(token)),
            _ => match made(&tokens, at).or_else(|| Some(node_type(&tokens, at)?.0)) {
                Some(name) => (2, name.ident().into()),
                None => (1, token.clone()),
            },
        };
        plain.push(replacement);
        at += length;
    }
    stream(&plain)
}

fn dot(place: &TokenTree) -> TokenTree {
    let mut dot = Punct::new('.', Spacing::Alone);
    dot.set_span(place.span());
    dot.into()
}

/// The tokens of a type, with a path for each `ref N` and `tree N`.
pub(crate) fn with_node_types(tokens: &[TokenTree]) -> TokenStream {
    let (mut written, mut at) = (TokenStream::new(), 0);
    while let Some(token) = tokens.get(at) {
        let (length, replacement) = match (token, node_type(tokens, at)) {
            (_, Some((_, path))) => (2, path),
            (TokenTree::Group(group), _) => {
                (1, grouped(group.delimiter(), with_node_types(&trees(&group.stream())), group.span()).into())
            }
            _ => (1, token.clone().into()),
        };
        written.extend(replacement);
        at += length;
    }
    written
}

/// The nodes that a type names through one of the two modules.
pub fn nodes_in(tokens: &TokenStream, module: &str) -> Vec<Name> {
    let tokens = trees(tokens);
    let of = |at: usize| match &tokens[at..] {
        [TokenTree::Group(group), ..] => nodes_in(&group.stream(), module),
        [word, _, _, TokenTree::Ident(node), ..] if is_word(word, module) => vec![node.into()],
        _ => Vec::new(),
    };
    (0..tokens.len()).flat_map(of).collect()
}

/// Reads a type, which ends before `on`, `=` or a comma.
pub(super) fn ty(input: ParseStream) -> syn::Result<Type> {
    let (rest, mut depth) = (trees(&input.cursor().token_stream()), 0_usize);
    let ends = |&at: &usize| {
        let closes = is_punct(&rest[at], '>') && !(at > 0 && is_joint(&rest[at - 1], '-'));
        depth = (depth + usize::from(is_punct(&rest[at], '<'))).saturating_sub(closes.into());
        depth == 0 && at > 0 && (is_word(&rest[at], "on") || is_punct(&rest[at], ',') || assigns(&rest[at..]))
    };
    let written = &rest[..(0..rest.len()).find(ends).unwrap_or(rest.len())];
    let paths = with_node_types(written);
    if [REFS, TREES].iter().all(|module| nodes_in(&paths, module).is_empty()) {
        if let Some(word) = input.parse::<Option<Token![ref]>>()? {
            return Err(syn::Error::new(word.span, "expected the name of a node after `ref`"));
        }
        return input.parse();
    }
    written.iter().try_for_each(|_| input.parse::<TokenTree>().map(drop))?;
    syn::parse2(paths)
}
