//! Nullable, FIRST and FOLLOW, as least fixpoints.

use fixedbitset::FixedBitSet;

use super::grammar::{Grammar, Production, Symbol};

/// A set of terminals, perhaps with the end marker.
pub type Terminals = FixedBitSet;

/// Adds `more` to `set`, and tells whether it grew.
pub(super) fn grow(set: &mut Terminals, more: &Terminals) -> bool {
    let grows = !more.is_subset(set);
    set.union_with(more);
    grows
}

pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<Terminals>,
    pub follow: Vec<Terminals>,
    pub(super) none: Terminals,
}

impl Sets {
    /// Only the given productions count, and for FOLLOW only those of reachable nonterminals.
    pub(super) fn of(grammar: &Grammar, alternatives: &[Vec<usize>], reachable: &[bool]) -> Self {
        let none = Terminals::with_capacity(grammar.end() + 1);
        let empty = vec![none.clone(); grammar.nonterminals.len()];
        let mut sets = Self { nullable: grammar.nullable(), first: empty.clone(), follow: empty, none };
        let productions = || alternatives.iter().flatten().map(|&number| &grammar.productions[number]);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for Production { left, right, .. } in productions().rev() {
                let first = sets.first_of(right, &sets.none);
                changed |= grow(&mut sets.first[*left], &first);
            }
        }
        sets.follow[grammar.start].insert(grammar.end());
        changed = true;
        while std::mem::take(&mut changed) {
            for Production { left, right, .. } in productions().filter(|production| reachable[production.left]) {
                let mut after = sets.follow[*left].clone();
                for &symbol in right.iter().rev() {
                    changed |= symbol.nonterminal().is_some_and(|n| grow(&mut sets.follow[n], &after));
                    after = sets.first_of(&[symbol], &after);
                }
            }
        }
        sets
    }

    /// What can come first in `symbols` followed by one of `after`.
    pub(super) fn first_of(&self, symbols: &[Symbol], after: &Terminals) -> Terminals {
        let mut first = self.none.clone();
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(number) => first.insert(number),
                Symbol::Nonterminal(number) => first.union_with(&self.first[number]),
            }
            if !symbol.nonterminal().is_some_and(|number| self.nullable[number]) {
                return first;
            }
        }
        first.union_with(after);
        first
    }
}
