//! The powerset construction, for just the sets that can be reached.

use std::ops::Range;

use ag_text::ordered::{Ordered, SortedMap};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Move, Set, State};
use super::characters::{Characters, ordinal};

/// A few states can still be dear, if their sets or the alphabet are large.
const MAX_STEPS: usize = 20_000_000;

/// A deterministic automaton as a table. State 0 is the start, and a missing move rejects.
pub struct Dfa {
    /// Column `i` is for the characters from `cuts[i]` up to `cuts[i + 1]`, which no label tells apart.
    pub cuts: Vec<u32>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub accepts: Option<usize>,
    pub members: Set,
    /// From columns to states.
    pub targets: SortedMap<usize, usize>,
}

/// The limit that was reached.
pub enum TooLarge {
    States(usize),
    Steps(usize),
}

/// `nfa` has no ε-moves.
pub fn powerset(nfa: &Automaton, max_states: usize) -> Result<Dfa, TooLarge> {
    powerset_from(nfa, Set::from([0]), max_states)
}

pub fn powerset_from(nfa: &Automaton, start: Set, max_states: usize) -> Result<Dfa, TooLarge> {
    let ranges = nfa.states.iter().flat_map(|state| &state.moves).flat_map(ranges_of);
    let cuts: Vec<u32> = ranges.flat_map(|range| [range.start, range.end]).unique().ordered().collect();
    let column = |ordinal: u32| cuts.partition_point(|&cut| cut < ordinal);

    let mut sets = vec![start];
    let mut numbers = FxHashMap::from_iter([(sets[0].clone(), 0)]);
    let (mut rows, mut steps) = (Vec::new(), 0);
    while let Some(members) = sets.get_mut(rows.len()).map(std::mem::take) {
        let mut successors = SortedMap::<usize, Set>::new();
        for step in members.iter().flat_map(|&state| &nfa.states[state].moves) {
            for index in ranges_of(step).iter().flat_map(|range| column(range.start)..column(range.end)) {
                successors.entry(index).or_default().insert(step.to);
                steps += 1;
            }
            if steps > MAX_STEPS {
                return Err(TooLarge::Steps(MAX_STEPS));
            }
        }
        let mut number = |set: Set| {
            *numbers.entry(set).or_insert_with_key(|set| {
                sets.push(set.clone());
                sets.len() - 1
            })
        };
        let targets = successors.into_iter().map(|(index, set)| (index, number(set))).collect();
        if sets.len() > max_states {
            return Err(TooLarge::States(max_states));
        }
        let accepts = members.iter().filter_map(|&state| nfa.states[state].accepts).min();
        rows.push(Row { accepts, members, targets });
    }
    Ok(Dfa { cuts, rows })
}

fn ranges_of(step: &Move) -> &[Range<u32>] {
    step.on.as_ref().map_or(&[], Characters::ranges)
}

impl Dfa {
    pub fn step(&self, state: usize, character: char) -> Option<usize> {
        let column = self.cuts.partition_point(|&cut| cut <= ordinal(character)).checked_sub(1)?;
        self.rows[state].targets.get(&column).copied()
    }

    /// The same automaton, with one move for all the columns that join two states.
    pub fn automaton(&self) -> Automaton {
        let state = |row: &Row| {
            let columns = row.targets.iter().map(|(&column, &to)| (to, self.cuts[column]..self.cuts[column + 1]));
            let groups = columns.into_group_map().into_iter().ordered_by_key(|(_, ranges)| ranges[0].start);
            let moves = groups.map(|(to, ranges)| Move { on: Some(Characters::of(ranges.into_iter())), to }).collect();
            State { accepts: row.accepts, moves, members: row.members.clone() }
        };
        Automaton { states: self.rows.iter().map(state).collect() }
    }
}
