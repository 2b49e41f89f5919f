//! Decides where each value lives.
//!
//! A copied attribute is another name for its source. Inherited values are lent, at each visit that
//! needs them, by the node that defines them; results are moved up, and lent back if needed again. So
//! a node stores only values of its own that a later visit reads.

mod action;
mod liveness;

use index_vec::IndexVec;

pub use self::action::{Action, Interface, Loop, Operand, Routine, Running, Value, Variable};
use super::model::Spec;
use super::schedule::{PlanId, Schedule};

pub struct Storage {
    /// For each plan and visit.
    pub interfaces: IndexVec<PlanId, Vec<Interface>>,
    /// For each plan, production (in the order of the plan's sequences) and visit.
    pub routines: IndexVec<PlanId, Vec<Vec<Routine>>>,
}

/// A visit's interface depends on those of the visits that it makes, so they grow to a fixpoint.
pub(super) fn allocate(spec: &Spec, schedule: &Schedule) -> Storage {
    let mut interfaces: IndexVec<PlanId, _> =
        schedule.iter().map(|plan| vec![Interface::default(); plan.results.len()]).collect();
    let mut routines: IndexVec<PlanId, Vec<Vec<Routine>>> = schedule.iter().map(|_| Vec::new()).collect();
    let mut stale: IndexVec<PlanId, _> = schedule.iter().map(|_| true).collect();
    while let Some(id) = stale.rposition(|stale| *stale) {
        stale[id] = false;
        let plan = &schedule[id];
        routines[id] = plan
            .sequences
            .iter()
            .map(|sequence| liveness::routines(spec, schedule, &interfaces, plan, sequence))
            .collect();
        let before = interfaces[id].clone();
        for (interface, routine) in routines[id].iter().flat_map(|visits| visits.iter().enumerate()) {
            let interface = &mut interfaces[id][interface];
            interface.parameters.extend(&routine.parameters);
            interface.keeps_state |= !routine.stored.is_empty();
            interface.is_active |= !routine.actions.is_empty() || !routine.results.is_empty();
        }
        if interfaces[id] != before {
            for (parent, plan) in schedule.iter_enumerated() {
                stale[parent] |= plan.sequences.iter().any(|sequence| sequence.children.contains(&Some(id)));
            }
        }
    }
    Storage { interfaces, routines }
}
