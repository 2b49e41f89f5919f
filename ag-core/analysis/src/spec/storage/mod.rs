//! Decides where each value lives.
//!
//! A copied attribute is another name for its source. Inherited values are lent, at each visit that
//! needs them, by the node that defines them; results are moved up, and lent back if needed again. So
//! a node stores only values of its own that a later visit reads.

mod action;
mod liveness;

use ag_text::ordered::SortedSet;
use index_vec::IndexVec;

pub use self::action::{Action, Interface, Loop, Operand, Routine, Running, Value, Variable};
use super::graph::sources;
use super::model::{AttributeId, Kind, Spec};
use super::schedule::{Plan, PlanId, Results, Schedule};

pub struct Storage {
    /// For each plan and visit.
    pub interfaces: IndexVec<PlanId, Vec<Interface>>,
    /// For each plan, production (in the order of the plan's sequences) and visit.
    pub routines: IndexVec<PlanId, Vec<Vec<Routine>>>,
}

/// A visit's interface depends on those of the visits that it makes, so they grow to a fixpoint.
pub(super) fn allocate(spec: &Spec, schedule: &Schedule) -> Storage {
    let mut interfaces = first_interfaces(spec, schedule);
    let mut routines: IndexVec<PlanId, Vec<Vec<Routine>>> = schedule.iter().map(|_| Vec::new()).collect();
    let mut stale: IndexVec<PlanId, _> = schedule.iter().map(|_| true).collect();
    while let Some(id) = stale.rposition(|stale| *stale) {
        stale[id] = false;
        let plan = &schedule[id];
        routines[id] =
            plan.sequences.iter().map(|sequence| liveness::routines(spec, &interfaces, id, sequence)).collect();
        let before = interfaces[id].clone();
        for (interface, routine) in routines[id].iter().flat_map(|visits| visits.iter().enumerate()) {
            let interface = &mut interfaces[id][interface];
            interface.parameters.extend(&routine.parameters);
            interface.keeps_state |= !routine.stored.is_empty();
            // A visit with nothing to do may still have to hand on what an earlier one has stored.
            interface.is_active |= interface.keeps_state || !routine.actions.is_empty() || !routine.results.is_empty();
        }
        if interfaces[id] != before {
            for (parent, plan) in schedule.iter_enumerated() {
                stale[parent] |= plan.sequences.iter().any(|sequence| sequence.children.contains(&Some(id)));
            }
        }
    }
    Storage { interfaces, routines }
}

/// Interfaces with only their results. An attribute that no parent reads stays with its node, like a local.
fn first_interfaces(spec: &Spec, schedule: &Schedule) -> IndexVec<PlanId, Vec<Interface>> {
    let mut read = SortedSet::new();
    for sequence in schedule.iter().flat_map(|plan| &plan.sequences) {
        let production = &spec.productions[sequence.production];
        for (source, ..) in production.definitions.values().flat_map(|definition| sources(production, definition)) {
            read.extend(source.field().and_then(|field| Some((sequence.children[field]?, source.attribute()))));
        }
    }
    let interfaces = |(id, plan): (PlanId, &Plan)| {
        let is_read = |&result: &AttributeId| {
            (id < spec.starts.len() || read.contains(&(id, result)))
                && !matches!(spec.attributes[result].kind, Kind::Pass { .. })
        };
        let interface = |results: &Results| Interface {
            results: results.iter().copied().filter(is_read).collect(),
            ..Interface::default()
        };
        plan.results.iter().map(interface).collect()
    };
    schedule.iter_enumerated().map(interfaces).collect()
}
