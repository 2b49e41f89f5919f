//! The schedule, in the words of the spec.

use ag_analysis::spec::Analysis;
use ag_analysis::spec::model::{Definition, Kind, NodeId, Occurrence, Production, ProductionId};
use ag_analysis::spec::schedule::{Plan, PlanId, Sequence, Step};
use ag_analysis::spec::storage::{Value, Variable};
use itertools::Itertools;

use super::view::View;

/// One visit of one plan of a node. Both count from 1.
pub(super) struct Visit {
    pub(super) plan: usize,
    pub(super) visit: usize,
    pub(super) reads: Vec<String>,
    pub(super) yields: Vec<String>,
}

/// What a production does in such a visit.
pub(super) struct Work {
    pub(super) plan: usize,
    pub(super) visit: usize,
    pub(super) steps: Vec<String>,
    pub(super) stored: Vec<String>,
}

impl<'a> View<'a> {
    fn plans(&self, node: NodeId) -> impl Iterator<Item = (&'a Analysis, PlanId, &'a Plan)> {
        let all = (self.analysis.into_iter())
            .flat_map(|analysis| analysis.schedule.iter_enumerated().map(move |(id, plan)| (analysis, id, plan)));
        all.filter(move |(.., plan)| plan.node == node)
    }

    pub(super) fn visits(&self, node: NodeId) -> Vec<Visit> {
        let mut visits = Vec::new();
        for ((analysis, id, plan), number) in self.plans(node).zip(1..) {
            for ((results, interface), visit) in plan.results.iter().zip(&analysis.storage.interfaces[id]).zip(1..) {
                let reads = interface.parameters.iter().map(|&id| self.name(id)).collect();
                let yields = results.iter().map(|&id| self.name(id)).collect();
                visits.push(Visit { plan: number, visit, reads, yields });
            }
        }
        visits
    }

    pub(super) fn work(&self, production: ProductionId) -> Vec<Work> {
        let (mut work, declared) = (Vec::new(), &self.planned().productions[production]);
        for ((analysis, id, plan), number) in self.plans(declared.node).zip(1..) {
            let sequences = plan.sequences.iter().zip(&analysis.storage.routines[id]);
            for (sequence, routines) in sequences.filter(|(sequence, _)| sequence.production == production) {
                for ((steps, routine), visit) in sequence.visits.iter().zip(routines).zip(1..) {
                    let steps = steps.iter().filter_map(|step| self.step(sequence, step)).dedup().collect();
                    let stored = routine.stored.iter().map(|&variable| self.variable(declared, variable)).collect();
                    work.push(Work { plan: number, visit, steps, stored });
                }
            }
        }
        work
    }

    fn step(&self, sequence: &Sequence, step: &Step) -> Option<String> {
        let production = &self.planned().productions[sequence.production];
        let is_pass = |it: &Occurrence| matches!(self.planned().attributes[it.attribute()].kind, Kind::Pass { .. });
        Some(match *step {
            Step::Define(target) if is_pass(&target) => {
                let Definition::Publish(all) = &production.definitions[&target] else { return None };
                let names = all.iter().filter(|it| !is_pass(it)).map(|&it| self.occurrence(production, it)).join(", ");
                (!names.is_empty()).then(|| format!("publish {names}"))?
            }
            Step::Define(target) => self.occurrence(production, target),
            Step::Visit(id, visit) => {
                let field = &production.fields[id];
                let plans = field.node.into_iter().flat_map(|node| self.plans(node)).collect_vec();
                let plan = plans.iter().position(|&(_, plan, _)| Some(plan) == sequence.children[id]);
                let plan = plan.filter(|_| plans.len() > 1).map(|plan| format!(" (plan {})", plan + 1));
                format!("visit {} of {}{}", visit + 1, field.name, plan.unwrap_or_default())
            }
            Step::Each(field, ref body) => {
                let body = body.iter().filter_map(|step| self.step(sequence, step)).join("; ");
                format!("for {} {{ {body} }}", production.fields[field].name)
            }
        })
    }

    fn variable(&self, production: &Production, variable: Variable) -> String {
        match variable {
            Variable::Parameter(attribute) => self.occurrence(production, Occurrence::Own(attribute)),
            Variable::Owned(value) | Variable::Column(value) => match value {
                Value::Attribute(occurrence) => self.occurrence(production, occurrence),
                Value::State(field, _) => format!("state of {}", production.fields[field].name),
                Value::Sum(field, id) => format!("{} collected from {}", self.name(id), production.fields[field].name),
            },
        }
    }
}
