//! Item sets. LALR(1) propagates lookaheads through the LR(0) states, and LR(1) lets lookaheads tell states apart.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::analysis::{Analysis, Item};
use super::grammar::Symbol;
use super::sets::{Terminals, grow};

pub const MAX_STATES: usize = 10_000;
const MAX_ITEMS: usize = 1_000_000;
/// The largest real grammars need more than a million in LALR(1).
const MAX_CORE_ITEMS: usize = 3_000_000;

type Items = Vec<(Item, Terminals)>;

#[derive(Default)]
pub struct State {
    /// The kernel and then its closure, with their lookaheads.
    pub items: Items,
    pub edges: Vec<(Symbol, usize)>,
}

/// States are numbered breadth first, as textbooks do. With `canonical` they are those of LR(1).
pub fn states(analysis: &Analysis, canonical: bool) -> Result<Vec<State>, String> {
    let start = (Item { production: 0, dot: 0 }, analysis.sets.follow[analysis.grammar.start].clone());
    let (mut kernels, mut states) = (vec![vec![start]], vec![State::default()]);
    let (mut pending, mut is_pending) = (VecDeque::from([0]), vec![true]);
    let (mut numbers, mut size) = (FxHashMap::<Vec<_>, usize>::default(), 0);
    while let Some(current) = pending.pop_front() {
        is_pending[current] = false;
        let items = closure(analysis, &kernels[current]);
        size += items.len() - states[current].items.len();
        let mut edges = Vec::new();
        for (symbol, kernel) in successors(analysis, &items) {
            let key = kernel.iter().map(|(item, lookaheads)| (*item, canonical.then(|| lookaheads.clone())));
            let target = *numbers.entry(key.collect()).or_insert(states.len());
            edges.push((symbol, target));
            let mut changed = target == states.len();
            if changed {
                kernels.push(kernel);
                states.push(State::default());
                is_pending.push(false);
            } else {
                kernels[target].iter_mut().zip(&kernel).for_each(|(old, new)| changed |= grow(&mut old.1, &new.1));
            }
            if changed && !std::mem::replace(&mut is_pending[target], true) {
                pending.push_back(target);
            }
        }
        states[current] = State { items, edges };
        let (name, limit) = if canonical { ("LR(1)", MAX_ITEMS) } else { ("LR(0)", MAX_CORE_ITEMS) };
        if states.len() > MAX_STATES || size > limit {
            return Err(format!("the {name} automaton passes the limit of {MAX_STATES} states or {limit} items"));
        }
    }
    Ok(states)
}

/// The items that one nonterminal adds share their lookaheads, so the fixpoint runs over nonterminals.
fn closure(analysis: &Analysis, kernel: &Items) -> Items {
    let (mut order, mut lookaheads) = (Vec::new(), vec![None::<Terminals>; analysis.alternatives.len()]);
    let mut pending = VecDeque::from(kernel.clone());
    let initial = |left: usize, set: Terminals| {
        analysis.alternatives[left].iter().map(move |&production| (Item { production, dot: 0 }, set.clone()))
    };
    while let Some((item, after)) = pending.pop_front() {
        let [Symbol::Nonterminal(next), rest @ ..] = analysis.rest(item) else { continue };
        let set = lookaheads[*next].get_or_insert_with(|| {
            order.push(*next);
            analysis.sets.none.clone()
        });
        // Every production here derives a word, so a new nonterminal's set always grows.
        if grow(set, &analysis.sets.first_of(rest, &after)) {
            let leads_on = |&&production: &&usize| {
                matches!(analysis.grammar.productions[production].right[..], [Symbol::Nonterminal(_), ..])
            };
            pending.extend(
                analysis.alternatives[*next]
                    .iter()
                    .filter(leads_on)
                    .map(|&production| (Item { production, dot: 0 }, set.clone())),
            );
        }
    }
    let added = order.into_iter().flat_map(|left| initial(left, lookaheads[left].take().unwrap_or_default()));
    kernel.iter().cloned().chain(added).collect()
}

/// The kernel after each symbol, in the order in which the items mention the symbols.
fn successors(analysis: &Analysis, items: &Items) -> Vec<(Symbol, Items)> {
    let (mut kernels, mut places) = (Vec::<(Symbol, Items)>::new(), FxHashMap::default());
    for (item, lookaheads) in items {
        let Some(&symbol) = analysis.rest(*item).first() else { continue };
        let place = *places.entry(symbol).or_insert_with(|| {
            kernels.push((symbol, Vec::new()));
            kernels.len() - 1
        });
        kernels[place].1.push((Item { dot: item.dot + 1, ..*item }, lookaheads.clone()));
    }
    kernels.iter_mut().for_each(|(_, kernel)| kernel.sort_by_key(|(item, _)| *item));
    kernels
}
