//! Orders the work of one production under one plan.
//!
//! Work is put off until a result needs it, because whatever is computed early has to be stored. A
//! child is visited when one visit can yield all that is needed of it. Only if no child is that far is
//! one visited early, and then just for the attributes that hold the others up.

use ag_text::ordered::Ordered;
use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use itertools::Itertools;

use crate::spec::graph::{Edge, Graph, Link, Relation};
use crate::spec::model::{AttributeId, Count, Definition, FieldId, Occurrence, Production, Spec};

/// The synthesised attributes that one visit yields.
pub type Results = Vec<AttributeId>;

/// What each visit of a plan yields.
pub(super) type Visits = Vec<Results>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Define(Occurrence),
    /// The n-th visit of a child, or of the element at hand.
    Visit(FieldId, usize),
    /// A loop over the elements of an optional or list field.
    Each(FieldId, Vec<Step>),
}

#[derive(Clone)]
pub(super) struct Order {
    /// The steps of each visit.
    pub(super) visits: Vec<Vec<Step>>,
    /// The plan that they ask of each field.
    pub(super) demands: IndexVec<FieldId, Vec<Results>>,
}

/// `chosen` has plans for some of the fields. The graph must allow no other order for those.
pub(super) fn order(
    spec: &Spec,
    production: &Production,
    graph: &Graph,
    relation: &Relation,
    plan: &[Results],
    chosen: &[(FieldId, Vec<Results>)],
) -> Order {
    let mut orderer = Orderer {
        spec,
        production,
        graph,
        relation,
        chosen,
        withheld: spec.inherited(production.node).map(|id| graph.vertex(Occurrence::Own(id))).collect(),
        done: graph.no_vertices(),
        demands: production.fields.iter().map(|_| Vec::new()).collect(),
        finished: production.fields.iter().map(|field| field.child().is_none()).collect(),
        steps: Vec::new(),
    };
    let visits =
        plan.iter().enumerate().map(|(visit, results)| orderer.visit(results, visit + 1 == plan.len())).collect();
    Order { visits, demands: orderer.demands }
}

struct Orderer<'s> {
    spec: &'s Spec,
    production: &'s Production,
    graph: &'s Graph,
    /// R(X) of the production's own node.
    relation: &'s Relation,
    chosen: &'s [(FieldId, Vec<Results>)],
    /// The inherited attributes that the parent may not have yet. Before the last visit it promises only those
    /// that the results so far depend on.
    withheld: FixedBitSet,
    done: FixedBitSet,
    demands: IndexVec<FieldId, Vec<Results>>,
    /// Whether a field has had its last visit.
    finished: IndexVec<FieldId, bool>,
    steps: Vec<Step>,
}

