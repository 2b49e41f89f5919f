//! The declarations of attributes.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Token, Type, parenthesized, token};

use super::dialect::ty;
use super::expression::expression;
use super::pieces::{keyword, names};
use crate::spec::name::Name;

/// The kinds that may have parameters and a default.
const PLAIN: [&str; 3] = ["syn", "inh", "broadcast"];

pub struct AttributeDecl {
    pub docs: Vec<syn::Attribute>,
    pub name: Name,
    pub kind: KindDecl,
    pub parameters: Vec<(Name, Type)>,
    pub ty: Type,
    pub nodes: Vec<Name>,
}

pub enum KindDecl {
    Syn { default: Option<TokenStream> },
    Inh { default: Option<TokenStream> },
    Broadcast { default: Option<TokenStream> },
    Chain { post: Name, is_backward: bool },
    Collect { with: Option<(TokenStream, TokenStream)> },
    Gather { with: Option<(TokenStream, TokenStream)> },
}

/// Reads a declaration after its first word.
pub(super) fn attribute(docs: Vec<syn::Attribute>, word: &Name, input: ParseStream) -> syn::Result<AttributeDecl> {
    let is_backward = word.text == "backward";
    if is_backward && !keyword(input, "chain") {
        return Err(input.error("expected `backward chain pre -> post`"));
    }
    let name = input.parse()?;
    let parameters = parameters(word, input)?;
    let is_chain = is_backward || word.text == "chain";
    let post = if is_chain { Some(input.parse::<Token![->]>().and_then(|_| input.parse())?) } else { None };
    input.parse::<Token![:]>()?;
    let ty = ty(input)?;
    if !keyword(input, "on") {
        return Err(input.error("expected `on` and the nodes that have this attribute"));
    }
    let nodes = names(input)?;
    if input.peek(Token![=]) && !PLAIN.contains(&word.as_ref()) {
        return Err(input.error("only a `syn`, `inh` or `broadcast` attribute takes a default equation"));
    }
    let default = input.parse::<Option<Token![=]>>()?.map(|_| expression(input)).transpose()?;
    let kind = match (word.text.as_str(), post) {
        (_, Some(post)) => KindDecl::Chain { post, is_backward },
        ("syn", _) => KindDecl::Syn { default },
        ("inh", _) => KindDecl::Inh { default },
        ("broadcast", _) => KindDecl::Broadcast { default },
        ("gather", _) => KindDecl::Gather { with: monoid(input)? },
        _ => KindDecl::Collect { with: monoid(input)? },
    };
    Ok(AttributeDecl { docs, name, kind, parameters, ty, nodes })
}

fn parameters(word: &Name, input: ParseStream) -> syn::Result<Vec<(Name, Type)>> {
    if !input.peek(token::Paren) {
        return Ok(Vec::new());
    } else if !PLAIN.contains(&word.as_ref()) {
        return Err(input.error("only a `syn`, `inh` or `broadcast` attribute takes parameters"));
    }
    let list;
    let parentheses = parenthesized!(list in input);
    if list.is_empty() {
        return Err(syn::Error::new(parentheses.span.join(), "an attribute without parameters has no parentheses"));
    }
    let parameter = |input: ParseStream| {
        let name = input.parse()?;
        input.parse::<Token![:]>().map_err(|error| syn::Error::new(error.span(), "expected `name: Type`"))?;
        Ok((name, ty(input)?))
    };
    Ok(list.parse_terminated(parameter, Token![,])?.into_iter().collect())
}

/// `with unit, operation`
fn monoid(input: ParseStream) -> syn::Result<Option<(TokenStream, TokenStream)>> {
    if !keyword(input, "with") {
        return Ok(None);
    }
    let unit = input.parse::<syn::Expr>()?.into_token_stream();
    input.parse::<Token![,]>()?;
    Ok(Some((unit, expression(input)?)))
}

/// Reads `a from expr` after `circular`.
pub(super) fn circular(input: ParseStream) -> syn::Result<(Name, TokenStream)> {
    let name: Name = input.parse()?;
    if !keyword(input, "from") {
        return Err(input.error(format!("expected `circular {name} from …;`, with the value that it starts from")));
    }
    Ok((name, expression(input)?))
}
