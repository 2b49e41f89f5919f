//! The Rust expression on the right of an equation.

use proc_macro2::{Group, Spacing, TokenStream, TokenTree};
use syn::Token;
use syn::parse::{ParseStream, Parser};

use crate::spec::name::{Name, is_unusable};

/// Takes the tokens before the next `;` and checks that they are one expression.
pub(super) fn expression(input: ParseStream) -> syn::Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![;]) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    let mut checked = with_raw_members(tokens.clone());
    checked.extend(input.cursor().token_tree().map(|(semicolon, _)| semicolon));
    let whole = |rest: ParseStream| {
        rest.parse::<syn::Expr>()?;
        if rest.is_empty() || rest.parse::<Option<Token![;]>>()?.is_some() {
            Ok(())
        } else {
            Err(rest.error("expected `;` before this"))
        }
    };
    whole.parse2(checked)?;
    Ok(tokens)
}

/// An attribute may be called `type`, which Rust's grammar takes only as `r#type`.
fn with_raw_members(tokens: TokenStream) -> TokenStream {
    let (mut after_dot, mut in_range) = (false, false);
    let rewrite = |token: TokenTree| {
        let is_member = std::mem::take(&mut after_dot);
        match &token {
            TokenTree::Punct(dot) if dot.as_char() == '.' => {
                after_dot = !in_range && dot.spacing() == Spacing::Alone;
                in_range = dot.spacing() == Spacing::Joint;
                return token;
            }
            _ => in_range = false,
        }
        match token {
            TokenTree::Ident(ident) if is_member && !is_unusable(&ident.to_string()) => {
                Name::from(&ident).ident().into()
            }
            TokenTree::Group(group) => {
                let mut rewritten = Group::new(group.delimiter(), with_raw_members(group.stream()));
                rewritten.set_span(group.span());
                rewritten.into()
            }
            other => other,
        }
    };
    tokens.into_iter().map(rewrite).collect()
}
