//! The canonical LR(k) automaton.

use ag_text::ordered::Order;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::analysis::Item;
use super::automaton::{MAX_STATES, State};
use super::columns::Columns;
use super::grammar::Symbol;
use super::lookahead::{Lookaheads, Words};
use super::lr::{Action, Lookahead, Row, Table, completion};

type Items = Vec<(Item, Words)>;

pub fn table(sets: &Lookaheads<'_>) -> Result<Table, String> {
    let analysis = sets.analysis;
    let mut kernels = vec![vec![(Item { production: 0, dot: 0 }, Words::from([vec![analysis.grammar.end()]]))]];
    let (mut numbers, mut states, mut actions) = (FxHashMap::<Items, usize>::default(), Vec::new(), Vec::new());
    while let Some(kernel) = kernels.get(states.len()) {
        let (items, mut edges, mut own) = (closure(sets, kernel)?, Vec::new(), Vec::new());
        let next = |item: &Item| analysis.rest(*item).first().copied();
        for symbol in items.iter().filter_map(|(item, _)| next(item)).unique() {
            sets.spend(items.len())?;
            let moved = items.iter().filter(|(item, _)| next(item) == Some(symbol));
            let mut kernel: Items = moved.map(|(it, after)| (Item { dot: it.dot + 1, ..*it }, after.clone())).collect();
            kernel.order_by_key(|(item, _)| *item);
            let target = *numbers.entry(kernel.clone()).or_insert(kernels.len());
            kernels.extend((target == kernels.len()).then_some(kernel));
            edges.push((symbol, target));
        }
        for (item, after) in &items {
            let action = match edges.iter().find(|edge| Some(edge.0) == next(item)) {
                Some((Symbol::Nonterminal(_), _)) => continue,
                Some(&(_, target)) => Action::Shift(target),
                None => completion(*item),
            };
            own.push((sets.first_of(analysis.rest(*item), after)?, action));
        }
        if kernels.len() > MAX_STATES {
            return Err(format!("the LR({}) automaton passes the limit of {MAX_STATES} states", sets.k));
        }
        actions.push(own);
        states.push((items, edges));
    }
    let of_items = states.iter().flat_map(|state| &state.0).map(|(_, after)| after);
    let words: Words = actions.iter().flatten().map(|(words, _)| words).chain(of_items).flatten().cloned().collect();
    let columns = Columns { k: sets.k, words: words.into_iter().collect() };
    let row = |own: &Vec<(Words, Action)>| {
        let mut row = Row::new();
        for (word, action) in own.iter().flat_map(|(words, action)| words.iter().map(move |word| (word, *action))) {
            let cell = row.entry(columns.find(word)).or_default();
            if let Err(at) = cell.binary_search(&action) {
                cell.insert(at, action);
            }
        }
        row
    };
    let numbered = |(item, after): (Item, Words)| (item, after.iter().map(|word| columns.find(word)).collect());
    let states =
        states.into_iter().map(|(items, edges)| State { items: items.into_iter().map(numbered).collect(), edges });
    let (states, rows) = (states.collect(), actions.iter().map(row).collect());
    Ok(Table::with_rows(analysis, states, Lookahead::OfItem, columns, rows))
}

fn closure(sets: &Lookaheads<'_>, kernel: &Items) -> Result<Items, String> {
    let analysis = sets.analysis;
    let initial = |left: usize, set: Words| {
        analysis.alternatives[left].iter().map(move |&production| (Item { production, dot: 0 }, set.clone()))
    };
    let (mut added, mut pending) = (Vec::<(usize, Words)>::new(), std::collections::VecDeque::from(kernel.clone()));
    while let Some((item, after)) = pending.pop_front() {
        sets.spend(after.len() + added.len())?;
        let [Symbol::Nonterminal(next), rest @ ..] = analysis.rest(item) else { continue };
        let at = added.iter().position(|it| it.0 == *next).unwrap_or(added.len());
        added.extend((at == added.len()).then(|| (*next, Words::new())));
        let fresh = &sets.first_of(rest, &after)? - &added[at].1;
        if !fresh.is_empty() {
            added[at].1.extend(fresh.iter().cloned());
            pending.extend(initial(*next, fresh));
        }
    }
    Ok(kernel.iter().cloned().chain(added.into_iter().flat_map(|(left, set)| initial(left, set))).collect())
}
