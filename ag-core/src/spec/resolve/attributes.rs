//! Attribute declarations.

use quote::ToTokens;
use syn::{GenericArgument, PathArguments, Type};

use super::lookup::{self, BUILT_IN};
use crate::spec::model::{Attribute, AttributeId, Body, Equation, Kind, OriginId, Passing, Spec};
use crate::spec::name::Name;
use crate::spec::problem::Problem;
use crate::spec::syntax::{AttributeDecl, KindDecl};

const PRIMITIVES: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

pub(super) fn declare(spec: &mut Spec, origin: OriginId, declaration: &AttributeDecl, problems: &mut Vec<Problem>) {
    let first = spec.attributes.next_idx();
    let name = &declaration.name;
    let kinds = match &declaration.kind {
        KindDecl::Syn { default } => {
            let equation = |expression: &_| {
                let body = Body::Expression(Clone::clone(expression));
                spec.equations.push(Equation { span: name.span, origin, body, is_slice: false })
            };
            vec![(name, Kind::Syn { default: default.as_ref().map(equation) })]
        }
        KindDecl::Inh => vec![(name, Kind::Inh)],
        KindDecl::Broadcast => vec![(name, Kind::Broadcast)],
        KindDecl::Chain { post } => {
            vec![(name, Kind::ChainPre { post: first + 1 }), (post, Kind::ChainPost { pre: first })]
        }
        KindDecl::Collect { with } => vec![(name, Kind::Collect { with: with.clone() })],
    };
    let nodes: Vec<_> = declaration
        .nodes
        .iter()
        .filter_map(|node| lookup::node(spec, node).map_err(|problem| problems.push(problem)).ok())
        .collect();
    for (name, kind) in kinds {
        let id = add(spec, origin, name, kind, &declaration.ty, problems);
        spec.attributes[id].docs.clone_from(&declaration.docs);
        for &node in &nodes {
            match spec.attribute(node, &name.text) {
                Some(earlier) => {
                    let what = format!("on `{}`, attribute", spec.nodes[node].name);
                    problems.push(lookup::duplicate(&what, name, &spec.attributes[earlier].name));
                }
                None => spec.nodes[node].attributes.push(id),
            }
        }
    }
}

pub(super) fn add(
    spec: &mut Spec,
    origin: OriginId,
    name: &Name,
    kind: Kind,
    ty: &Type,
    problems: &mut Vec<Problem>,
) -> AttributeId {
    if BUILT_IN.contains(&name.text.as_str()) {
        problems.push(Problem::new(name.span, format!("every node has `{name}` already; choose another name")));
    }
    let passing = match kind {
        _ if is_scalar(ty) => Passing::Scalar,
        Kind::ChainPre { .. } | Kind::ChainPost { .. } => Passing::Shared,
        _ => Passing::Plain,
    };
    let type_text = ty.to_token_stream().to_string().split_whitespace().collect();
    spec.attributes.push(Attribute {
        name: name.clone(),
        kind,
        ty: ty.clone(),
        type_text,
        passing,
        origin,
        docs: Vec::new(),
    })
}

/// Whether the spelling alone shows a type to be `Copy` and small.
fn is_scalar(ty: &Type) -> bool {
    match ty {
        Type::Reference(reference) => reference.mutability.is_none(),
        Type::Tuple(tuple) => tuple.elems.len() <= 2 && tuple.elems.iter().all(is_scalar),
        Type::Group(group) => is_scalar(&group.elem),
        Type::Path(path) if path.qself.is_none() && path.path.segments.len() == 1 => {
            let segment = &path.path.segments[0];
            match &segment.arguments {
                PathArguments::None => PRIMITIVES.iter().any(|primitive| segment.ident == primitive),
                PathArguments::AngleBracketed(generic) if segment.ident == "Option" => {
                    matches!(generic.args.first(), Some(GenericArgument::Type(inner)) if is_scalar(inner))
                }
                _ => false,
            }
        }
        _ => false,
    }
}
