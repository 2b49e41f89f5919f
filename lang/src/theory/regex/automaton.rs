//! Finite automata, deterministic or not, in the form in which they are shown and run.

use std::collections::BTreeSet;

use super::characters::Characters;

/// A set of states or of leaves.
pub(super) type Set = BTreeSet<usize>;

/// State 0 is the start.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub states: Vec<State>,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    /// The first rule whose word can end here. A lone pattern is rule 0.
    pub accepts: Option<usize>,
    pub moves: Vec<Move>,
    /// The states of the previous construction that this one stands for.
    pub members: Set,
}

#[derive(Clone, Debug)]
pub struct Move {
    /// `None` is ε.
    pub on: Option<Characters>,
    pub to: usize,
}

impl Move {
    pub fn label(&self) -> String {
        self.on.as_ref().map_or("ε".into(), Characters::to_string)
    }
}

impl Automaton {
    pub fn accepts(&self, word: &str) -> bool {
        let reached = word.chars().fold(self.closure(vec![0]), |current, character| {
            let moves = current.iter().flat_map(|&state| &self.states[state].moves);
            let taken = moves.filter(|step| step.on.as_ref().is_some_and(|on| on.contains(character)));
            self.closure(taken.map(|step| step.to).collect())
        });
        reached.iter().any(|&state| self.states[state].accepts.is_some())
    }

    fn closure(&self, mut pending: Vec<usize>) -> Set {
        let mut reached = Set::new();
        while let Some(state) = pending.pop() {
            if reached.insert(state) {
                pending.extend(self.states[state].moves.iter().filter(|step| step.on.is_none()).map(|step| step.to));
            }
        }
        reached
    }

    /// Adds the words of `other` as those of `rule`. No move may lead to either start, as in Berry-Sethi's automata.
    pub(super) fn add(&mut self, other: Self, rule: usize) {
        let shift = self.states.len() - 1;
        for (index, mut state) in other.states.into_iter().enumerate() {
            state.moves.iter_mut().for_each(|step| step.to += shift);
            match index {
                0 => self.states[0].moves.append(&mut state.moves),
                _ => self.states.push(State { accepts: state.accepts.and(Some(rule)), ..state }),
            }
        }
    }
}
