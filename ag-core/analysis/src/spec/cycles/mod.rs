//! The cycles that no single production's graph shows, and the declaration that would allow a cycle.

mod remedy;
mod remote;
mod stand_ins;

use itertools::Itertools;

pub(super) use self::remedy::advise;
pub(super) use self::stand_ins::dependencies;
use super::acyclic::Dependencies;
use super::model::Spec;
use super::problem::{Place, Problem};

/// An error for each cycle through a reference, or between two chains that run opposite ways.
pub(super) fn problems(spec: &Spec, dependencies: &Dependencies) -> Vec<Problem> {
    let opposed = spec.productions.iter().zip(&dependencies.graphs).filter_map(|(production, graph)| {
        let cycle = graph.opposed_chains()?;
        let spell = |vertex: usize| spec.spell(production, graph.vertices[vertex]);
        let path = cycle.iter().map(|edge| edge.from).chain([cycle[0].from]).map(spell).dedup().join(" -> ");
        let message = format!("two chains that run opposite ways feed each other in `{}`: {path}", production.name);
        let mut problem = Problem::new(production.name.span, message);
        problem.cycle = cycle.iter().map(|edge| graph.vertices[edge.from].attribute()).collect();
        Some(cycle.iter().fold(problem, |problem, edge| match edge.equation {
            Some(equation) => {
                let note = format!("`{}` reads `{}`", spell(edge.to), spell(edge.from));
                problem.note(Place::Spec(spec.equations[equation].span), note)
            }
            None => problem,
        }))
    });
    opposed.chain(remote::Flow::of(spec, dependencies).problems()).collect()
}
