//! Tells which kind of node stands before a `->`, where the declarations make that evident.
//!
//! rustc confirms it: the code for such a read takes no reference of another kind.

use itertools::Itertools;
use proc_macro2::{Delimiter, TokenTree};

use super::Site;
use crate::spec::model::{Attribute, NodeId, Spec};
use crate::spec::name::Name;
use crate::spec::resolve::lookup;
use crate::spec::syntax::dialect::is_arrow;
use crate::spec::tokens::{is_group, is_punct};

/// For tokens that end in `self.a`, `f.a`, `f[i].a` or `r->a`, perhaps with arguments and a `?`.
pub(super) fn kind(Site { spec, production, .. }: Site, mut tokens: &[TokenTree]) -> Option<NodeId> {
    tokens = without_last(tokens, |last| is_punct(last, '?'));
    tokens = without_last(tokens, |last| is_group(last, Delimiter::Parenthesis));
    let (TokenTree::Ident(name), before) = tokens.split_last()? else { return None };
    let name = Name::from(name);
    if is_arrow(tokens, before.len().checked_sub(2)?) {
        let namesakes = spec.attributes.iter().filter(|it| it.name.text == name.text && !it.is_local());
        return namesakes.map(|attribute| referred(spec, attribute)).all_equal_value().ok()?;
    }
    let (dot, before) = before.split_last()?;
    let (TokenTree::Ident(owner), rest) =
        without_last(before, |last| is_group(last, Delimiter::Bracket)).split_last()?
    else {
        return None;
    };
    let is_member =
        rest.last().is_some_and(|last| is_punct(last, '.')) || is_arrow(tokens, rest.len().saturating_sub(2));
    let field = production.field(&Name::from(owner).text);
    if !is_punct(dot, '.') || is_member || field.is_none() && owner != "self" {
        return None;
    }
    match lookup::attribute(spec, production, field, &name) {
        Ok(id) => referred(spec, &spec.attributes[id]),
        Err(_) if name.text == "node" => field.map_or(Some(production.node), |field| production.fields[field].node),
        Err(_) => None,
    }
}

fn without_last(tokens: &[TokenTree], test: impl Fn(&TokenTree) -> bool) -> &[TokenTree] {
    tokens.split_last().filter(|(last, _)| test(last)).map_or(tokens, |(_, rest)| rest)
}

/// For an attribute that gives a `ref N` or an `Option<ref N>`.
fn referred(spec: &Spec, attribute: &Attribute) -> Option<NodeId> {
    let ty = attribute.result_text();
    let inner = ty.strip_prefix("Option<").and_then(|rest| rest.strip_suffix('>')).unwrap_or(ty);
    spec.node(inner.strip_prefix("ref ")?)
}
