//! A `move` closure that is put in a box outlives its equation, and so takes clones of what it reads.
//!
//! Any other closure keeps the borrows, since it may return them, or read what cannot be cloned.

use itertools::Itertools;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::attributes::PRIMITIVES;
use crate::spec::model::{Attribute, Count, Production, Read, Subject};
use crate::spec::tokens::{begins_with, contains, is_group, is_punct, is_word, trees};

/// Types that hold a closure only if their arguments do.
const PLAIN: [&str; 12] =
    ["a", "str", "String", "Vec", "Option", "Result", "Box", "Rc", "Rope", "Diagnostics", "Span", "Symbol"];

/// Whether `arguments` is a `move` closure that is boxed, in an equation whose value can hold one.
pub(super) fn is_stored(before: &[TokenTree], arguments: &Group, after: &[TokenTree], target: &Attribute) -> bool {
    let is_boxed = match before {
        [.., pointer, _, _, new] if is_word(new, "new") => ["Box", "Rc", "Arc"].iter().any(|it| is_word(pointer, it)),
        [.., dot, alloc] => is_punct(dot, '.') && is_word(alloc, "alloc"),
        _ => false,
    };
    is_boxed
        && matches!(&trees(&arguments.stream())[..], [word, bar, ..] if is_word(word, "move") && is_punct(bar, '|'))
        && can_hold_closure(&target.ty.to_token_stream())
        && !is_only_called(before, after)
}

/// Whether the box between these tokens is given a name, and nothing is done with that but to call it on the spot.
fn is_only_called(before: &[TokenTree], after: &[TokenTree]) -> bool {
    fn escapes(tokens: &[TokenTree], name: &Ident) -> bool {
        tokens.iter().enumerate().any(|(at, token)| match token {
            TokenTree::Group(group) => escapes(&trees(&group.stream()), name),
            TokenTree::Ident(word) if word == name => {
                !tokens.get(at + 1).is_some_and(|it| is_group(it, Delimiter::Parenthesis))
            }
            _ => is_word(token, "move"),
        })
    }
    let statement = before.rsplit(|token| is_punct(token, ';')).next().unwrap_or_default();
    let mut words = statement.iter().skip_while(|token| !is_word(token, "let")).skip(1);
    let Some(TokenTree::Ident(name)) = words.find(|token| !is_word(token, "mut")) else { return false };
    after.first().is_some_and(|end| is_punct(end, ';')) && !escapes(after, name)
}

fn can_hold_closure(ty: &TokenStream) -> bool {
    let is_plain = |token: &TokenTree| PLAIN.iter().chain(PRIMITIVES).any(|plain| is_word(token, plain));
    contains(ty, &|token| matches!(token, TokenTree::Ident(_)) && !is_plain(token))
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
