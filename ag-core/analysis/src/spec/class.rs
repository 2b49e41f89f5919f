//! The classes of attribute grammars, and the tightest that a spec is in.

use super::acyclic::Dependencies;
use super::exact::Verdict;
use super::graph::{Graph, Link};
use super::islands::Islands;
use super::model::{Attribute, Count, FieldId, Kind, Occurrence, Production, Spec};

/// Each class but the last lies within the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    /// No attribute is inherited.
    S,
    /// What a child inherits depends only on what it and its parent inherit, and on the children to its left.
    L,
    StronglyAcyclic,
    Acyclic,
    /// Every cycle passes through an attribute that is declared `circular`.
    Fixpoint,
    Circular,
}

impl Class {
    pub(super) fn of(spec: &Spec, dependencies: &Dependencies, verdict: &Verdict, islands: &Islands) -> Option<Self> {
        let mut graphs = spec.productions.iter().zip(&dependencies.graphs);
        Some(match verdict {
            Verdict::StronglyAcyclic | Verdict::Acyclic(_) if islands.has_fixpoints() => Self::Fixpoint,
            Verdict::StronglyAcyclic if spec.reaches_beyond() => Self::StronglyAcyclic,
            Verdict::StronglyAcyclic if !spec.attributes.iter().any(Attribute::is_inherited) => Self::S,
            Verdict::StronglyAcyclic if graphs.all(|(it, graph)| is_left_to_right(spec, it, graph)) => Self::L,
            Verdict::StronglyAcyclic => Self::StronglyAcyclic,
            Verdict::Acyclic(_) => Self::Acyclic,
            Verdict::Circular(_) => Self::Circular,
            Verdict::Undecided(_) => return None,
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::S => "S",
            Self::L => "L",
            Self::StronglyAcyclic => "strongly-acyclic",
            Self::Acyclic => "acyclic",
            Self::Fixpoint => "fixpoint",
            Self::Circular => "circular",
        }
    }
}

fn is_left_to_right(spec: &Spec, production: &Production, graph: &Graph) -> bool {
    production.children().all(|(field, _)| looks_only_left(spec, production, graph, field))
}

fn looks_only_left(spec: &Spec, production: &Production, graph: &Graph, field: FieldId) -> bool {
    let is_input = |it: &Occurrence| it.field() == Some(field) && spec.attributes[it.attribute()].is_inherited();
    let mut pending: Vec<_> = (0..graph.vertices.len()).filter(|&vertex| is_input(&graph.vertices[vertex])).collect();
    let mut seen = graph.no_vertices();
    while let Some(vertex) = pending.pop() {
        for edge in graph.needs[vertex].iter().filter(|edge| edge.link != Link::Carried || graph.backward[edge.from]) {
            let source = graph.vertices[edge.from];
            let attribute = &spec.attributes[source.attribute()];
            let is_known = match source.field() {
                None if matches!(attribute.kind, Kind::Local) => {
                    pending.extend((!seen.put(edge.from)).then_some(edge.from));
                    true
                }
                None => attribute.is_inherited(),
                Some(other) if other == field => {
                    attribute.is_inherited()
                        && !(edge.link == Link::Whole && production.fields[field].count == Count::Many)
                }
                Some(other) => other < field,
            };
            if !is_known {
                return false;
            }
        }
    }
    true
}
