//! Looks up every name and fills in the implied equations.
//!
//! Afterwards the spec is complete: each production defines each of its occurrences exactly once.

mod attributes;
mod equations;
mod groups;
mod implied;
mod lookup;
mod nodes;
mod reads;

use super::grammar::Grammar;
use super::model::{NodeId, Spec};
use super::name::Name;
use super::problem::Problem;
use super::syntax::{Declarations, Origins};

/// Declares the nodes and operators. Everything else refers to them, so their errors come alone.
pub(super) fn structure(
    declarations: &Declarations,
    start: &Name,
    grammar: &Grammar,
) -> Result<(Spec, NodeId), Vec<Problem>> {
    let mut problems = Vec::new();
    let spec = nodes::declare(declarations, grammar, &mut problems);
    match lookup::node(&spec, start) {
        Ok(start) if problems.is_empty() => return Ok((spec, start)),
        Ok(_) => {}
        Err(problem) => problems.push(problem),
    }
    Err(problems)
}

/// Adds the attributes and equations of a grammar and its aspects.
pub(super) fn semantics(spec: &mut Spec, origins: &Origins) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (origin, declarations) in origins.iter_enumerated() {
        for declaration in &declarations.attributes {
            attributes::declare(spec, origin, declaration, &mut problems);
        }
    }
    if problems.is_empty() {
        let written = equations::define(spec, origins, &mut problems);
        for (production, written) in written.into_iter_enumerated() {
            let definitions = implied::complete(spec, &spec.productions[production], written, &mut problems);
            spec.productions[production].definitions = definitions;
        }
    }
    problems
}
