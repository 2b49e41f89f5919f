//! Turns one visit sequence into routines, walking it backwards to see what is still needed.

use ag_text::ordered::{SortedMap, SortedSet};
use index_vec::IndexSlice;

use super::action::{Action, Interface, Loop, Operand, Routine, Running, Value, Variable};
use crate::spec::graph::sources;
use crate::spec::model::{
    AttributeId, Count, Definition, FieldId, Formula, Kind, Occurrence, Part, Production, Read, Spec,
};
use crate::spec::schedule::{PlanId, Sequence, Step};

pub(super) fn routines(
    spec: &Spec,
    interfaces: &IndexSlice<PlanId, [Vec<Interface>]>,
    plan: PlanId,
    sequence: &Sequence,
) -> Vec<Routine> {
    let mut walker = Walker {
        spec,
        production: &spec.productions[sequence.production],
        interfaces,
        sequence,
        returned: SortedMap::new(),
        visit: 0,
        in_loop: SortedSet::new(),
        live: SortedSet::new(),
        parameters: SortedSet::new(),
    };
    for (visit, interface) in interfaces[plan].iter().enumerate() {
        for &result in &interface.results {
            let source = walker.source(Occurrence::Own(result));
            if spec.attributes[source.attribute()].passing == spec.attributes[result].passing {
                walker.returned.entry(source).or_insert((visit, result));
            }
        }
    }
    backwards(interfaces[plan].iter().enumerate(), |(visit, interface)| walker.routine(visit, &interface.results))
}

struct Walker<'s> {
    spec: &'s Spec,
    production: &'s Production,
    interfaces: &'s IndexSlice<PlanId, [Vec<Interface>]>,
    sequence: &'s Sequence,
    /// Values that go to the parent: in which visit, and as which result.
    returned: SortedMap<Occurrence, (usize, AttributeId)>,
    visit: usize,
    /// The values that the loop at hand defines.
    in_loop: SortedSet<Value>,
    /// The variables that are read further on.
    live: SortedSet<Variable>,
    parameters: SortedSet<AttributeId>,
}

/// Maps from last to first, and keeps the order.
fn backwards<T, U>(items: impl DoubleEndedIterator<Item = T>, map: impl FnMut(T) -> U) -> Vec<U> {
    let mut mapped: Vec<_> = items.rev().map(map).collect();
    mapped.reverse();
    mapped
}

