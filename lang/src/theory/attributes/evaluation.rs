//! Evaluates a whole tree in an order that its dependency graph allows.

use ag_core::Diagnostic;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::model::{Attribution, Equation, Occurrence};
use super::value::Value;
use crate::cfg::input::Input;
use crate::cfg::tree::Tree;

const MAX_INSTANCES: usize = 100_000;

/// An attribute of a node, or something that the node prints.
pub struct Instance {
    pub node: usize,
    pub attribute: String,
    pub is_inherited: bool,
    pub needs: Vec<usize>,
    /// It has none if the evaluation failed first.
    pub value: Option<Value>,
}

pub struct Evaluation {
    /// From left to right, as a parser would come to them.
    pub instances: Vec<Instance>,
    /// The order in which they were evaluated.
    pub order: Vec<usize>,
    pub printed: Vec<Value>,
    /// The instances that need each other, if that is the failure.
    pub cycle: Vec<usize>,
    pub failure: Option<Diagnostic>,
}

/// The equation of an instance, and the node whose production has it.
type Definition<'a> = Option<(&'a Equation, usize)>;

pub fn evaluate(all: &Attribution, tree: &Tree, input: &Input) -> Result<Evaluation, String> {
    let owner = |node: usize, it: &Occurrence| it.position.checked_sub(1).map_or(node, |at| tree.0[node].children[at]);
    let (mut instances, mut definitions) = (Vec::<Instance>::new(), Vec::<Definition<'_>>::new());
    let (mut numbers, mut pending) = (FxHashMap::default(), vec![(0, 1)]);
    while let Some((node, position)) = pending.pop() {
        let child = tree.0[node].children.get(position - 1).copied();
        let equations = &all.equations[tree.0[node].number - 1];
        let mut add = |instance: Instance, definition, key| {
            numbers.extend(Option::<&str>::map(key, |key| ((instance.node, key), instances.len())));
            instances.push(instance);
            definitions.push(definition);
        };
        for equation in equations.iter().filter(|it| it.stage == if child.is_some() { position } else { 0 }) {
            let (target, key) = (equation.target.as_ref(), equation.target.as_ref().map(|it| it.attribute.as_str()));
            let (at, is_inherited) =
                (target.map_or(node, |it| owner(node, it)), target.is_some_and(|it| it.position > 0));
            let attribute = key.unwrap_or("print").to_owned();
            add(
                Instance { node: at, attribute, is_inherited, needs: Vec::new(), value: None },
                Some((equation, node)),
                key,
            );
        }
        let Some(child) = child else { continue };
        pending.push((node, position + 1));
        if tree.0[child].symbol.nonterminal().is_some() {
            pending.push((child, 1));
        } else {
            for read in equations.iter().flat_map(|it| it.value.reads()).filter(|it| it.position == position).unique() {
                let (attribute, value) =
                    (read.attribute.clone(), Some(Value::of_lexeme(&input.lexemes[tree.0[child].number])));
                add(
                    Instance { node: child, attribute, is_inherited: false, needs: Vec::new(), value },
                    None,
                    Some(&read.attribute),
                );
            }
        }
        if instances.len() > MAX_INSTANCES {
            return Err(format!("the tree passes the limit of {MAX_INSTANCES} attributes"));
        }
    }
    let find = |node: usize, read: &Occurrence| numbers[&(owner(node, read), read.attribute.as_str())];
    for (instance, (equation, node)) in
        instances.iter_mut().zip(&definitions).filter_map(|(it, definition)| Some((it, (*definition)?)))
    {
        instance.needs = equation.value.reads().into_iter().map(|read| find(node, read)).unique().collect();
    }
    let mut evaluation =
        Evaluation { instances, order: Vec::new(), printed: Vec::new(), cycle: Vec::new(), failure: None };
    evaluation.failure = (0..definitions.len()).find_map(|first| evaluation.demand(first, &definitions, &find));
    Ok(evaluation)
}

impl Evaluation {
    fn demand(
        &mut self,
        first: usize,
        definitions: &[Definition<'_>],
        find: &dyn Fn(usize, &Occurrence) -> usize,
    ) -> Option<Diagnostic> {
        let (mut path, mut places) = (vec![first], FxHashMap::from_iter([(first, 0)]));
        while let Some(&last) = path.last() {
            let (equation, node) = definitions[last].filter(|_| self.instances[last].value.is_none())?;
            match self.instances[last].needs.iter().find(|&&need| self.instances[need].value.is_none()) {
                Some(need) if places.contains_key(need) => {
                    self.cycle = path.drain(places[need]..).rev().collect();
                    return Some(Diagnostic::error(equation.span, "in the tree of this word, this depends on itself"));
                }
                Some(&need) => {
                    places.insert(need, path.len());
                    path.push(need);
                }
                None => match equation.value.evaluate(&|read| self.instances[find(node, read)].value.clone()) {
                    Ok(value) => {
                        self.printed.extend(equation.target.is_none().then(|| value.clone()));
                        self.instances[last].value = Some(value);
                        self.order.extend(path.pop());
                    }
                    Err(reason) => return Some(Diagnostic::error(equation.span, reason)),
                },
            }
        }
        None
    }
}
