//! The LL(1) table.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::analysis::{Analysis, Conflict, Item};
use super::grammar::Symbol;

pub struct Table {
    /// For each nonterminal and lookahead, the productions to expand by.
    pub rows: Vec<BTreeMap<usize, Vec<usize>>>,
    pub conflicts: Vec<Conflict>,
}

pub fn table(analysis: &Analysis) -> Table {
    let Analysis { grammar, sets, .. } = analysis;
    let mut rows = vec![BTreeMap::<usize, Vec<usize>>::new(); grammar.start];
    let (mut conflicts, parents) = (Vec::new(), parents(analysis));
    for left in analysis.nonterminals().filter(|&left| analysis.reachable[left]) {
        let first = |number: usize, after| sets.first_of(&grammar.productions[number].right, after);
        for &number in &analysis.alternatives[left] {
            for lookahead in first(number, &sets.follow[left]).ones() {
                rows[left].entry(lookahead).or_default().push(number);
            }
        }
        for (&lookahead, cell) in rows[left].iter().filter(|(_, cell)| cell.len() > 1) {
            let direct = cell.iter().filter(|&&number| first(number, &sets.none).contains(lookahead)).count();
            let kind = if direct == 1 { "FIRST/FOLLOW" } else { "FIRST/FIRST" };
            let items = cell.iter().map(|&production| Item { production, dot: 0 }).collect();
            let path = std::iter::successors(parents[left], |item| parents[grammar.productions[item.production].left]);
            let parts: Vec<_> = path.map(|item| &grammar.productions[item.production].right[..item.dot]).collect();
            let prefix = parts.into_iter().rev().flatten().copied().collect();
            conflicts.push(Conflict { kind, state: None, lookahead, items, prefix });
        }
    }
    Table { rows, conflicts }
}

/// For each nonterminal, the occurrence through which the fewest symbols come before it, by Dijkstra's algorithm.
fn parents(analysis: &Analysis) -> Vec<Option<Item>> {
    let count = analysis.alternatives.len();
    let (mut parents, mut settled) = (vec![None; count], vec![false; count]);
    let mut pending = BinaryHeap::from([Reverse((0, analysis.grammar.start, None))]);
    while let Some(Reverse((length, left, parent))) = pending.pop() {
        if std::mem::replace(&mut settled[left], true) {
            continue;
        }
        parents[left] = parent;
        for &production in &analysis.alternatives[left] {
            for (dot, &symbol) in analysis.grammar.productions[production].right.iter().enumerate() {
                if let Symbol::Nonterminal(next) = symbol {
                    pending.push(Reverse((length + dot, next, Some(Item { production, dot }))));
                }
            }
        }
    }
    parents
}
