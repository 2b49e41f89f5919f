//! Evaluation by plain recursion on the equations, with no schedule.

use std::collections::{BTreeMap, BTreeSet};

use super::instance::{Slot, Value};
use super::tree::Tree;

/// All that an evaluation computed.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Evaluation {
    /// By the tree node whose equation defines the value, and the slot there.
    pub values: BTreeMap<(usize, Slot), Value>,
    /// The result of each run of a written hash, sorted.
    pub log: Vec<u64>,
}

/// Runs every equation of a tree once. `None` if a value depends on itself.
pub fn evaluate(tree: &Tree) -> Option<Evaluation> {
    let mut recursion =
        Recursion { tree, evaluation: Evaluation::default(), open: BTreeSet::new(), is_circular: false };
    for (id, node) in tree.nodes.iter().enumerate() {
        for &slot in node.rules.keys() {
            recursion.value(id, slot);
        }
    }
    recursion.evaluation.log.sort_unstable();
    (!recursion.is_circular).then_some(recursion.evaluation)
}

struct Recursion<'t> {
    tree: &'t Tree,
    evaluation: Evaluation,
    open: BTreeSet<(usize, Slot)>,
    is_circular: bool,
}

impl Recursion<'_> {
    fn value(&mut self, id: usize, slot: Slot) -> Value {
        let node = &self.tree.nodes[id];
        let Some(rule) = node.rules.get(&slot) else {
            return match (slot, node.parent) {
                (Slot::Own(attribute), None) => self.tree.inputs[&attribute].clone(),
                (Slot::Own(attribute), Some((parent, field, at))) => {
                    self.value(parent, Slot::Child(field, at, attribute))
                }
                (Slot::Child(field, at, attribute), _) => self.value(node.children[field][at], Slot::Own(attribute)),
                (Slot::Field(..), _) => unreachable!("a node defines its fields' slots"),
            };
        };
        if let Some(known) = self.evaluation.values.get(&(id, slot)) {
            return known.clone();
        }
        if !self.open.insert((id, slot)) {
            self.is_circular = true;
            return Value::new();
        }
        let mut log = Vec::new();
        // A chain makes the recursion as deep as the tree is large.
        let value = stacker::maybe_grow(1 << 16, 1 << 20, || rule.apply(&mut |read| self.value(id, read), &mut log));
        self.open.remove(&(id, slot));
        self.evaluation.log.extend(log);
        self.evaluation.values.insert((id, slot), value.clone());
        value
    }
}
