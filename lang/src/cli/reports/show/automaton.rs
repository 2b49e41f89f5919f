//! A finite automaton as a table and as a picture.

use ag_theory::regex::{Automaton, Move, State};
use itertools::Itertools;

use super::document::{Block, set};
use super::machine::{self, Machine};

pub(crate) struct View<'v> {
    pub(crate) title: String,
    pub(crate) automaton: Automaton,
    pub(crate) name: Box<dyn Fn(usize) -> String + 'v>,
    pub(crate) label: Box<dyn Fn(&Move) -> String + 'v>,
    /// What a state stands for, or nothing.
    pub(crate) meaning: Box<dyn Fn(&State) -> String + 'v>,
    /// The names of the rules, if it has several.
    pub(crate) rules: Vec<String>,
}

impl View<'_> {
    pub(crate) fn new(title: &str, automaton: Automaton) -> Self {
        let meaning = |state: &State| if state.members.is_empty() { String::new() } else { set(&state.members) };
        Self {
            title: title.to_owned(),
            automaton,
            name: Box::new(|number| number.to_string()),
            label: Box::new(Move::label),
            meaning: Box::new(meaning),
            rules: Vec::new(),
        }
    }

    pub(crate) fn table(&self) -> Block {
        let columns = if (self.meaning)(&self.automaton.states[0]).is_empty() { 3 } else { 4 };
        let rows = self.automaton.states.iter().enumerate().map(|(number, state)| {
            let moves =
                state.moves.iter().map(|step| format!("{} → {}", (self.label)(step), (self.name)(step.to))).join(", ");
            let accepts = state.accepts.map_or("", |rule| self.rules.get(rule).map_or("yes", String::as_str));
            vec![(self.name)(number), accepts.to_owned(), moves, (self.meaning)(state)]
        });
        Block::table(&self.title, ["state", "final", "moves", "stands for"].into_iter().take(columns), rows)
    }

    pub(crate) fn machine(&self, is_ordered: bool, has_meanings: bool) -> Machine {
        let state = |(number, state): (usize, &State)| {
            let meaning = Some((self.meaning)(state)).filter(|meaning| has_meanings && !meaning.is_empty());
            machine::State {
                name: (self.name)(number),
                lines: meaning
                    .into_iter()
                    .chain(state.accepts.and_then(|rule| self.rules.get(rule).cloned()))
                    .collect(),
                is_final: state.accepts.is_some(),
                has_conflict: false,
                moves: state.moves.iter().map(|step| ((self.label)(step), step.to)).collect(),
            }
        };
        Machine { states: self.automaton.states.iter().enumerate().map(state).collect(), is_ordered }
    }
}
