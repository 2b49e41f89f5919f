//! Gives the tokens of an aspect their own spans back.
//!
//! On their way to the grammar and back they pass through `macro_rules!`, which marks them as a macro's.
//! rustc would then skip them in lints, and blame their panics on the line of `aspect!`.

use std::collections::HashMap;

use proc_macro2::{Group, LineColumn, Span, TokenStream, TokenTree};

/// The tokens of an aspect as it was written, by where they start. Where several start, as they do for a host that
/// knows no lines, there is none.
pub(crate) struct Originals(HashMap<LineColumn, Option<TokenTree>>);

impl Originals {
    pub(crate) fn of(written: TokenStream) -> Self {
        let (mut tokens, mut pending) = (HashMap::new(), vec![written]);
        while let Some(stream) = pending.pop() {
            for token in stream {
                if let TokenTree::Group(group) = &token {
                    pending.push(group.stream());
                }
                tokens.entry(token.span().start()).and_modify(|other| *other = None).or_insert(Some(token));
            }
        }
        Self(tokens)
    }

    pub(crate) fn restore(&self, code: TokenStream) -> TokenStream {
        let restore = |mut token: TokenTree| {
            let span = self.span_of(&token).unwrap_or(token.span());
            if let TokenTree::Group(group) = &token {
                token = Group::new(group.delimiter(), self.restore(group.stream())).into();
            }
            token.set_span(span);
            token
        };
        code.into_iter().map(restore).collect()
    }

    /// Generated words that are only placed at a token of the user's keep their hygiene.
    fn span_of(&self, token: &TokenTree) -> Option<Span> {
        let original = self.0.get(&token.span().start())?.as_ref()?;
        let is_same = match (token, original) {
            (TokenTree::Group(_), _) => token.span().end() == original.span().end(),
            (_, TokenTree::Group(_)) => false,
            // The receiver that lets rustc suggest `self.name` has to be in sight of that name.
            (TokenTree::Ident(word), _) if word == "self" => true,
            _ => token.to_string().trim_start_matches("r#") == original.to_string().trim_start_matches("r#"),
        };
        is_same.then(|| original.span())
    }
}
