//! Knuth's exact test for circularity, which decides when the strong test fails.
//!
//! The strong test merges the relations of all subtrees of a node. This one keeps them apart, and so
//! finds a cycle only if some tree of the start node has one.

mod blame;
mod focus;
mod report;
mod search;
mod sizes;
mod witness;

pub use self::blame::{Contribution, FalseAlarm};
use self::search::Search;
pub use self::search::{MAX_STEPS, MAX_WITNESS};
use self::sizes::Sizes;
pub use self::witness::{Instance, Step, Witness};
use super::acyclic::Dependencies;
use super::model::Spec;
use super::problem::Problem;

pub enum Verdict {
    StronglyAcyclic,
    /// No tree has a cycle. There is an alarm for each production that fails the strong test.
    Acyclic(Vec<FalseAlarm>),
    /// A witness for each production in which a cycle closes, smallest first.
    Circular(Vec<Witness>),
    /// The strong test fails, and the exact one reached its limit.
    Undecided(Vec<FalseAlarm>),
}

impl Verdict {
    pub fn of(spec: &Spec, dependencies: &Dependencies, max_steps: usize) -> Self {
        let suspects: Vec<_> =
            dependencies.graphs.iter_enumerated().filter(|(_, graph)| graph.has_cycle()).map(|(id, _)| id).collect();
        if suspects.is_empty() {
            return Self::StronglyAcyclic;
        }
        let sizes = Sizes::of(spec);
        let (witnesses, is_finished) = Search::new(spec, dependencies, &sizes, &suspects).run(max_steps);
        let alarms = || suspects.iter().filter_map(|&id| FalseAlarm::of(spec, dependencies, &sizes, id)).collect();
        match (witnesses.is_empty(), is_finished) {
            (false, _) => Self::Circular(witnesses),
            (true, true) => Self::Acyclic(alarms()),
            (true, false) => Self::Undecided(alarms()),
        }
    }

    /// The errors that this verdict means for a spec.
    pub(super) fn problems(&self, spec: &Spec, on_demand: bool) -> Vec<Problem> {
        match self {
            Self::Circular(witnesses) => witnesses.iter().map(|witness| report::circular(spec, witness)).collect(),
            Self::Acyclic(alarms) if !on_demand => alarms.iter().map(|alarm| report::acyclic(spec, alarm)).collect(),
            Self::Undecided(alarms) => alarms.iter().map(|alarm| report::undecided(spec, alarm)).collect(),
            Self::StronglyAcyclic | Self::Acyclic(_) => Vec::new(),
        }
    }
}
