//! The nodes and productions that the command line names.

use ag_analysis::spec::model::{NodeId, ProductionId, Spec};
use ag_text::ordered::{Ordered, SortedSet};
use itertools::Itertools;

pub(super) struct Selection {
    pub(super) nodes: SortedSet<NodeId>,
    pub(super) productions: SortedSet<ProductionId>,
}

impl Selection {
    /// No names select everything. A node brings its productions, and a production its node.
    pub(super) fn of(spec: &Spec, names: &[String]) -> Result<Self, String> {
        let mut productions: SortedSet<_> = spec.productions.indices().filter(|_| names.is_empty()).collect();
        for name in names {
            match (spec.node(name), spec.production(name)) {
                (Some(node), _) => productions.extend(&spec.nodes[node].productions),
                (None, Some(production)) => productions.extend([production]),
                (None, None) => {
                    let nodes = spec.nodes.iter().map(|node| node.name.text.as_str());
                    return Err(unknown("node or production", name, nodes.chain(production_names(spec))));
                }
            }
        }
        Ok(Self { nodes: productions.iter().map(|&id| spec.productions[id].node).collect(), productions })
    }
}

pub(super) fn production(spec: &Spec, name: &str) -> Result<ProductionId, String> {
    spec.production(name).ok_or_else(|| match spec.node(name) {
        Some(node) => {
            let mut names = spec.nodes[node].productions.iter().map(|&id| &spec.productions[id].name);
            format!("`{name}` is a node; its productions are: {}", names.join(", "))
        }
        None => unknown("production", name, production_names(spec)),
    })
}

fn production_names(spec: &Spec) -> impl Iterator<Item = &str> {
    spec.productions.iter().map(|production| production.name.text.as_str())
}

fn unknown<'s>(kind: &str, name: &str, known: impl Iterator<Item = &'s str>) -> String {
    let nearest = known.ordered_by_key(|other| strsim::damerau_levenshtein(name, other)).take(3).join(", ");
    format!("has no {kind} `{name}`; the nearest are: {nearest}")
}
