//! Carries tokens between a grammar and its aspects, with their spans.
//!
//! Each `aspect!` exports a callback that appends its tokens to whatever it is given. `grammar!` calls
//! them in turn, analyses the whole, and exports a callback of its own. Through that, each aspect gets
//! its equations back as functions, so that their names resolve in the module where they were written.

use ag_analysis::spec::syntax;
use itertools::Itertools;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::callbacks::{callback, gather, inside, key};
use crate::expand::expand;
use crate::originals::Originals;

/// `grammar!`
pub(crate) fn begin(spec: TokenStream) -> TokenStream {
    let modules = syntax::aspect_modules(spec.clone());
    gather(quote!([#([#modules])*] {#spec}), finish)
}

/// Takes `{grammar}`, and `key {aspect}` for each of its aspects.
pub(crate) fn finish(gathered: TokenStream) -> TokenStream {
    let (bodies, keys): (Vec<_>, Vec<_>) = gathered.into_iter().partition(|token| matches!(token, TokenTree::Group(_)));
    let bodies = bodies.into_iter().map(inside).collect_vec();
    let expansion = expand(&bodies);
    // A refused grammar may have failed to list an aspect only because of its errors.
    let unlisted = expansion.is_ok().then(|| quote!($($unlisted)*));
    let (Ok((grammar, aspects)) | Err((grammar, aspects))) = expansion;
    let rules = quote! {
        #( (#keys $written:tt $unlisted:tt) => { ::ag_macros::__restore! { $written {#aspects} } }; )*
        ($other:tt $written:tt { $($unlisted:tt)* }) => { #unlisted };
    };
    let callback = callback("__ag_equations", key(()), Span::call_site(), rules);
    quote!(#grammar #callback)
}

/// Takes `{an aspect as it was written} {its code}`.
pub(crate) fn restore(both: TokenStream) -> TokenStream {
    let (written, code) = both.into_iter().map(inside).next_tuple().unwrap_or_default();
    Originals::of(written).restore(code)
}

/// `aspect!`
pub(crate) fn export(aspect: TokenStream) -> TokenStream {
    let number = key(());
    let key = Literal::u64_unsuffixed(number);
    let grammar = syntax::grammar_module(aspect.clone());
    // rustc checks all of a spec's code again if anything about a macro on the way to it has changed, even the length of
    // its call. So the callback is placed at a token that an edit further on leaves alone.
    let place = aspect.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span());
    let callback = callback(
        "__ag_aspect",
        number,
        place,
        quote_spanned! {place=>
            ($($gathered:tt)*) => { ::ag_macros::__gather! { $($gathered)* #key {#aspect} } };
        },
    );
    // The aspect brings this error along, so that it points here and not at the grammar.
    let unlisted = "this aspect is not part of its grammar: add its module to `aspects …;` there";
    quote! {
        #callback
        #grammar::__ag_equations! { #key {#aspect} { ::core::compile_error!(#unlisted); } }
    }
}
