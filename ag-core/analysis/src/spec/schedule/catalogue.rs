//! Keeps the number of plans small.
//!
//! Left to itself, each parent asks for exactly what it needs in each visit. In a large spec that makes
//! dozens of plans that hardly differ, and each is a copy of the code for all of a node's productions. So
//! a parent that needs several visits takes the node's ordered plan where it can. Failing that, it takes a known
//! plan with as many visits, even if that has to be widened to yield some attributes earlier.
//! Nothing depends on these choices being good: any plan can be served.

use ag_text::ordered::Order;
use index_vec::IndexVec;

use super::ordered;
use super::sequence::{Results, Visits};
use crate::spec::acyclic::Dependencies;
use crate::spec::graph::{Graph, Relation};
use crate::spec::model::{Count, FieldId, NodeId, Occurrence, ProductionId, Spec};

const MANY_PRODUCTIONS: usize = 24;

pub(super) struct Catalogue<'s> {
    spec: &'s Spec,
    dependencies: &'s Dependencies,
    ordered: IndexVec<NodeId, Option<Visits>>,
    plans: IndexVec<NodeId, Vec<Visits>>,
    pub(super) may_widen: bool,
    /// Whether a plan has been replaced, which outdates the sequences that use it.
    pub(super) has_widened: bool,
}

impl<'s> Catalogue<'s> {
    pub(super) fn new(spec: &'s Spec, dependencies: &'s Dependencies, roots: &[(NodeId, Visits)]) -> Self {
        Self {
            spec,
            dependencies,
            ordered: ordered::plans(spec, dependencies, roots),
            plans: spec.nodes.iter().map(|_| Vec::new()).collect(),
            may_widen: true,
            has_widened: false,
        }
    }

    pub(super) fn contains(&self, node: NodeId, plan: &Visits) -> bool {
        self.plans[node].contains(plan)
    }

    pub(super) fn add(&mut self, node: NodeId, plan: &Visits) {
        if !self.contains(node, plan) {
            self.plans[node].push(plan.clone());
        }
    }

    /// Chooses plans for the children of a production, given what it would ask of them by itself. Returns
    /// them with the production's graph, extended so that it can only be ordered in those ways.
    pub(super) fn choose(
        &mut self,
        id: ProductionId,
        own: &Visits,
        demands: &IndexVec<FieldId, Visits>,
    ) -> (Graph, Vec<(FieldId, Visits)>) {
        let mut graph = self.dependencies.graphs[id].clone();
        let mut chosen = Vec::new();
        for (field, node) in self.spec.productions[id].children() {
            let demand = &demands[field];
            // A second plan would double the code of a large node, to spare one child the storing between two visits.
            let is_worth_sharing = demand.len() > 1
                || self.spec.nodes[node].productions.len() >= MANY_PRODUCTIONS
                    && self.spec.productions[id].fields[field].count != Count::Many;
            if let Some(plan) = self.ordered[node].as_ref().filter(|plan| plan.len() > 1 && is_worth_sharing)
                && let Some(bound) = self.bind(id, own, &graph, field, plan)
            {
                chosen.push((field, plan.clone()));
                graph = bound;
                continue;
            }
            if demand.len() < 2 {
                continue;
            }
            let known = self.plans[node].iter().enumerate().filter(|(_, plan)| plan.len() == demand.len());
            let (sufficient, widened): (Vec<_>, Vec<_>) = known
                .map(|(at, plan)| (at, widen(plan, demand)))
                .partition(|(at, plan)| *plan == self.plans[node][*at]);
            let candidates = sufficient.into_iter().chain(widened.into_iter().filter(|_| self.may_widen));
            let mut feasible = candidates
                .filter_map(|(at, plan)| self.bind(id, own, &graph, field, &plan).map(|bound| (at, plan, bound)));
            match feasible.next() {
                Some((at, plan, bound)) => {
                    self.has_widened |= plan != self.plans[node][at];
                    self.plans[node][at].clone_from(&plan);
                    chosen.push((field, plan));
                    graph = bound;
                }
                None => self.add(node, demand),
            }
        }
        (graph, chosen)
    }

    /// The graph in which a field can only be visited by this plan, if that leaves an order.
    fn bind(&self, id: ProductionId, own: &Visits, graph: &Graph, field: FieldId, plan: &Visits) -> Option<Graph> {
        let mut bound = graph.clone();
        bound.add_relation(field, &self.order_of(self.spec.productions[id].fields[field].child()?, plan));
        (!bound.has_cycle() && bound.opposed_chains().is_none() && self.serves(id, own, &bound)).then_some(bound)
    }

    /// A plan as dependencies: each result needs every input of its visit, and the visit before.
    fn order_of(&self, node: NodeId, plan: &Visits) -> Relation {
        let mut order = Relation::new();
        for (visit, results) in plan.iter().enumerate() {
            let is_input = |&input: &_| {
                visit + 1 == plan.len()
                    || results.iter().any(|&result| self.dependencies.relations[node].contains(&(input, result)))
            };
            let previous = plan[..visit].last().and_then(|results| results.first()).copied();
            for needed in self.spec.inherited(node).filter(is_input).chain(previous) {
                order.extend(results.iter().map(|&result| (needed, result)));
            }
        }
        order
    }

    /// Whether each visit of the production's own plan still needs only the inputs that it is promised.
    fn serves(&self, id: ProductionId, own: &Visits, graph: &Graph) -> bool {
        let node = self.spec.productions[id].node;
        let vertex = |attribute| graph.vertex(Occurrence::Own(attribute));
        (1..own.len()).all(|visits| {
            let results = || own[..visits].iter().flatten().copied();
            let needed = graph.closure(results().map(vertex));
            let is_promised =
                |input| results().any(|result| self.dependencies.relations[node].contains(&(input, result)));
            self.spec.inherited(node).all(|input| !needed[vertex(input)] || is_promised(input))
        })
    }
}

/// The plan that yields each attribute as early as either of two does.
fn widen(plan: &Visits, other: &Visits) -> Visits {
    let mut widened = Visits::new();
    for (ours, theirs) in plan.iter().zip(other) {
        let mut results: Results = ours
            .iter()
            .chain(theirs)
            .copied()
            .filter(|result| !widened.iter().flatten().any(|earlier| earlier == result))
            .collect();
        results.order();
        results.dedup();
        widened.push(results);
    }
    let last = widened.pop();
    widened.into_iter().filter(|results| !results.is_empty()).chain(last).collect()
}