impl Orderer<'_> {
    fn visit(&mut self, results: &Results, is_last: bool) -> Vec<Step> {
        let mut needed = self.graph.closure(results.iter().map(|&id| self.graph.vertex(Occurrence::Own(id))));
        if is_last {
            needed.insert_range(..);
            self.withheld.clear();
        }
        for &(inherited, _) in self.relation.iter().filter(|(_, synthesised)| results.contains(synthesised)) {
            self.withheld.remove(self.graph.vertex(Occurrence::Own(inherited)));
        }
        while let Some((field, goal)) = self.next_child(&needed, is_last) {
            self.descend(field, &goal);
        }
        // Collections go last: then nothing else reads their parts, which can be moved and not cloned.
        let collects = |&vertex: &usize| {
            matches!(self.production.definitions.get(&self.graph.vertices[vertex]), Some(Definition::Collect(_)))
        };
        for vertex in needed.ones().ordered_by_key(collects) {
            self.define(vertex);
        }
        std::mem::take(&mut self.steps)
    }

    /// The field to descend into next, and the occurrences of it to compute there.
    fn next_child(&self, needed: &FixedBitSet, is_last: bool) -> Option<(FieldId, FixedBitSet)> {
        let available = self.available();
        let mut blocked = Vec::new();
        for field in self.production.fields.indices().filter(|&field| !self.finished[field]) {
            let pending = self.pending(field);
            let wanted = self.whole_visits(field, &pending & needed);
            if wanted.is_clear() && !is_last {
                continue;
            }
            // A loop runs one way, so it can carry the chains of only that direction.
            for is_backward in [false].into_iter().chain((!pending.is_disjoint(&self.graph.backward)).then_some(true)) {
                let ready = self.ready(field, &available, is_backward);
                if wanted.is_subset(&ready) {
                    let yields_all = pending.ones().all(|vertex| wanted[vertex] || !self.is_yielded(vertex));
                    return Some((field, if yields_all && pending == ready { pending } else { wanted }));
                }
                blocked.push((field, wanted.clone(), ready));
            }
        }
        let obstacles = |wanted: &FixedBitSet, ready: &FixedBitSet| {
            self.graph.closure(wanted.difference(ready).filter(|&vertex| !self.is_yielded(vertex)))
        };
        let mut all_obstacles = self.graph.no_vertices();
        blocked.iter().for_each(|(_, wanted, ready)| all_obstacles.union_with(&obstacles(wanted, ready)));
        // A child that holds itself up has to be visited twice in any case, so it goes first.
        let own = blocked.iter().map(|(field, wanted, ready)| (*field, ready & &obstacles(wanted, ready)));
        let any = blocked.iter().map(|(field, _, ready)| (*field, ready & &all_obstacles));
        let early = own.chain(any).find(|(_, goal)| self.worth_descending(goal));
        assert!(early.is_some() || blocked.is_empty(), "an acyclic graph always has a next step");
        early.map(|(field, goal)| (field, self.whole_visits(field, goal)))
    }

    /// Adds the results that a field's chosen plan yields in the same visits. They need nothing more.
    fn whole_visits(&self, field: FieldId, mut goal: FixedBitSet) -> FixedBitSet {
        for results in self.chosen.iter().filter(|(owner, _)| *owner == field).flat_map(|(_, plan)| plan) {
            let vertices = results.iter().map(|&result| self.graph.vertex(Occurrence::Child(field, result)));
            if vertices.clone().any(|vertex| goal[vertex]) {
                goal.extend(vertices);
            }
        }
        goal
    }

    fn worth_descending(&self, goal: &FixedBitSet) -> bool {
        goal.ones().any(|vertex| !self.is_local(vertex))
    }

    /// Whether a vertex is a synthesised attribute of a child.
    fn is_yielded(&self, vertex: usize) -> bool {
        matches!(self.graph.vertices[vertex], Occurrence::Child(_, id) if !self.spec.attributes[id].is_inherited())
    }

    /// Whether a vertex is computed without a visit or a loop.
    fn is_local(&self, vertex: usize) -> bool {
        !self.is_yielded(vertex) && !self.production.is_per_element(self.graph.vertices[vertex])
    }

    fn pending(&self, field: FieldId) -> FixedBitSet {
        let mut pending = self.graph.no_vertices();
        pending.extend(
            self.done
                .zeroes()
                .filter(|&vertex| matches!(self.graph.vertices[vertex], Occurrence::Child(owner, _) if owner == field)),
        );
        pending
    }

    /// What is done, or can be without descending.
    fn available(&self) -> FixedBitSet {
        let mut available = self.done.clone();
        loop {
            let more = (available.zeroes())
                .filter(|&vertex| self.is_local(vertex) && !self.withheld.contains(vertex))
                .filter(|&vertex| self.graph.needs[vertex].iter().all(|edge| available[edge.from]))
                .collect_vec();
            if more.is_empty() {
                return available;
            }
            available.extend(more);
        }
    }

    /// Whether both ends of an edge can be computed in one descent.
    fn is_inner(&self, edge: &Edge, is_backward: bool) -> bool {
        match edge.link {
            Link::Below => true,
            Link::Whole => false,
            Link::Carried => self.graph.backward[edge.from] == is_backward,
            Link::Direct => self.production.is_per_element(self.graph.vertices[edge.from]),
        }
    }

    /// The most that one descent into `field` can compute.
    fn ready(&self, field: FieldId, available: &FixedBitSet, is_backward: bool) -> FixedBitSet {
        let mut ready = self.pending(field);
        loop {
            let is_met = |edge: &Edge| available[edge.from] || (self.is_inner(edge, is_backward) && ready[edge.from]);
            let unmet = ready.ones().filter(|&vertex| !self.graph.needs[vertex].iter().all(is_met)).collect_vec();
            if unmet.is_empty() {
                return ready;
            }
            unmet.into_iter().for_each(|vertex| ready.remove(vertex));
        }
    }

    /// Schedules a local vertex after the local vertices that it needs.
    fn define(&mut self, vertex: usize) {
        if !self.done.put(vertex) {
            self.graph.needs[vertex].iter().for_each(|edge| self.define(edge.from));
            let occurrence = self.graph.vertices[vertex];
            if self.production.definitions.contains_key(&occurrence) {
                self.steps.push(Step::Define(occurrence));
            }
        }
    }

    fn descend(&mut self, field: FieldId, goal: &FixedBitSet) {
        let finishes = *goal == self.pending(field);
        for edge in goal.ones().flat_map(|vertex| &self.graph.needs[vertex]).filter(|edge| !goal[edge.from]) {
            self.define(edge.from);
        }
        let outer = self.steps.len();
        // What was just defined may itself have read inherited attributes of this child.
        let mut left = goal.clone();
        left.difference_with(&self.done);
        loop {
            // Inherited attributes as far as they go, then one visit for everything that they allow.
            while let Some(vertex) = self.unblocked(&left).into_iter().find(|&vertex| !self.is_yielded(vertex)) {
                left.remove(vertex);
                self.steps.push(Step::Define(self.graph.vertices[vertex]));
            }
            let results = self.unblocked(&left);
            results.iter().for_each(|&vertex| left.remove(vertex));
            if !results.is_empty() || finishes {
                self.steps.push(Step::Visit(field, self.demands[field].len()));
                self.demands[field]
                    .push(results.iter().map(|&vertex| self.graph.vertices[vertex].attribute()).collect());
            }
            if left.is_clear() {
                break;
            }
        }
        self.done.union_with(goal);
        self.finished[field] = finishes;
        if self.production.fields[field].count != Count::One {
            let body = self.steps.split_off(outer);
            self.steps.push(Step::Each(field, body));
        }
    }

    /// The vertices of `left` that need no other of them within the same element.
    fn unblocked(&self, left: &FixedBitSet) -> Vec<usize> {
        left.ones()
            .filter(|&vertex| {
                self.graph.needs[vertex].iter().all(|edge| edge.link == Link::Carried || !left[edge.from])
            })
            .collect()
    }
}
