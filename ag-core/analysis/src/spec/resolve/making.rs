//! `new p(…)`

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

use super::forwards::wrong_arity;
use super::lookup;
use crate::spec::model::Spec;
use crate::spec::name::Name;
use crate::spec::problem::Problem;

/// The method that makes a node, and its parentheses if `next` is not those.
pub(super) fn method(spec: &Spec, name: &Name, next: Option<&TokenTree>) -> Result<(Ident, TokenStream), Problem> {
    let production = &spec.productions[lookup::production(spec, name)?];
    if !spec.makes_trees {
        let node = &spec.nodes[production.node].name;
        return Err(Problem::new(name.span, "`new` makes a tree, and nothing in this spec can hold one")
            .unless_doubtful("child")
            .unless_doubtful("tree")
            .help(format!("write `child c: {node} = new {name}…;`, or give an attribute the type `tree {node}`")));
    }
    let arguments = match next {
        Some(TokenTree::Group(call)) if call.delimiter() == Delimiter::Parenthesis => Some(call.stream()),
        _ => None,
    };
    let has_arguments = arguments.as_ref().is_some_and(|arguments| !arguments.is_empty());
    let is_leaf = production.declared_fields().is_empty();
    if !has_arguments && !is_leaf {
        return Err(wrong_arity(name, production, 0));
    }
    let mut method = production.maker(is_leaf && has_arguments);
    method.set_span(name.span);
    Ok((method, if arguments.is_some() { quote!() } else { quote!(()) }))
}
