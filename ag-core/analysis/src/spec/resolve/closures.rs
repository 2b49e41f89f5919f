//! A boxed `move` closure that is an equation's value outlives the equation, and so takes clones of what it reads.
//!
//! Any other closure keeps the borrows, since it may return them, or read what cannot be cloned.

use itertools::Itertools;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use crate::spec::model::{Count, Production, Read, Subject};
use crate::spec::tokens::{begins_with, is_punct, is_word, trees};

/// What is certain about the value of some tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Unknown,
    /// It is the equation's value, or a part of that.
    Result,
    /// It is computed in a closure that has its own clones.
    InStored,
}

impl Fate {
    /// The fate of a group between these tokens, and whether it is a closure that takes clones.
    pub(super) fn within(self, before: &[TokenTree], group: &Group, after: &[TokenTree]) -> (Self, bool) {
        let is_block = group.delimiter() == Delimiter::Brace;
        let is_last = after.iter().all(|token| !is_punct(token, ';'))
            && after.first().is_none_or(|next| is_punct(next, ',') || (is_block && !is_punct(next, '.')));
        let is_constructor = match before {
            [.., name, bang] if is_punct(bang, '!') => is_word(name, "vec"),
            [.., TokenTree::Ident(name)] => name.to_string().starts_with(char::is_uppercase),
            _ => before.is_empty(),
        };
        match self {
            Self::InStored => (self, is_boxed_closure(before, group)),
            Self::Result if is_last && is_boxed_closure(before, group) => (Self::InStored, true),
            Self::Result if is_last && (is_block || is_constructor) => (self, false),
            _ => (Self::Unknown, false),
        }
    }
}

fn is_boxed_closure(before: &[TokenTree], arguments: &Group) -> bool {
    let is_boxed = match before {
        [.., pointer, _, _, new] if is_word(new, "new") => ["Box", "Rc", "Arc"].iter().any(|it| is_word(pointer, it)),
        [.., dot, alloc] => is_punct(dot, '.') && is_word(alloc, "alloc"),
        _ => false,
    };
    is_boxed
        && matches!(&trees(&arguments.stream())[..], [word, bar, ..] if is_word(word, "move") && is_punct(bar, '|'))
}

/// The closure after the clones of its reads. Inside it, each parameter is bound again to a borrow of its clone.
pub(super) fn owning(closure: &[TokenTree], reads: &[(Ident, Read)], production: &Production) -> TokenStream {
    let closure =
        if closure.last().is_some_and(|last| is_punct(last, ',')) { &closure[..closure.len() - 1] } else { closure };
    let (clones, borrows): (Vec<_>, Vec<_>) = (reads.iter().unique_by(|(name, _)| name))
        .filter_map(|(name, read)| {
            let (clone, borrow) = kept(name, *read, production)?;
            Some((quote!(let #name = #clone;), borrow))
        })
        .unzip();
    let Some(bar) = closure.iter().skip(2).position(|token| is_punct(token, '|')).filter(|_| !clones.is_empty()) else {
        return quote!(#(#closure)*);
    };
    let has_type = begins_with(&closure[bar + 3..], ['-', '>']);
    let (head, body) = closure.split_at(if has_type { closure.len() - 1 } else { bar + 3 });
    let body = match body {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => block.stream(),
        _ => quote!(#(#body)*),
    };
    quote!({
        #[diagnostic::on_unimplemented(
            message = "a boxed `move` closure takes a clone of each attribute that it reads, and `{Self}` is not `Clone`",
            label = "this is read in the closure",
            note = "derive `Clone`, or keep the attribute in an `Rc`: `Rc<dyn Fn…>` in place of `Box<dyn Fn…>`"
        )]
        trait Captured: Sized {
            fn captured(&self) -> Self;
        }
        #[diagnostic::do_not_recommend]
        impl<T: ::core::clone::Clone> Captured for T {
            fn captured(&self) -> Self { ::core::clone::Clone::clone(self) }
        }
        #(#clones)*
        #(#head)* { #(#borrows)* #body }
    })
}

/// An owned value for a parameter, and what binds the parameter again from that.
/// `None` if it borrows nothing of the equation's.
fn kept(name: &Ident, read: Read, production: &Production) -> Option<(TokenStream, TokenStream)> {
    let list = |element: TokenStream| {
        let value = Ident::new("element", name.span());
        quote!(let #value = |at: usize| #element; let #name = &::ag_core::Each::new(#name.len(), &#value);)
    };
    let count = match read {
        Read::One(_) => Count::One,
        Read::All(field, _) => production.fields[field].count,
        Read::Span(Subject::Field(field)) if production.fields[field].count != Count::One => {
            production.fields[field].count
        }
        Read::Text(Subject::Field(field)) if production.fields[field].count == Count::Many => {
            return Some((quote!(#name.clone().collect::<::std::vec::Vec<_>>()), list(quote!(#name[at]))));
        }
        _ => return None,
    };
    let span = name.span();
    let clone = |value| quote_spanned!(span=> Captured::captured(#value));
    let (one, each) = (clone(name.to_token_stream()), clone(quote_spanned!(span=> value)));
    Some(match count {
        Count::One => (one, quote!(let #name = &#name;)),
        Count::Optional => (quote_spanned!(span=> #name.map(|value| #each)), quote!(let #name = #name.as_ref();)),
        Count::Many => (
            quote_spanned!(span=> #name.clone().map(|value| #each).collect::<::std::vec::Vec<_>>()),
            list(quote!(&#name[at])),
        ),
    })
}
