//! LR tables, with conflicts resolved by precedence and counted as bison does.

use std::cmp::Ordering;
use std::collections::VecDeque;
use std::fmt;
use std::rc::Rc;

use ag_text::ordered::{Order, SortedMap};
use rustc_hash::FxHashSet;

use super::analysis::{Analysis, Conflict, Item};
use super::automaton::{self, State};
use super::columns::Columns;
use super::grammar::{Associativity, Grammar, Symbol};

/// Which terminals a complete item reduces on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lookahead {
    Any,
    Follow,
    OfItem,
}

/// In a conflict the least action is taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    Accept,
    Shift(usize),
    Reduce(usize),
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Accept => write!(f, "acc"),
            Self::Shift(state) => write!(f, "s{state}"),
            Self::Reduce(production) => write!(f, "r{production}"),
        }
    }
}

pub type Row = SortedMap<usize, Vec<Action>>;

pub struct Table {
    pub states: Rc<[State]>,
    pub lookahead: Lookahead,
    pub columns: Columns,
    pub rows: Vec<Row>,
    pub conflicts: Vec<Conflict>,
    /// How many states can still be reached once precedence has removed shifts.
    pub live: usize,
    /// How many cells precedence changed.
    pub resolved: usize,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

/// The LR(0), SLR(1) and LALR(1) tables, which share their states.
pub fn compact(analysis: &Analysis) -> Result<[Table; 3], String> {
    let states: Rc<[State]> = automaton::states(analysis, false)?.into();
    Ok([Lookahead::Any, Lookahead::Follow, Lookahead::OfItem].map(|it| Table::new(analysis, states.clone(), it)))
}

/// The LALR(1) table alone.
pub fn lalr(analysis: &Analysis) -> Result<Table, String> {
    Ok(Table::new(analysis, automaton::states(analysis, false)?.into(), Lookahead::OfItem))
}

/// For each state of `merged`, those of `canonical` that have its items.
pub fn merges(merged: &Table, canonical: &Table) -> Vec<Vec<usize>> {
    let (mut cores, mut groups) = (vec![0; canonical.states.len()], vec![Vec::new(); merged.states.len()]);
    // A state is first reached from one with a lower number.
    for (number, state) in canonical.states.iter().enumerate() {
        groups[cores[number]].push(number);
        state.edges.iter().for_each(|&(symbol, to)| cores[to] = merged.goto(cores[number], symbol).unwrap_or(0));
    }
    groups
}

/// The LR(1) table.
pub fn canonical(analysis: &Analysis) -> Result<Table, String> {
    Ok(Table::new(analysis, automaton::states(analysis, true)?.into(), Lookahead::OfItem))
}

impl Table {
    fn new(analysis: &Analysis, states: Rc<[State]>, lookahead: Lookahead) -> Self {
        let rows = states.iter().map(|state| row(analysis, state, lookahead)).collect();
        Self::with_rows(analysis, states, lookahead, Columns::single(analysis), rows)
    }

    pub fn with_rows(
        analysis: &Analysis,
        states: Rc<[State]>,
        lookahead: Lookahead,
        columns: Columns,
        mut rows: Vec<Row>,
    ) -> Self {
        let (mut resolved, mut masked) = (0, vec![0; rows.len()]);
        for (row, masked) in rows.iter_mut().zip(&mut masked) {
            row.retain(|&column, cell| {
                resolved += usize::from(resolve(&analysis.grammar, columns.words[column][0], cell, masked));
                !cell.is_empty()
            });
        }
        let conflicts = Vec::new();
        let mut table =
            Self { states, lookahead, columns, rows, conflicts, live: 0, resolved, shift_reduce: 0, reduce_reduce: 0 };
        table.find_conflicts(analysis, &masked);
        table
    }

    pub fn goto(&self, state: usize, symbol: Symbol) -> Option<usize> {
        self.states[state].edges.iter().find(|edge| edge.0 == symbol).map(|edge| edge.1)
    }

