//! Finding what a name stands for, with the error for one that stands for nothing.

use itertools::Itertools;

use crate::spec::model::{AttributeId, FieldId, Kind, NodeId, Occurrence, Production, ProductionId, Spec};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem, listed};

/// What every node has without a declaration.
pub(super) const BUILT_IN: [&str; 3] = ["text", "span", "arena"];

pub(super) fn node(spec: &Spec, name: &Name) -> Result<NodeId, Problem> {
    spec.node(&name.text).ok_or_else(|| {
        let problem = Problem::new(name.span, format!("there is no node `{name}`")).unless_doubtful(name);
        match spec.production(&name.text) {
            Some(id) => {
                problem.help(format!("`{name}` is a production of `{}`", spec.nodes[spec.productions[id].node].name))
            }
            None => problem.suggest(&name.text, spec.nodes.iter().map(|node| &node.name)),
        }
    })
}

pub(super) fn production(spec: &Spec, name: &Name) -> Result<ProductionId, Problem> {
    spec.production(&name.text).ok_or_else(|| {
        let problem = Problem::new(name.span, format!("there is no production `{name}`")).unless_doubtful(name);
        match spec.node(&name.text) {
            Some(node) => {
                let names = spec.nodes[node].productions.iter().map(|&id| &spec.productions[id].name);
                problem.help(format!("`{name}` is a node, whose productions are {}", listed(names)))
            }
            None => problem.suggest(&name.text, spec.productions.iter().map(|production| &production.name)),
        }
    })
}

pub(super) fn field(production: &Production, name: &Name) -> Result<FieldId, Problem> {
    production.field(&name.text).ok_or_else(|| {
        Problem::new(name.span, format!("`{}` has no field `{name}`", production.name))
            .unless_doubtful(&production.name)
            .suggest(&name.text, production.fields.iter().map(|field| &field.name))
    })
}

/// An attribute of a field or, with no field, of `self`.
pub(super) fn attribute(
    spec: &Spec,
    production: &Production,
    field: Option<FieldId>,
    name: &Name,
) -> Result<AttributeId, Problem> {
    let (node, locals) = match field.map(|field| &production.fields[field]) {
        None => (production.node, &production.locals[..]),
        Some(field) => match field.node {
            Some(node) => (node, &[][..]),
            None => {
                let message = format!("`{}` is a token, which has only `text` and `span`", field.name);
                return Err(Problem::new(name.span, message)
                    .unless_doubtful(&field.ty)
                    .suggest(&name.text, ["text", "span"]));
            }
        },
    };
    let visible = || spec.nodes[node].attributes.iter().chain(locals).copied();
    visible().find(|&id| spec.attributes[id].name.text == name.text).ok_or_else(|| {
        let node = &spec.nodes[node].name;
        let problem = Problem::new(name.span, format!("`{node}` has no attribute `{name}`")).unless_doubtful(name);
        match spec.attributes.iter().find(|other| other.name.text == name.text && !other.is_local()) {
            Some(other) => {
                problem.note(Place::Spec(other.name.span), format!("`{name}` is declared here, but not on `{node}`"))
            }
            None => {
                let known = visible().map(|id| spec.attributes[id].name.as_ref()).chain(BUILT_IN).collect_vec();
                problem.suggest(&name.text, known)
            }
        }
    })
}

/// An attribute of `self`, if it has one of this name.
pub(super) fn own(spec: &Spec, production: &Production, name: &str) -> Option<AttributeId> {
    let mut visible = spec.nodes[production.node].attributes.iter().chain(&production.locals).copied();
    visible.find(|&id| spec.attributes[id].name.text == name)
}

/// What `field.attribute` stands for. On an optional or list field, a chain has one value at each end.
pub(super) fn of_field(spec: &Spec, production: &Production, field: FieldId, attribute: AttributeId) -> Occurrence {
    let child = Occurrence::Child(field, attribute);
    match spec.attributes[attribute].kind {
        _ if production.fields[field].child().is_none() => child,
        Kind::ChainPre { .. } if production.is_per_element(child) => Occurrence::Seed(field, attribute),
        Kind::ChainPost { .. } if production.is_per_element(child) => Occurrence::End(field, attribute),
        _ => child,
    }
}

pub(super) fn duplicate(what: &str, name: &Name, first: &Name) -> Problem {
    Problem::new(name.span, format!("{what} `{name}` is declared twice"))
        .note(Place::Spec(first.span), "first declared here")
}
