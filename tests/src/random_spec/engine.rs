//! Hands a spec to the engine, and follows the schedule that comes back step by step.

use std::collections::BTreeMap;

use ag_analysis::spec::model::{AttributeId, FieldId, Occurrence};
use ag_analysis::spec::schedule::{PlanId, Sequence, Step};
use ag_analysis::spec::{self as engine, Analysis, Refusal};
use ag_core::Source;

use super::instance::{Slot, Value};
use super::model::Spec;
use super::naive::Evaluation;
use super::print;
use super::tree::Tree;

/// The engine's analysis, or the messages with which it refuses the spec.
pub fn analyse(spec: &Spec) -> Result<Analysis, Vec<String>> {
    analyse_text(&print::spec(spec, "random.pest"), &print::pest(spec))
        .map_err(|refusal| refusal.problems.into_iter().map(|it| it.message).collect())
}

/// The engine's answer to the well-formed inside of a `grammar!`, and a `.pest` file.
pub fn analyse_text(spec: &str, pest: &str) -> Result<Analysis, Box<Refusal>> {
    let declarations = engine::syntax::parse(spec.parse().expect("tokens")).expect("a well-formed spec");
    engine::analyse(&[declarations].into_iter().collect(), |path| Source::from_reader(path.value(), pest.as_bytes()))
}

/// The model's number for one of the engine's attributes.
pub fn attribute(analysis: &Analysis, id: AttributeId) -> usize {
    number(&analysis.spec.attributes[id].name.text)
}

fn number(name: &str) -> usize {
    name[1..].parse().expect("a name is a letter and a number")
}

/// Runs the model's equations in the order of the schedule.
/// Panics if a step reads a value too early or repeats one, or a node's visits are out of order.
pub fn interpret(analysis: &Analysis, tree: &Tree) -> Evaluation {
    let mut known = vec![BTreeMap::new(); tree.nodes.len()];
    known[0].extend(tree.inputs.iter().map(|(&id, value)| (Slot::Own(id), value.clone())));
    let visits = vec![0; tree.nodes.len()];
    let mut interpreter = Interpreter { analysis, tree, known, visits, evaluation: Evaluation::default() };
    let root = PlanId::new(0);
    (0..analysis.schedule[root].results.len()).for_each(|visit| interpreter.visit(0, root, visit));
    interpreter.evaluation.log.sort_unstable();
    interpreter.evaluation
}

struct Interpreter<'s> {
    analysis: &'s Analysis,
    tree: &'s Tree,
    /// What each node has computed or been handed.
    known: Vec<BTreeMap<Slot, Value>>,
    /// How often each node has been visited.
    visits: Vec<usize>,
    evaluation: Evaluation,
}

impl Interpreter<'_> {
    fn visit(&mut self, node: usize, plan: PlanId, visit: usize) {
        assert_eq!(self.visits[node], visit, "visits come in order");
        self.visits[node] += 1;
        let Analysis { spec, schedule, .. } = self.analysis;
        let sequence = (schedule[plan].sequences.iter())
            .find(|it| number(&spec.productions[it.production].name.text) == self.tree.nodes[node].production)
            .expect("a plan covers every production");
        self.steps(node, sequence, &sequence.visits[visit], 0);
    }

    fn steps(&mut self, node: usize, sequence: &Sequence, steps: &[Step], position: usize) {
        let (analysis, children) = (self.analysis, &self.tree.nodes[node].children);
        let field = |id: FieldId| number(&analysis.spec.productions[sequence.production].fields[id].name.text);
        for step in steps {
            match *step {
                Step::Define(Occurrence::Uniform(id, _)) if children[field(id)].is_empty() => {}
                Step::Define(target) => {
                    let defined = attribute(analysis, target.attribute());
                    let slot = match target {
                        Occurrence::Child(id, _) => Slot::Child(field(id), position, defined),
                        _ => target.field().map_or(Slot::Own(defined), |id| Slot::Field(field(id), defined)),
                    };
                    self.define(node, slot);
                }
                Step::Visit(id, visit) => {
                    let (child, plan) = (children[field(id)][position], sequence.children[id].expect("a node"));
                    self.visit(child, plan, visit);
                    for &result in &analysis.schedule[plan].results[visit] {
                        let result = attribute(analysis, result);
                        let value = self.known[child][&Slot::Own(result)].clone();
                        self.known[node].insert(Slot::Child(field(id), position, result), value);
                    }
                }
                Step::Each(id, ref body) => {
                    (0..children[field(id)].len()).for_each(|position| self.steps(node, sequence, body, position));
                }
            }
        }
    }

    fn define(&mut self, node: usize, slot: Slot) {
        let known = &self.known[node];
        let mut read = |read| known.get(&read).unwrap_or_else(|| panic!("{slot:?} runs before {read:?}")).clone();
        let value = self.tree.nodes[node].rules[&slot].apply(&mut read, &mut self.evaluation.log);
        if let Slot::Child(field, position, attribute) = slot {
            self.known[self.tree.nodes[node].children[field][position]].insert(Slot::Own(attribute), value.clone());
        }
        self.known[node].insert(slot, value.clone());
        assert!(self.evaluation.values.insert((node, slot), value).is_none(), "{slot:?} runs twice");
    }
}
