//! Attribute declarations.

use quote::ToTokens;
use syn::{GenericArgument, PathArguments, Type};

use super::lookup::{self, BUILT_IN};
use crate::spec::model::{Attribute, AttributeId, Body, Equation, Kind, OriginId, Passing, Spec};
use crate::spec::name::Name;
use crate::spec::problem::Problem;
use crate::spec::syntax::dialect::{REFS, TREES};
use crate::spec::syntax::{AttributeDecl, KindDecl};

const PRIMITIVES: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

pub(super) fn declare(spec: &mut Spec, origin: OriginId, declaration: &AttributeDecl, problems: &mut Vec<Problem>) {
    let first = spec.attributes.next_idx();
    let name = &declaration.name;
    let default = match &declaration.kind {
        KindDecl::Syn { default } | KindDecl::Inh { default } | KindDecl::Broadcast { default } => default.clone(),
        _ => None,
    };
    let default = default.map(|expression| {
        let arguments = declaration.parameters.iter().map(|(name, _)| name.ident()).collect();
        let body = Body::Expression(expression);
        spec.equations.push(Equation { span: name.span, origin, arguments, body, is_slice: false })
    });
    let kinds = match &declaration.kind {
        KindDecl::Syn { .. } => vec![(name, Kind::Syn)],
        KindDecl::Inh { .. } => vec![(name, Kind::Inh)],
        KindDecl::Broadcast { .. } => vec![(name, Kind::Broadcast)],
        KindDecl::Chain { post, .. } => {
            vec![(name, Kind::ChainPre { post: first + 1 }), (post, Kind::ChainPost { pre: first })]
        }
        KindDecl::Collect { with } => vec![(name, Kind::Collect { with: with.clone() })],
        KindDecl::Gather { with } => vec![(name, Kind::Gather { with: with.clone() })],
    };
    let nodes: Vec<_> = declaration
        .nodes
        .iter()
        .filter_map(|node| lookup::node(spec, node).map_err(|problem| problems.push(problem)).ok())
        .collect();
    for (name, kind) in kinds {
        let id = add(spec, origin, name, kind, &declaration.ty, problems);
        let attribute = &mut spec.attributes[id];
        attribute.docs.clone_from(&declaration.docs);
        attribute.default = default;
        attribute.is_backward = matches!(declaration.kind, KindDecl::Chain { is_backward: true, .. });
        if !declaration.parameters.is_empty() {
            let types: Vec<_> = declaration.parameters.iter().map(|(_, ty)| spelling(ty)).collect();
            attribute.type_text = format!("({}) -> {}", types.join(", "), attribute.type_text);
            attribute.parameters.clone_from(&declaration.parameters);
        }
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
    spec.attributes.push(Attribute {
        name: name.clone(),
        kind,
        parameters: Vec::new(),
        ty: ty.clone(),
        default: None,
        start: None,
        is_backward: false,
        type_text: spelling(ty),
        passing,
        origin,
        docs: Vec::new(),
    })
}

/// `Inputs` holds values, and no functions.
pub(super) fn called_inputs(spec: &Spec) -> impl Iterator<Item = Problem> {
    let inputs = spec.starts.iter().flat_map(|start| spec.inherited(start.node).map(move |id| (start, id)));
    inputs.filter(|&(_, id)| spec.attributes[id].is_called()).map(|(start, id)| {
        let name = &spec.attributes[id].name;
        Problem::new(
            name.span,
            format!("the start node `{}` cannot inherit `{name}`, which has parameters", start.name),
        )
        .help("put a root above it that defines the attribute, or hand in a closure as a plain attribute")
    })
}

/// The same text however the type is laid out, and as a spec writes it.
fn spelling(ty: &Type) -> String {
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    let mut text = String::new();
    for piece in ty.to_token_stream().to_string().split_whitespace() {
        let is_parted = text.ends_with([',', ';']) || text.ends_with(is_word) && piece.starts_with(is_word);
        text.extend([if is_parted { " " } else { "" }, piece]);
    }
    let mut parts = text.split(TREES);
    let first = parts.next().unwrap_or_default().to_owned();
    let trees = parts.map(|part| part.replacen("::", "tree ", 1).replacen("<'a>", "", 1));
    (first + &trees.collect::<String>()).replace(&format!("{REFS}::"), "ref ")
}

/// Whether the spelling alone shows a type to be `Copy` and small.
fn is_scalar(ty: &Type) -> bool {
    match ty {
        Type::Reference(reference) => reference.mutability.is_none(),
        Type::Tuple(tuple) => tuple.elems.len() <= 2 && tuple.elems.iter().all(is_scalar),
        Type::Group(group) => is_scalar(&group.elem),
        Type::Path(path) if path.path.segments.first().is_some_and(|it| it.ident == REFS || it.ident == TREES) => true,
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
