//! Finite automata, deterministic or not, in the form in which they are shown and run.

use std::collections::{BTreeSet, VecDeque};

use super::characters::Characters;

/// A set of states or of leaves.
pub type Set = BTreeSet<usize>;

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
        self.prefixes(word).last() == Some(&word.len())
    }

    /// The lengths of the prefixes that it accepts.
    pub fn prefixes(&self, text: &str) -> Vec<usize> {
        let (mut current, mut lengths) = (self.closure(vec![0]), Vec::new());
        for (at, character) in text.char_indices().chain([(text.len(), '\0')]) {
            lengths.extend(current.iter().any(|&state| self.states[state].accepts.is_some()).then_some(at));
            let moves = current.iter().flat_map(|&state| &self.states[state].moves);
            let taken = moves.filter(|step| step.on.as_ref().is_some_and(|on| on.contains(character)));
            current = self.closure(taken.map(|step| step.to).collect());
            if current.is_empty() {
                break;
            }
        }
        lengths
    }

    /// A shortest word that is not empty, of an automaton without ε-moves.
    pub fn sample(&self) -> Option<String> {
        let (mut pending, mut seen) = (VecDeque::from([(0, String::new())]), Set::new());
        while let Some((state, word)) = pending.pop_front() {
            if self.states[state].accepts.is_some() && !word.is_empty() {
                return Some(word);
            }
            let moves = self.states[state].moves.iter().filter_map(|step| Some((step.to, step.on.as_ref()?.sample()?)));
            pending.extend(
                moves.filter(|(to, _)| seen.insert(*to)).map(|(to, character)| (to, format!("{word}{character}"))),
            );
        }
        None
    }

    /// Each state takes over the moves of those that it reaches by ε-moves.
    pub fn without_epsilon(&self) -> Self {
        let state = |number: usize| {
            let reached = Vec::from_iter(self.closure(vec![number]).into_iter().map(|state| &self.states[state]));
            let moves =
                reached.iter().flat_map(|state| &state.moves).filter(|step| step.on.is_some()).cloned().collect();
            State { accepts: reached.iter().find_map(|state| state.accepts), moves, members: Set::new() }
        };
        Self { states: (0..self.states.len()).map(state).collect() }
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
    pub fn add(&mut self, other: Self, rule: usize) {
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
