//! Names as a spec writes them.

use std::fmt;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};

/// Asking syn instead would cost several calls into the compiler for each name.
const KEYWORDS: [&str; 53] = [
    "_", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro",
    "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "Self", "self", "static", "struct",
    "super", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while",
    "yield",
];

/// A name and where it stands. Rust keywords are names too, as they are in pest.
#[derive(Clone, Debug)]
pub struct Name {
    /// The name without `r#`.
    pub text: String,
    /// Its token.
    pub span: Span,
}

impl Name {
    /// The name as a Rust identifier.
    pub fn ident(&self) -> Ident {
        if self.is_keyword() { Ident::new_raw(&self.text, self.span) } else { Ident::new(&self.text, self.span) }
    }

    /// Whether Rust reserves the word.
    pub(crate) fn is_keyword(&self) -> bool {
        KEYWORDS.contains(&self.text.as_str())
    }
}

/// Words that not even `r#` makes identifiers of.
pub fn is_unusable(word: &str) -> bool {
    matches!(word, "self" | "Self" | "super" | "crate" | "_")
}

impl From<&Ident> for Name {
    fn from(ident: &Ident) -> Self {
        Self { text: ident.unraw().to_string(), span: ident.span() }
    }
}

impl Parse for Name {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let name = Self::from(
            &input.call(Ident::parse_any).map_err(|error| syn::Error::new(error.span(), "expected a name"))?,
        );
        if is_unusable(&name.text) {
            return Err(syn::Error::new(name.span, format!("`{name}` cannot be used as a name")));
        }
        Ok(name)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.text
    }
}
