//! The tree after `forward`.

use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Token, bracketed, parenthesized, token};

use crate::spec::name::Name;

pub enum TemplateDecl {
    /// A field, or a production without fields.
    Name(Name),
    /// `p(a, b)`
    Node(Name, Vec<TemplateDecl>),
    /// `[a, b]`
    List(Span, Vec<TemplateDecl>),
}

impl TemplateDecl {
    pub fn span(&self) -> Span {
        match self {
            Self::Name(name) | Self::Node(name, _) => name.span,
            Self::List(span, _) => *span,
        }
    }
}

pub(super) fn template(input: ParseStream) -> syn::Result<TemplateDecl> {
    let several = |inside: ParseStream| Ok(inside.parse_terminated(template, Token![,])?.into_iter().collect());
    let inside;
    if input.peek(token::Bracket) {
        let brackets = bracketed!(inside in input);
        return several(&inside).map(|items| TemplateDecl::List(brackets.span.join(), items));
    }
    let name = input.parse().map_err(|error| {
        let message = "expected a production, a field or a list; a tree that is computed is a `child`";
        syn::Error::new(error.span(), message)
    })?;
    if !input.peek(token::Paren) {
        return Ok(TemplateDecl::Name(name));
    }
    parenthesized!(inside in input);
    several(&inside).map(|arguments| TemplateDecl::Node(name, arguments))
}
