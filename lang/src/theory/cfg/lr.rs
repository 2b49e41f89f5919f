//! LR tables, with conflicts resolved by precedence and counted as bison does.

use std::cmp::Ordering;
use std::collections::{BTreeMap, VecDeque};
use std::fmt;
use std::rc::Rc;

use super::analysis::{Analysis, Conflict, Item};
use super::automaton::{self, State};
use super::grammar::{Associativity, Grammar, Symbol};

/// Which terminals a complete item reduces on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lookahead {
    Any,
    Follow,
    OfItem,
}

/// In a conflict the least action is taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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

type Row = BTreeMap<usize, Vec<Action>>;

pub struct Table {
    pub states: Rc<[State]>,
    pub lookahead: Lookahead,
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

/// The LR(1) table.
pub fn canonical(analysis: &Analysis) -> Result<Table, String> {
    Ok(Table::new(analysis, automaton::states(analysis, true)?.into(), Lookahead::OfItem))
}

impl Table {
    fn new(analysis: &Analysis, states: Rc<[State]>, lookahead: Lookahead) -> Self {
        let mut rows: Vec<Row> = states.iter().map(|state| row(analysis, state, lookahead)).collect();
        let mut resolved = 0;
        for row in &mut rows {
            row.retain(|&terminal, cell| {
                resolved += usize::from(resolve(&analysis.grammar, terminal, cell));
                !cell.is_empty()
            });
        }
        let conflicts = Vec::new();
        let mut table =
            Self { states, lookahead, rows, conflicts, live: 0, resolved, shift_reduce: 0, reduce_reduce: 0 };
        table.find_conflicts(analysis);
        table
    }

    pub fn goto(&self, state: usize, symbol: Symbol) -> Option<usize> {
        self.states[state].edges.iter().find(|edge| edge.0 == symbol).map(|edge| edge.1)
    }

    /// Breadth first, so that each state is reached by a shortest prefix.
    fn find_conflicts(&mut self, analysis: &Analysis) {
        let mut parents = vec![None::<(usize, Symbol)>; self.states.len()];
        let mut pending = VecDeque::from([0]);
        while let Some(state) = pending.pop_front() {
            self.live += 1;
            for &(symbol, target) in &self.states[state].edges {
                let shifts = |t| self.rows[state].get(&t).is_some_and(|cell| cell[0] == Action::Shift(target));
                if parents[target].is_none() && symbol.terminal().is_none_or(shifts) {
                    parents[target] = Some((state, symbol));
                    pending.push_back(target);
                }
            }
            for (&lookahead, cell) in self.rows[state].iter().filter(|(_, cell)| cell.len() > 1) {
                let shifts = !matches!(cell[0], Action::Reduce(_));
                self.shift_reduce += usize::from(shifts);
                self.reduce_reduce += cell.len() - usize::from(shifts) - 1;
                let takes_part = |item: &Item| match analysis.rest(*item).first() {
                    Some(&next) => shifts && next == Symbol::Terminal(lookahead),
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

fn completion(item: Item) -> Action {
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
    row.values_mut().for_each(|cell| cell.sort());
    row
}

/// Weighs each reduction against the shift for as long as that survives, and tells whether the cell changed.
fn resolve(grammar: &Grammar, terminal: usize, cell: &mut Vec<Action>) -> bool {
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
            (Ordering::Equal, Associativity::None) => {
                cell.clear();
                break;
            }
        }
    }
    cell.len() < before
}
