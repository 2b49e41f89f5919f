//! Runs the passes in order, as far as their errors allow.

use std::io;

use syn::LitStr;

use super::acyclic::Dependencies;
use super::class::Class;
use super::cycles;
use super::declared::{self, Declared};
use super::exact::{MAX_STEPS, Verdict};
use super::grammar::Grammar;
use super::islands::{self, Islands};
use super::model::Spec;
use super::problem::Problem;
use super::routines::Routines;
use super::schedule::{Schedule, schedule};
use super::shape::Shape;
use super::storage::{Storage, allocate};
use super::syntax::Origins;
use super::unread;
use ag_text::{Source, Sources};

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
    pub islands: Islands,
    plan: Option<Spec>,
    /// Empty, like `storage`, for a spec that is evaluated on demand, unless it is a classical strongly acyclic one.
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
    let Declared { mut spec, is_complete, source, sound, mut problems } = declared::check(origins, read);
    if spec.starts.is_empty() {
        return Err(Box::new(Refusal { problems, source, spec, findings: None }));
    }
    let (on_demand, dependencies) = (origins[0].on_demand.is_some(), cycles::dependencies(&mut spec));
    let verdict = Verdict::of(&spec, &dependencies, MAX_STEPS);
    // A cycle among the equations that are there stays one when the rest is mended. No other verdict does.
    let is_final = is_complete || matches!(verdict, Verdict::Circular(_));
    let (mut found, far) = (verdict.problems(&spec, on_demand), cycles::problems(&spec, &dependencies));
    found.retain(|_| is_final);
    let islands = if is_complete { Islands::of(&spec, on_demand) } else { Islands::default() };
    let class = match far.is_empty() {
        true => Class::of(&spec, &dependencies, &verdict, &islands).filter(|_| is_final),
        false => Some(Class::Circular),
    };
    found.extend(far);
    cycles::advise(&spec, &mut found);
    problems.extend(found.into_iter().chain(islands.problems(&spec)));
    let (source, (grammar, shape), class) = match (source, sound, class) {
        (Some(source), Some(sound), Some(class)) if problems.is_empty() => (source, sound, class),
        (source, ..) => {
            let findings = Some(Findings { dependencies, verdict, class });
            return Err(Box::new(Refusal { problems, source, spec, findings }));
        }
    };
    let plan = (spec.reaches_beyond() && !on_demand).then(|| islands::planned(&mut spec, &islands));
    let schedule = match &plan {
        Some(plan) => schedule(plan, &Dependencies::of(plan)),
        None if spec.reaches_beyond() || matches!(verdict, Verdict::Acyclic(_)) => Schedule::new(),
        None => schedule(&spec, &dependencies),
    };
    let storage = allocate(plan.as_ref().unwrap_or(&spec), &schedule);
    let warnings = [shape.warnings.clone(), unread::warnings(&spec)].concat();
    let routines = Routines::of(&spec, &grammar, &shape);
    Ok(Analysis {
        spec,
        source,
        grammar,
        shape,
        routines,
        dependencies,
        verdict,
        class,
        islands,
        plan,
        schedule,
        storage,
        warnings,
    })
}

impl Analysis {
    /// The spec that the schedule and the storage speak of.
    pub fn planned(&self) -> &Spec {
        self.plan.as_ref().unwrap_or(&self.spec)
    }
}
