//! What goes into the grammar's module: all that its users call, without bodies, and the structs for its nodes.

use std::io::ErrorKind;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;

use super::aliases::alias;
use super::headings::Headings;
use super::views::views;
use crate::emit::equations::Equations;
use crate::emit::layout::Layout;
use crate::emit::names::{Module, Names};
use crate::spec::analyse;
use crate::spec::islands::Islands;
use crate::spec::model::{Kind, OriginId, Spec, StartValue};
use crate::spec::syntax::Origins;
use crate::spec::tokens::{grouped, is_group, is_punct, is_word, trees};

/// Takes the skeletons of a spec, and needs no `.pest` file. `anchor` is a token of the grammar as it was written.
pub fn interface(origins: &Origins, anchor: Span) -> (TokenStream, Headings) {
    let outcome = analyse(origins, |_| Err(ErrorKind::Unsupported.into()));
    let mut spec = outcome.map_or_else(|refusal| refusal.spec, |analysis| analysis.spec);
    let headings = Headings::of(&spec, origins, anchor);
    centralise(&mut spec, origins);
    // The skeletons do not tell which nodes the equations refer to.
    spec.referenced = spec.nodes.indices().collect();
    let names = Names::new(&spec, origins).for_editor(anchor);
    let (equations, islands) = (Equations::new(&names, origins[0].language.is_some()), Islands::default());
    let layout = Layout::new(&names, &islands);
    let public =
        (!spec.starts.is_empty()).then(|| crate::emit::interface::interface(None, &layout, &origins[0], &quote!()));
    let (types, views) = (equations.into_items().swap_remove(0), views(&names));
    let items = without_bodies(&quote!(#types #public));
    (quote!(#items #views), headings)
}

/// Moves everything to the grammar's module, so that an aspect need not know which of them it is. The equations
/// stay behind.
fn centralise(spec: &mut Spec, origins: &Origins) {
    let (names, grammar) = (Names::new(spec, origins), OriginId::new(0));
    let imported: Vec<_> = spec.productions.iter().filter_map(|it| Some(it.import.as_ref()?.0)).collect();
    let mut attributes = spec.attributes.clone();
    for (id, attribute) in attributes.iter_mut_enumerated() {
        let is_written = !imported.contains(&id) && !matches!(attribute.kind, Kind::Tree);
        let parameters = attribute.parameters.iter_mut().map(|(_, ty)| ty);
        for ty in parameters.chain(is_written.then_some(&mut attribute.ty)) {
            let (name, lifetime) = alias(ty);
            let path = names.path(Module::Of(grammar), attribute.origin, &name);
            *ty = syn::Type::Verbatim(quote!(#path #lifetime));
        }
        (attribute.origin, attribute.start) =
            (grammar, attribute.start.take().map(|it| StartValue { origin: grammar, ..it }));
    }
    spec.attributes = attributes;
    for production in &mut spec.productions {
        (production.definitions, production.import) = Default::default();
    }
}

fn without_bodies(items: &TokenStream) -> TokenStream {
    let (tokens, mut in_signature) = (trees(items), false);
    let strip = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) if is_group(token, Delimiter::Brace) => {
            let inside =
                if std::mem::take(&mut in_signature) { quote!(loop {}) } else { without_bodies(&group.stream()) };
            grouped(Delimiter::Brace, inside, group.span())
        }
        _ => {
            let begins = is_word(token, "fn") && matches!(tokens.get(at + 1), Some(TokenTree::Ident(_)));
            in_signature = begins || in_signature && !is_punct(token, ';');
            token.clone()
        }
    };
    tokens.iter().enumerate().map(strip).collect()
}
