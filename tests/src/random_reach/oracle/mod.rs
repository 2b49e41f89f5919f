//! What a spec means on a tree, by evaluating all instances again and again.
//!
//! In a *round*, a read of a circular instance gives its value from the round before, and the others are computed by
//! recursion. Rounds from the least values up to a fixpoint make a *climb*. A strict read of anything in a layer gives
//! its value from the climb before, so each climb is monotone. When two climbs agree, strict reads have seen final
//! values, and every cycle has its least fixpoint.

mod cycles;
mod equations;
mod expressions;
mod round;

use std::collections::BTreeMap;

pub use self::cycles::Cycles;
use self::round::{Instance, Round, Slot, Values};
use super::model::Spec;
use super::tree::Node;

/// A tree that needs more has, in all likelihood, a strict read on a cycle.
const MOST_CLIMBS: usize = 8;

/// The result on one tree.
pub struct Evaluation {
    /// The items of each of [`Spec::outputs`].
    pub outputs: BTreeMap<usize, Vec<u64>>,
    /// What lies on its cycles.
    pub cycles: Cycles,
    /// How many rounds the last climb took.
    pub rounds: usize,
}

/// `None` if a strict read lies on a cycle, so that the language promises nothing.
///
/// # Panics
///
/// If a cycle of instances avoids every circular attribute.
pub fn evaluate(spec: &Spec, nodes: &[Node], input: u64) -> Option<Evaluation> {
    let mut settled = Values::new();
    for _ in 0..MOST_CLIMBS {
        let (mut previous, mut rounds) = (Values::new(), 1);
        let mut round = Round::run(spec, nodes, input, &previous, &settled);
        while round.values != previous {
            (previous, rounds) = (round.values, rounds + 1);
            round = Round::run(spec, nodes, input, &previous, &settled);
        }
        if round.values == settled {
            let output = |id| (id, round.value(Instance { node: 0, slot: Slot::Own(id), argument: 0 }));
            let outputs = spec.outputs().map(output).collect();
            return cycles::survey(spec, nodes, &round.reads).map(|cycles| Evaluation { outputs, cycles, rounds });
        }
        settled = round.values;
    }
    None
}
