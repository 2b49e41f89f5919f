//! The Rust expression on the right of an equation.

use proc_macro2::{Group, Spacing, TokenStream, TokenTree};
use syn::Token;
use syn::parse::{ParseStream, Parser};

use super::dialect::as_rust;
use crate::spec::name::{Name, is_unusable};

/// Takes the tokens before the next `;` and checks that they are one expression.
pub(super) fn expression(input: ParseStream) -> syn::Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![;]) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    let mut checked = checkable(tokens.clone());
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

/// The code of an equation as something that syn can check.
pub(super) fn checkable(tokens: TokenStream) -> TokenStream {
    with_raw_names(as_rust(tokens))
}

/// A field or an attribute may be called `type`, which Rust's grammar takes only as `r#type`.
pub(crate) fn with_raw_names(tokens: TokenStream) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is_dot = |at: usize, spacing: Spacing| matches!(tokens.get(at), Some(TokenTree::Punct(dot)) if dot.as_char() == '.' && dot.spacing() == spacing);
    // The second dot of a range stands alone too.
    let selects = |at: usize| is_dot(at, Spacing::Alone) && !(at > 0 && is_dot(at - 1, Spacing::Joint));
    let rewrite = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Ident(ident)
            if (at > 0 && selects(at - 1) || selects(at + 1)) && !is_unusable(&ident.to_string()) =>
        {
            Name::from(ident).ident().into()
        }
        TokenTree::Group(group) => {
            let mut rewritten = Group::new(group.delimiter(), with_raw_names(group.stream()));
            rewritten.set_span(group.span());
            rewritten.into()
        }
        other => other.clone(),
    };
    tokens.iter().enumerate().map(rewrite).collect()
}
