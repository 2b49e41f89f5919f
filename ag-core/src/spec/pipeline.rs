//! Runs the passes in order, as far as their errors allow.

use std::io;

use syn::LitStr;

use super::acyclic::Dependencies;
use super::class::Class;
use super::declared::{self, Declared};
use super::exact::{MAX_STEPS, Verdict};
use super::grammar::Grammar;
use super::model::Spec;
use super::problem::Problem;
use super::routines::Routines;
use super::schedule::{Schedule, schedule};
use super::shape::Shape;
use super::storage::{Storage, allocate};
use super::syntax::Origins;
use super::unread;
use crate::text::{Source, Sources};

/// A spec that passed every check, with all that is needed to generate its code.
pub struct Analysis {
    pub spec: Spec,
    /// The `.pest` files.
    pub source: Sources,
    pub grammar: Grammar,
    pub shape: Shape,
    pub routines: Routines,
    pub dependencies: Dependencies,
    pub verdict: Verdict,
    pub class: Class,
    /// Empty, like `storage`, for a spec that is only acyclic, and so is evaluated on demand.
    pub schedule: Schedule,
    pub storage: Storage,
    pub warnings: Vec<Problem>,
}

/// Why a spec was refused.
pub struct Refusal {
    pub problems: Vec<Problem>,
    /// The `.pest` files, which notes may point into.
    pub source: Option<Sources>,
    /// As much of the spec as its errors leave.
    pub spec: Spec,
    /// Present if a start node is known.
    pub findings: Option<Findings>,
}

/// What is known of the dependencies of a refused spec.
pub struct Findings {
    pub dependencies: Dependencies,
    pub verdict: Verdict,
    /// Unknown if equations are missing or faulty and the rest has no cycle, or if the exact test reached its limit.
    pub class: Option<Class>,
}

/// Analyses a grammar (the first of `origins`) with its aspects. `read` loads a `.pest` file.
pub fn analyse(origins: &Origins, read: impl FnMut(&LitStr) -> io::Result<Source>) -> Result<Analysis, Box<Refusal>> {
    let Declared { spec, is_complete, source, sound, mut problems } = declared::check(origins, read);
    if spec.starts.is_empty() {
        return Err(Box::new(Refusal { problems, source, spec, findings: None }));
    }
    let dependencies = Dependencies::of(&spec);
    let verdict = Verdict::of(&spec, &dependencies, MAX_STEPS);
    // A cycle among the equations that are there stays one when the rest is mended. No other verdict does.
    let is_final = is_complete || matches!(verdict, Verdict::Circular(_));
    let class = Class::of(&spec, &dependencies, &verdict).filter(|_| is_final);
    if is_final {
        problems.extend(verdict.problems(&spec, origins[0].on_demand.is_some()));
    }
    let (source, (grammar, shape), class) = match (source, sound, class) {
        (Some(source), Some(sound), Some(class)) if problems.is_empty() => (source, sound, class),
        (source, ..) => {
            let findings = Some(Findings { dependencies, verdict, class });
            return Err(Box::new(Refusal { problems, source, spec, findings }));
        }
    };
    let schedule = if class == Class::Acyclic { Schedule::new() } else { schedule(&spec, &dependencies) };
    let storage = allocate(&spec, &schedule);
    let warnings = [shape.warnings.clone(), unread::warnings(&spec)].concat();
    let routines = Routines::of(&grammar, &shape, !spec.tables.is_empty());
    Ok(Analysis { spec, source, grammar, shape, routines, dependencies, verdict, class, schedule, storage, warnings })
}
