//! The macros as rust-analyzer runs them. See `ag_analysis::emit::editor` for what they expand to.
//!
//! Only the skeleton of each part goes to the grammar. Its equations stay where they are, and are given the headings
//! by the grammar's callback. They are emitted before the skeleton, whose length would otherwise move them as they are typed.
//!
//! rust-analyzer gives a macro no file, line or column, so nothing here needs one: an aspect has no key, and the `.pest`
//! file is not read. A spec's own errors are left to `cargo check`.

use std::sync::LazyLock;

use ag_analysis::emit::editor::{self, Headings};
use ag_analysis::spec::syntax;
use itertools::Itertools;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::callbacks::{callback, gather, inside, key};

/// Whether these macros were loaded by rust-analyzer's macro server, and not by the compiler.
pub(crate) fn is_host() -> bool {
    static IS_HOST: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    });
    *IS_HOST
}

/// `grammar!`
pub(crate) fn begin(spec: TokenStream) -> TokenStream {
    let draft = syntax::draft(spec.clone());
    let (modules, skeleton) = (syntax::aspect_modules(draft.skeleton.clone()), &draft.skeleton);
    let (aliases, gathered) = (editor::aliases(&draft.types), gather(quote!([#([#modules])*] {#skeleton}), finish));
    quote!(#aliases self::__ag_equations! { {self} {#spec} } #gathered)
}

/// `aspect!`
pub(crate) fn export(aspect: TokenStream) -> TokenStream {
    let draft = syntax::draft(aspect.clone());
    let (grammar, skeleton) = (syntax::grammar_module(draft.skeleton.clone()), &draft.skeleton);
    let rules = quote!(($($gathered:tt)*) => { ::ag_macros::__gather! { $($gathered)* {#skeleton} } };);
    let (aliases, callback) =
        (editor::aliases(&draft.types), callback("__ag_aspect", key(skeleton.to_string()), Span::call_site(), rules));
    let imports = editor::node_types(&grammar.to_token_stream());
    quote!(#imports #aliases #grammar::__ag_equations! { {#grammar} {#aspect} } #callback)
}

/// Takes the skeletons of a grammar and of all its aspects.
pub(crate) fn finish(skeletons: TokenStream) -> TokenStream {
    let bodies = skeletons.into_iter().map(inside).collect_vec();
    let origins = bodies.iter().cloned().map(syntax::recover).collect();
    // The name of the `.pest` file is one token that the skeleton is sure to have as it was written.
    let is_literal = |token: &TokenTree| matches!(token, TokenTree::Literal(_));
    let anchor = bodies[0].clone().into_iter().find(is_literal).map_or_else(Span::call_site, |token| token.span());
    let (items, headings) = editor::interface(&origins, anchor);
    let rules = quote!(($grammar:tt $written:tt) => { ::ag_macros::__restore! { {#headings} $grammar $written } };);
    let callback = callback("__ag_equations", key(bodies[0].to_string()), Span::call_site(), rules);
    quote!(#items #callback)
}

/// Takes `{the headings} {the path to the grammar} {a grammar or an aspect as it was written}`.
pub(crate) fn restore(all: TokenStream) -> TokenStream {
    let (headings, grammar, written) = all.into_iter().map(inside).next_tuple().unwrap_or_default();
    editor::equations(&syntax::draft(written), &Headings::read(headings), &grammar)
}
