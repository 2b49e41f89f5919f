//! LL tables.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ag_text::ordered::SortedMap;
use rustc_hash::FxHashMap;

use super::analysis::{Analysis, Conflict, Item};
use super::columns::{Columns, Word};
use super::grammar::Symbol;
use super::lookahead::{Lookaheads, Words};

pub struct Table {
    pub columns: Columns,
    /// The row of the start symbol.
    pub start: usize,
    pub rows: Vec<Row>,
    pub conflicts: Vec<Conflict>,
}

#[derive(Default)]
pub struct Row {
    pub nonterminal: usize,
    /// What follows the nonterminal where this row is used, if it has a row for each such place.
    pub context: Option<Words>,
    /// For each column, the productions to expand by.
    pub cells: SortedMap<usize, Vec<usize>>,
    /// With contexts: the row for the nonterminal after an item's dot.
    pub below: FxHashMap<Item, usize>,
}

/// LL(1).
pub fn table(analysis: &Analysis) -> Table {
    let Analysis { grammar, sets, .. } = analysis;
    let mut rows = Vec::from_iter(analysis.nonterminals().map(|nonterminal| Row { nonterminal, ..Row::default() }));
    for left in analysis.nonterminals().filter(|&left| analysis.reachable[left]) {
        for &number in &analysis.alternatives[left] {
            for lookahead in sets.first_of(&grammar.productions[number].right, &sets.follow[left]).ones() {
                rows[left].cells.entry(lookahead).or_default().push(number);
            }
        }
    }
    Table::new(analysis, Columns::single(analysis), analysis.start().nonterminal().unwrap_or(0), rows)
}

/// Strong LL(k), which has one row for a nonterminal, or else LL(k), which has one for each of its contexts.
pub fn table_for(sets: &Lookaheads<'_>, is_strong: bool) -> Result<Table, String> {
    let (analysis, start) = (sets.analysis, sets.analysis.start().nonterminal().unwrap_or(0));
    let row = |nonterminal, context| Row { nonterminal, context, ..Row::default() };
    let mut rows = match is_strong {
        true => analysis.nonterminals().map(|nonterminal| row(nonterminal, None)).collect(),
        false => vec![row(start, Some(Words::from([vec![analysis.grammar.end()]])))],
    };
    let mut numbers = FxHashMap::from_iter([((start, rows[0].context.clone()), 0)]);
    let mut predictions = Vec::<Vec<(Word, usize)>>::new();
    while let Some(Row { nonterminal, context, .. }) = rows.get(predictions.len()) {
        let (left, after) = (*nonterminal, context.clone().unwrap_or_else(|| sets.follow()[*nonterminal].clone()));
        let mut own = Vec::new();
        for &production in analysis.alternatives[left].iter().filter(|_| analysis.reachable[left]) {
            let right = &analysis.grammar.productions[production].right;
            own.extend(sets.first_of(right, &after)?.into_iter().map(|word| (word, production)));
            for (dot, inner) in right.iter().enumerate().filter(|_| !is_strong) {
                let Symbol::Nonterminal(inner) = *inner else { continue };
                let context = Some(sets.first_of(&right[dot + 1..], &after)?);
                let number = *numbers.entry((inner, context.clone())).or_insert(rows.len());
                rows.extend((number == rows.len()).then(|| row(inner, context)));
                rows[predictions.len()].below.insert(Item { production, dot }, number);
            }
        }
        predictions.push(own);
    }
    let words = Words::from_iter(predictions.iter().flatten().map(|(word, _)| word.clone()));
    let columns = Columns { k: sets.k, words: words.into_iter().collect() };
    for (row, own) in rows.iter_mut().zip(predictions) {
        own.into_iter()
            .for_each(|(word, production)| row.cells.entry(columns.find(&word)).or_default().push(production));
    }
    Ok(Table::new(analysis, columns, if is_strong { start } else { 0 }, rows))
}

impl Table {
    fn new(analysis: &Analysis, columns: Columns, start: usize, rows: Vec<Row>) -> Self {
        let Analysis { grammar, sets, .. } = analysis;
        let (mut conflicts, parents) = (Vec::new(), parents(analysis));
        for Row { nonterminal: left, cells, .. } in &rows {
            let path = std::iter::successors(parents[*left], |item| parents[grammar.productions[item.production].left]);
            let parts: Vec<_> = path.map(|item| &grammar.productions[item.production].right[..item.dot]).collect();
            for (&lookahead, cell) in cells.iter().filter(|(_, cell)| cell.len() > 1) {
                let first = |number: usize| sets.first_of(&grammar.productions[number].right, &sets.none);
                let direct = cell.iter().filter(|&&number| first(number).contains(columns.words[lookahead][0])).count();
                let kind = if direct == 1 { "FIRST/FOLLOW" } else { "FIRST/FIRST" };
                let items = cell.iter().map(|&production| Item { production, dot: 0 }).collect();
                let prefix = parts.iter().rev().copied().flatten().copied().collect();
                conflicts.push(Conflict { kind, state: None, lookahead, items, prefix });
            }
        }
        Self { columns, start, rows, conflicts }
    }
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
