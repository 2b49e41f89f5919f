//! Runs the passes in order, as far as their errors allow.

use std::io;

use syn::LitStr;

use super::acyclic::Dependencies;
use super::declared::{self, Declared};
use super::grammar::Grammar;
use super::model::{NodeId, Spec};
use super::problem::Problem;
use super::schedule::{Schedule, schedule};
use super::shape::Shape;
use super::storage::{Storage, allocate};
use super::syntax::Origins;
use super::unread;
use crate::text::Source;

/// A spec that passed every check, with all that is needed to generate its code.
pub struct Analysis {
    pub spec: Spec,
    pub start: NodeId,
    /// The `.pest` file.
    pub source: Source,
    pub grammar: Grammar,
    pub shape: Shape,
    pub dependencies: Dependencies,
    pub schedule: Schedule,
    pub storage: Storage,
    pub warnings: Vec<Problem>,
}

/// Why a spec was refused.
pub struct Refusal {
    pub problems: Vec<Problem>,
    /// The `.pest` file, which notes may point into.
    pub source: Option<Source>,
    /// As much of the spec as its errors leave.
    pub spec: Spec,
}

/// Analyses a grammar (the first of `origins`) with its aspects. `read` loads the `.pest` file.
pub fn analyse(origins: &Origins, read: impl FnOnce(&LitStr) -> io::Result<Source>) -> Result<Analysis, Box<Refusal>> {
    let Declared { spec, source, sound, mut problems } = declared::check(origins, read);
    // A cycle among the equations that are there stays one when the rest is mended.
    let dependencies = Dependencies::of(&spec);
    problems.extend(dependencies.cycles(&spec));
    let (source, (start, grammar, shape)) = match (source, sound) {
        (Some(source), Some(sound)) if problems.is_empty() => (source, sound),
        (source, _) => return Err(Box::new(Refusal { problems, source, spec })),
    };
    let schedule = schedule(&spec, start, &dependencies);
    let storage = allocate(&spec, &schedule);
    let warnings = unread::warnings(&spec, start);
    Ok(Analysis { spec, start, source, grammar, shape, dependencies, schedule, storage, warnings })
}
