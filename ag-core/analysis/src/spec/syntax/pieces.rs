//! The steps that declarations and equations are both read with.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::Token;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;

use crate::spec::name::Name;
use crate::spec::problem::Problem;
use crate::spec::tokens::{identity, is_group, is_punct, is_word};

/// Cuts after each `;` and, among declarations, after each body in braces.
pub(super) fn pieces(tokens: TokenStream, declarations: bool) -> Vec<TokenStream> {
    let mut pieces = Vec::new();
    let mut piece: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let ends = match &token {
            TokenTree::Punct(punct) => punct.as_char() == ';',
            // Braces after a `:` belong to an attribute's type or default, and those after `circular a` to its start.
            TokenTree::Group(group) if declarations && group.delimiter() == Delimiter::Brace => {
                !piece.iter().any(|token| is_punct(token, ':'))
                    && !matches!(documented(&piece).1, [word, TokenTree::Ident(_), ..] if is_word(word, "circular"))
            }
            _ => false,
        };
        piece.push(token);
        if ends {
            pieces.push(piece.drain(..).collect());
        }
    }
    pieces.extend((!piece.is_empty()).then(|| piece.into_iter().collect()));
    pieces
}

pub(super) fn last_span(piece: &TokenStream) -> Span {
    piece.clone().into_iter().last().map_or_else(Span::call_site, |token| token.span())
}

/// syn blames the whole macro call for an error at the end of a piece.
pub(super) fn located(error: syn::Error, end: Span) -> Problem {
    let span = if identity(error.span()) == identity(Span::call_site()) { end } else { error.span() };
    Problem::new(span, error.to_string().replace("unexpected end of input, ", ""))
}

pub(super) fn words(tokens: TokenStream) -> Vec<String> {
    let of_token = |token| match token {
        TokenTree::Ident(word) => vec![Name::from(&word).text],
        TokenTree::Group(group) => words(group.stream()),
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(of_token).collect()
}

/// The doc comments at the beginning, and the rest.
pub(super) fn documented(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let is_attribute = |pair: &&[TokenTree]| is_punct(&pair[0], '#') && is_group(&pair[1], Delimiter::Bracket);
    tokens.split_at(2 * tokens.chunks_exact(2).take_while(is_attribute).count())
}

pub(super) fn docs(input: ParseStream) -> syn::Result<Vec<syn::Attribute>> {
    let attributes = input.call(syn::Attribute::parse_outer)?;
    match attributes.iter().find(|attribute| !attribute.path().is_ident("doc")) {
        Some(other) => Err(syn::Error::new_spanned(other, "a spec takes doc comments, but no other Rust attributes")),
        None => Ok(attributes),
    }
}

pub(super) fn names(input: ParseStream) -> syn::Result<Vec<Name>> {
    Ok(Punctuated::<Name, Token![,]>::parse_separated_nonempty(input)?.into_iter().collect())
}

/// Takes `word` if it comes next.
pub(super) fn keyword(input: ParseStream, word: &str) -> bool {
    input.cursor().ident().is_some_and(|(ident, _)| ident == word) && input.parse::<Name>().is_ok()
}
