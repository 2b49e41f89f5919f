//! Visit sequences in the manner of Kennedy and Warren.
//!
//! A parent asks for a child's synthesised attributes in the order that suits it. Each such order is a
//! plan, and each production gets a sequence for each plan of its node. Any order that respects R(X)
//! can be served, so every strongly acyclic spec has a schedule.

mod catalogue;
mod ordered;
mod sequence;

use std::collections::HashMap;

use index_vec::{IndexVec, define_index_type};

use self::catalogue::Catalogue;
use self::sequence::{Order, Visits};
pub use self::sequence::{Results, Step};
use super::acyclic::Dependencies;
use super::graph::Graph;
use super::model::{AttributeId, FieldId, Kind, NodeId, ProductionId, Spec};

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

/// Widening settles in a few rounds. This many are a guarantee that it ends.
const MAX_ROUNDS: usize = 24;

/// The first plans are those of the start nodes, in their order.
pub(super) fn schedule(spec: &Spec, dependencies: &Dependencies) -> Schedule {
    let root = |node| {
        let is_pass = |&id: &AttributeId| matches!(spec.attributes[id].kind, Kind::Pass { .. });
        let (passes, outputs): (Vec<_>, _) = spec.synthesised(node).partition(is_pass);
        (node, passes.into_iter().map(|pass| vec![pass]).chain([outputs]).collect())
    };
    let roots: Vec<_> = spec.starts.iter().map(|start| root(start.node)).collect();
    let mut scheduler =
        Scheduler { spec, dependencies, catalogue: Catalogue::new(spec, dependencies, &roots), orders: HashMap::new() };
    let mut rounds = 0;
    loop {
        rounds += 1;
        scheduler.catalogue.may_widen = rounds < MAX_ROUNDS;
        let schedule = scheduler.round(&roots);
        if !std::mem::take(&mut scheduler.catalogue.has_widened) {
            return schedule;
        }
    }
}

/// A production, the plan of its node, and the plans chosen for its children.
type Task = (ProductionId, Visits, Vec<(FieldId, Visits)>);

struct Scheduler<'s> {
    spec: &'s Spec,
    dependencies: &'s Dependencies,
    catalogue: Catalogue<'s>,
    /// Most of a round's work was done in the round before.
    orders: HashMap<Task, Order>,
}

impl Scheduler<'_> {
    /// The schedule is whole only if no plan was widened on the way.
    fn round(&mut self, roots: &[(NodeId, Visits)]) -> Schedule {
        let mut wanted: IndexVec<PlanId, (NodeId, Visits)> = roots.iter().cloned().collect();
        wanted.iter().for_each(|(node, results)| self.catalogue.add(*node, results));
        let mut known: HashMap<_, _> = wanted.iter().cloned().zip(wanted.indices()).collect();
        let mut plans = Schedule::new();
        while let Some((node, results)) = wanted.get(plans.next_idx()).cloned() {
            let mut sequences = Vec::new();
            for &id in &self.spec.nodes[node].productions {
                if !self.catalogue.contains(node, &results) {
                    break;
                }
                let Order { visits, demands } = self.order(id, &results);
                let children = self.spec.productions[id].fields.iter().zip(demands).map(|(field, demand)| {
                    self.catalogue.add(field.child()?, &demand);
                    Some(*known.entry((field.child()?, demand)).or_insert_with_key(|plan| wanted.push(plan.clone())))
                });
                sequences.push(Sequence { production: id, children: children.collect(), visits });
            }
            plans.push(Plan { node, results, sequences });
        }
        plans
    }

    fn order(&mut self, id: ProductionId, plan: &Visits) -> Order {
        let (spec, production) = (self.spec, &self.spec.productions[id]);
        let relation = &self.dependencies.relations[production.node];
        let mut order = |graph: &Graph, chosen| {
            let compute = |(_, _, chosen): &Task| sequence::order(spec, production, graph, relation, plan, chosen);
            self.orders.entry((id, plan.clone(), chosen)).or_insert_with_key(compute).clone()
        };
        let free = order(&self.dependencies.graphs[id], Vec::new());
        let (graph, chosen) = self.catalogue.choose(id, plan, &free.demands);
        if chosen.is_empty() { free } else { order(&graph, chosen) }
    }
}
