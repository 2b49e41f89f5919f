//! `declare`, `refer`, `hover` and `hint`: what a production tells an editor. Each becomes a call of the index.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Error;
use syn::parse::Parser;

use super::expression::expression;
use crate::spec::name::Name;
use crate::spec::tokens::{assignment, is_punct, is_word, stream};

const FORMS: [(&str, &str); 4] = [
    ("declare", "`declare name as Variable;` or `declare name as Variable = text;`"),
    ("refer", "`refer name = declaration;` or `refer name = |id| declaration;`"),
    ("hover", "`hover self = text;`"),
    ("hint", "`hint name = text;` or `hint before name = text;`"),
];

/// The parameter through which such a statement reports.
pub(crate) fn reporter() -> Ident {
    Ident::new("__ag_reporter", Span::call_site())
}

/// Where the statement's `=` stands. One that follows a `let` belongs to an `if let`.
fn own_sign(tokens: &[TokenTree]) -> Option<usize> {
    let mut start = 0;
    loop {
        let at = start + assignment(&tokens[start..])?;
        if !tokens[start..at].iter().any(|token| is_word(token, "let")) {
            return Some(at);
        }
        start = at + 1;
    }
}

/// A statement, cut into its parts. They may be empty.
pub(super) struct Fact<'t> {
    pub(super) word: &'t Ident,
    is_before: bool,
    pub(super) subject: &'t [TokenTree],
    pub(super) kind: Option<&'t [TokenTree]>,
    pub(super) value: Option<&'t [TokenTree]>,
}

impl<'t> Fact<'t> {
    /// Takes a line without its `;`. A field of such a name is followed by a dot or a bracket, and not by a word.
    pub(super) fn of(tokens: &'t [TokenTree]) -> Option<Self> {
        let [TokenTree::Ident(word), TokenTree::Ident(_), ..] = tokens else { return None };
        FORMS.iter().find(|(known, _)| word == known)?;
        let (left, value) = own_sign(tokens).map_or((tokens, None), |at| (&tokens[..at], Some(&tokens[at + 1..])));
        let is_before = word == "hint" && matches!(left, [_, side, TokenTree::Ident(_), ..] if is_word(side, "before"));
        let rest = &left[1 + usize::from(is_before)..];
        let split = rest.iter().rposition(|token| word == "declare" && is_word(token, "as"));
        let (subject, kind) = split.map_or((rest, None), |at| (&rest[..at], Some(&rest[at + 1..])));
        Some(Self { word, is_before, subject, kind, value })
    }

    /// The parameter of `|id| …` or `|position| …`, and the rest.
    pub(super) fn lookup(&self) -> Option<(&'t TokenTree, &'t [TokenTree])> {
        let [open, name @ TokenTree::Ident(_), close, body @ ..] = self.value? else { return None };
        (self.word != "declare" && is_punct(open, '|') && is_punct(close, '|')).then_some((name, body))
    }

    /// The spans that it is about. A field, or `self`, stands for its own.
    pub(super) fn spans(&self) -> TokenStream {
        match self.subject {
            [only] => quote_spanned!(only.span()=> #only.span),
            several => stream(several),
        }
    }

    /// A bare word is a variant of `SymbolKind`.
    pub(super) fn symbol_kind(&self) -> Option<TokenStream> {
        Some(match self.kind? {
            [only @ TokenTree::Ident(_)] => quote_spanned!(only.span()=> ::ag_core::editor::SymbolKind::#only),
            several => stream(several),
        })
    }

    pub(super) fn name(&self) -> Name {
        self.word.into()
    }

    pub(super) fn call(&self) -> syn::Result<TokenStream> {
        let (word, reporter, place) = (self.word, reporter(), self.word.span());
        let form = FORMS.iter().find(|(known, _)| word == known).map_or("", |form| form.1);
        let is_whole = if word == "declare" { self.kind.is_some() } else { self.value.is_some() };
        let parts = [Some(self.subject), self.kind, self.lookup().map(|it| it.1).or(self.value)].into_iter().flatten();
        if !is_whole || parts.clone().any(<[_]>::is_empty) {
            return Err(Error::new(place, format!("expected {form}")));
        }
        for part in parts.filter(|part| part.len() > 1) {
            expression.parse2(stream(part))?;
        }
        let (spans, kind, is_before) = (self.spans(), self.symbol_kind(), self.is_before);
        let (parameter, value) =
            self.lookup().map_or((quote!(_), self.value), |(name, body)| (quote!(#name), Some(body)));
        let label = value.map_or(
            quote!(::core::option::Option::None),
            |value| quote_spanned!(value[0].span()=> ::ag_core::__label!(#(#value)*)),
        );
        let target = |value: &[TokenTree]| quote_spanned!(value[0].span()=> ::ag_core::__private::index::Declared::target(&(#(#value)*)));
        Ok(match (&*self.name().text, self.lookup(), self.value.map(target)) {
            ("declare", ..) => quote_spanned!(place=> #reporter.declare(#spans, self.span, #kind, || #label)),
            ("refer", Some((id, body)), _) => {
                let target = target(body);
                quote_spanned!(place=> #reporter.look_up(#spans, |#id| #target))
            }
            ("refer", _, target) => quote_spanned!(place=> #reporter.refer(#spans, || #target)),
            ("hover", ..) => quote_spanned!(place=> #reporter.hover(#spans, |#parameter| #label)),
            _ => quote_spanned!(place=> #reporter.hint(#spans, #is_before, |#parameter| #label)),
        })
    }
}
