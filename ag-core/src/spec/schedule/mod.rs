//! Visit sequences in the manner of Kennedy and Warren.
//!
//! A parent asks for a child's synthesised attributes in the order that suits it. Each such order is a
//! plan, and each production gets a sequence for each plan of its node. Any order that respects R(X)
//! can be served, so every strongly acyclic spec has a schedule.

mod sequence;

use std::collections::HashMap;

use index_vec::{IndexVec, define_index_type};

pub use self::sequence::{Results, Step};
use super::acyclic::Dependencies;
use super::model::{FieldId, NodeId, ProductionId, Spec};

define_index_type! { pub struct PlanId = u32; }

/// The plans that evaluation uses. The first is the root's.
pub type Schedule = IndexVec<PlanId, Plan>;

/// One way of visiting a node.
pub struct Plan {
    pub node: NodeId,
    /// What each visit yields. The last also runs every equation that is left.
    pub results: Vec<Results>,
    /// One for each production of the node.
    pub sequences: Vec<Sequence>,
}

/// What one production does under one plan.
pub struct Sequence {
    pub production: ProductionId,
    /// The plan that each child is visited by; `None` for a token.
    pub children: IndexVec<FieldId, Option<PlanId>>,
    /// The steps of each visit.
    pub visits: Vec<Vec<Step>>,
}

pub(super) fn schedule(spec: &Spec, start: NodeId, dependencies: &Dependencies) -> Schedule {
    let root = (start, vec![spec.synthesised(start).collect()]);
    let mut wanted = IndexVec::<PlanId, (NodeId, Vec<Results>)>::from_vec(vec![root.clone()]);
    let mut known = HashMap::from([(root, PlanId::new(0))]);
    let mut plans = Schedule::new();
    while let Some((node, results)) = wanted.get(plans.next_idx()).cloned() {
        let sequence = |&id: &ProductionId| {
            let production = &spec.productions[id];
            let (graph, relation) = (&dependencies.graphs[id], &dependencies.relations[node]);
            let (visits, demands) = sequence::order(spec, production, graph, relation, &results);
            let children = production.fields.iter().zip(demands).map(|(field, demand)| {
                Some(*known.entry((field.node?, demand)).or_insert_with_key(|plan| wanted.push(plan.clone())))
            });
            Sequence { production: id, children: children.collect(), visits }
        };
        let sequences = spec.nodes[node].productions.iter().map(sequence).collect();
        plans.push(Plan { node, results, sequences });
    }
    plans
}