impl Walker<'_> {
    fn routine(&mut self, visit: usize, results: &[AttributeId]) -> Routine {
        self.visit = visit;
        let stored = self.live.iter().copied().collect();
        let results = backwards(results.iter(), |&result| self.read(Occurrence::Own(result)));
        let actions = self.actions(&self.sequence.visits[visit]);
        let restored = self.live.iter().copied().collect();
        Routine { parameters: std::mem::take(&mut self.parameters), restored, actions, results, stored }
    }

    fn actions(&mut self, steps: &[Step]) -> Vec<Action> {
        let actions = backwards(steps.iter(), |step| match *step {
            Step::Define(target) => self.define(target),
            Step::Visit(field, visit) => self.visit_child(field, visit),
            Step::Each(field, ref body) => self.each(field, body),
        });
        actions.into_iter().flatten().collect()
    }

    /// The occurrence whose value this one shares.
    fn source(&self, mut occurrence: Occurrence) -> Occurrence {
        while let Some(&Definition::Copy(source, _)) = self.production.definitions.get(&occurrence) {
            occurrence = source;
        }
        occurrence
    }

    fn read(&mut self, occurrence: Occurrence) -> Operand {
        let source = self.source(occurrence);
        let lent = match (source, self.returned.get(&source)) {
            (Occurrence::Own(attribute), _) if self.spec.attributes[attribute].is_inherited() => Some(attribute),
            (_, Some(&(visit, result))) if visit < self.visit => Some(result),
            _ => None,
        };
        if let Some(attribute) = lent {
            self.parameters.insert(attribute);
            return Operand { variable: Variable::Parameter(attribute), is_last: false };
        }
        let per_element = matches!(source, Occurrence::Uniform(..)) || self.production.is_per_element(source);
        self.operand(Value::Attribute(source), per_element)
    }

    fn operand(&mut self, value: Value, per_element: bool) -> Operand {
        let variable = if per_element && !self.in_loop.contains(&value) {
            Variable::Column(value)
        } else {
            Variable::Owned(value)
        };
        Operand { variable, is_last: self.live.insert(variable) }
    }

    /// Notes that a value comes into being here, so that nothing before needs it.
    fn born(&mut self, value: Value) {
        self.live.remove(&Variable::Owned(value));
        if let Value::Attribute(Occurrence::Uniform(..)) = value {
            self.live.remove(&Variable::Column(value));
        }
    }

    fn arguments(&mut self, formula: &Formula) -> Vec<Operand> {
        let (reads, fetched) = (formula.parameters.iter().map(|&(_, read)| read), &self.production.stand_ins);
        reads.filter_map(Read::occurrence).filter(|it| !fetched.contains_key(it)).map(|it| self.read(it)).collect()
    }

    fn define(&mut self, target: Occurrence) -> Option<Action> {
        let action = match self.production.definitions[&target] {
            Definition::Copy(..) => return None,
            Definition::Publish(ref all) => {
                let spec = self.spec;
                let has_value = |it: &&Occurrence| {
                    !matches!(
                        spec.attributes[it.attribute()].kind,
                        Kind::Pass { .. } | Kind::Sender | Kind::Fact | Kind::Tree
                    )
                };
                let values = backwards(all.iter().filter(has_value), |&value| (value, self.read(value)));
                return (!values.is_empty()).then_some(Action::Publish(values));
            }
            Definition::Formula(ref formula) => Action::Compute { target, arguments: self.arguments(formula) },
            Definition::Collect(ref parts) => {
                Action::Collect { target, parts: backwards(parts.iter(), |part| self.part(target, part)) }
            }
            Definition::Previous { post: Occurrence::Child(field, output), .. }
                if self.runs_in_one_loop(field, output) =>
            {
                Action::Continue { target, running: Occurrence::End(field, output) }
            }
            Definition::Last { post: Occurrence::Child(field, output), .. } if self.runs_in_one_loop(field, output) => {
                return None;
            }
            Definition::Previous { seed, post } => {
                Action::Previous { target, seed: self.read(seed), outputs: self.read(post) }
            }
            Definition::Last { seed, post } => Action::Last { target, seed: self.read(seed), outputs: self.read(post) },
        };
        self.born(Value::Attribute(target));
        Some(action)
    }

    fn part(&mut self, target: Occurrence, part: &Part) -> Vec<Operand> {
        match *part {
            Part::Value(source, _) if self.production.stand_ins.contains_key(&source) => Vec::new(),
            Part::Value(Occurrence::Child(field, attribute), _) if self.is_only_collected(field, attribute) => {
                vec![self.operand(Value::Sum(field, target.attribute()), false)]
            }
            Part::Value(source, _) => vec![self.read(source)],
            Part::Formula(ref formula) => self.arguments(formula),
        }
    }

    fn plan_of(&self, field: FieldId) -> PlanId {
        self.sequence.children[field].expect("only nodes are visited")
    }

    /// Whether a list's values can be combined as they arrive, because nothing else reads them and they come in order.
    fn is_only_collected(&self, field: FieldId, attribute: AttributeId) -> bool {
        let node = self.production.owner(Occurrence::Child(field, attribute));
        let reads = self.production.definitions.values().flat_map(|definition| sources(self.production, definition));
        self.production.fields[field].count == Count::Many
            && !self.spec.inherited(node).any(|id| self.spec.attributes[id].is_backward)
            && reads.filter(|(source, ..)| *source == Occurrence::Child(field, attribute)).count() == 1
            && !self.interfaces[self.plan_of(field)].iter().any(|visit| visit.parameters.contains(&attribute))
    }

    /// Whether one loop computes both the inputs and the outputs of a chain through a list.
    fn runs_in_one_loop(&self, field: FieldId, post: AttributeId) -> bool {
        let output = Occurrence::Child(field, post);
        self.sequence.visits.iter().flatten().any(|step| match step {
            Step::Each(list, body) if *list == field => {
                self.values_of(body).contains(&Value::Attribute(output))
                    && self.threads(body).any(|(_, post)| post == output)
            }
            _ => false,
        })
    }

    /// The seeds and outputs of the chains whose inputs a loop defines.
    fn threads(&self, body: &[Step]) -> impl Iterator<Item = (Occurrence, Occurrence)> {
        body.iter().filter_map(|step| match step {
            Step::Define(target) => match self.production.definitions[target] {
                Definition::Previous { seed, post } => Some((seed, post)),
                _ => None,
            },
            _ => None,
        })
    }

    fn values_of(&self, steps: &[Step]) -> SortedSet<Value> {
        let mut values = SortedSet::new();
        for step in steps {
            match *step {
                Step::Define(target) => values.extend([Value::Attribute(target)]),
                Step::Visit(field, visit) => {
                    let results = &self.interfaces[self.plan_of(field)][visit].results;
                    values.extend(results.iter().map(|&result| Value::Attribute(Occurrence::Child(field, result))));
                    values.insert(Value::State(field, visit));
                }
                Step::Each(..) => unreachable!("loops do not nest"),
            }
        }
        values
    }

    fn visit_child(&mut self, field: FieldId, visit: usize) -> Option<Action> {
        let plan = self.plan_of(field);
        let interfaces = &self.interfaces[plan];
        self.values_of(&[Step::Visit(field, visit)]).into_iter().for_each(|value| self.born(value));
        if !interfaces[visit].is_active {
            return None;
        }
        let per_element = self.production.fields[field].count != Count::One;
        let state = (visit.checked_sub(1).filter(|&previous| interfaces[previous].keeps_state))
            .map(|previous| self.operand(Value::State(field, previous), per_element));
        let arguments = interfaces[visit]
            .parameters
            .iter()
            .map(|&parameter| self.read(Occurrence::Child(field, parameter)))
            .collect();
        Some(Action::Visit { field, plan, visit, state, arguments })
    }

    fn each(&mut self, field: FieldId, steps: &[Step]) -> Option<Action> {
        self.in_loop = self.values_of(steps);
        let threads: Vec<_> =
            self.threads(steps).filter(|(_, post)| self.in_loop.contains(&Value::Attribute(*post))).collect();
        let is_backward = threads.iter().any(|(_, post)| self.spec.attributes[post.attribute()].is_backward);
        let outputs = backwards(threads.iter(), |&(_, post)| self.read(post));

        let summed: Vec<_> = (self.live.iter())
            .filter_map(|variable| match *variable {
                Variable::Owned(Value::Sum(list, sum)) if list == field => {
                    let node = self.production.fields[field].node?;
                    let part =
                        Occurrence::Child(field, self.spec.attribute(node, &self.spec.attributes[sum].name.text)?);
                    self.in_loop.contains(&Value::Attribute(part)).then_some((sum, part))
                }
                _ => None,
            })
            .collect();
        let sums = backwards(summed.into_iter(), |(sum, part)| {
            self.born(Value::Sum(field, sum));
            (sum, self.read(part))
        });

        let kept: Vec<_> =
            self.in_loop.iter().copied().filter(|&value| self.live.remove(&Variable::Column(value))).collect();
        let columns = backwards(kept.into_iter(), |value| (value, self.operand(value, true)));
        let body = self.actions(steps);
        self.in_loop.clear();

        let chains = backwards(threads.into_iter().zip(outputs), |((seed, post), output)| {
            let variable = Occurrence::End(field, post.attribute());
            self.born(Value::Attribute(variable));
            Running { variable, seed: self.read(seed), output }
        });
        (!body.is_empty()).then_some(Action::Each(Loop { field, is_backward, body, columns, sums, chains }))
    }
}