    /// Breadth first, so that each state is reached by a shortest prefix.
    fn find_conflicts(&mut self, analysis: &Analysis, masked: &[usize]) {
        let mut parents = vec![None::<(usize, Symbol)>; self.states.len()];
        let mut pending = VecDeque::from([0]);
        while let Some(state) = pending.pop_front() {
            self.live += 1;
            self.reduce_reduce += masked[state];
            let shifts: FxHashSet<Action> = self.rows[state].values().map(|cell| cell[0]).collect();
            for &(symbol, target) in &self.states[state].edges {
                if parents[target].is_none() && (symbol.terminal().is_none() || shifts.contains(&Action::Shift(target)))
                {
                    parents[target] = Some((state, symbol));
                    pending.push_back(target);
                }
            }
            for (&lookahead, cell) in self.rows[state].iter().filter(|(_, cell)| cell.len() > 1) {
                let shifts = !matches!(cell[0], Action::Reduce(_));
                self.shift_reduce += usize::from(shifts);
                self.reduce_reduce += cell.len() - usize::from(shifts) - 1;
                let takes_part = |item: &Item| match analysis.rest(*item).first() {
                    Some(&next) => shifts && next == Symbol::Terminal(self.columns.words[lookahead][0]),
                    None => cell.contains(&completion(*item)),
                };
                let items = self.states[state].items.iter().map(|(item, _)| *item).filter(takes_part).collect();
                let path = std::iter::successors(parents[state], |&(parent, _)| parents[parent]);
                let mut prefix: Vec<_> = path.map(|(_, symbol)| symbol).collect();
                prefix.reverse();
                let kind = if shifts { "shift/reduce" } else { "reduce/reduce" };
                self.conflicts.push(Conflict { kind, state: Some(state), lookahead, items, prefix });
            }
        }
    }
}

pub fn completion(item: Item) -> Action {
    if item.production == 0 { Action::Accept } else { Action::Reduce(item.production) }
}

fn row(analysis: &Analysis, state: &State, lookahead: Lookahead) -> Row {
    let Analysis { grammar, sets, .. } = analysis;
    let mut row = Row::new();
    row.extend(state.edges.iter().filter_map(|&(symbol, to)| Some((symbol.terminal()?, vec![Action::Shift(to)]))));
    for (item, own) in state.items.iter().filter(|(item, _)| analysis.rest(*item).is_empty()) {
        let terminals: Vec<_> = match lookahead {
            Lookahead::Any if item.production != 0 => (0..=grammar.end()).collect(),
            Lookahead::Follow => sets.follow[grammar.productions[item.production].left].ones().collect(),
            _ => own.ones().collect(),
        };
        terminals.into_iter().for_each(|terminal| row.entry(terminal).or_default().push(completion(*item)));
    }
    row.values_mut().for_each(|cell| cell.order());
    row
}

/// Weighs each reduction against the shift for as long as that survives, and tells whether the cell changed.
/// Bison counts the conflicts among other reductions even where `%nonassoc` makes the cell an error: those are `masked`.
fn resolve(grammar: &Grammar, terminal: usize, cell: &mut Vec<Action>, masked: &mut usize) -> bool {
    let [Action::Shift(_), _, ..] = cell[..] else { return false };
    let Some(ahead) = grammar.level(&grammar.terminals[terminal]) else { return false };
    let before = cell.len();
    for action in cell.clone() {
        let Action::Reduce(number) = action else { continue };
        let production = &grammar.productions[number];
        let last = production.right.iter().rev().find_map(|symbol| symbol.terminal());
        let operator = production.precedence.as_ref().or(last.map(|last| &grammar.terminals[last]));
        let Some(own) = operator.and_then(|operator| grammar.level(operator)) else { continue };
        match (own.cmp(&ahead), grammar.levels[ahead].0) {
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => cell.retain(|&other| other != action),
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
                cell.remove(0);
                break;
            }
            (Ordering::Equal, Associativity::Unknown) => {}
            (Ordering::Equal, Associativity::None) => {
                *masked += cell.len().saturating_sub(3);
                cell.clear();
                break;
            }
        }
    }
    cell.len() < before
}
