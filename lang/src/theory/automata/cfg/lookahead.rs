//! FIRST and FOLLOW for k terminals of lookahead, in rounds: each is computed from the sets of the one before.

use std::cell::Cell;
use std::collections::BTreeSet;

use super::analysis::Analysis;
use super::columns::Word;
use super::grammar::{Production, Symbol};

pub const MAX_STEPS: usize = 3_000_000;

pub type Words = BTreeSet<Word>;

pub struct Lookaheads<'a> {
    pub analysis: &'a Analysis,
    pub k: usize,
    /// Each round has a set for each nonterminal. The last is the first that equals the next.
    pub first_rounds: Vec<Vec<Words>>,
    pub follow_rounds: Vec<Vec<Words>>,
    steps: Cell<usize>,
    limit: usize,
}

impl<'a> Lookaheads<'a> {
    /// All that is done with them may take `limit` steps.
    pub fn of(analysis: &'a Analysis, k: usize, limit: usize) -> Result<Self, String> {
        let (grammar, none) = (&analysis.grammar, vec![Words::new(); analysis.alternatives.len()]);
        let (first_rounds, mut follow) = (vec![none.clone()], none);
        for start in
            [grammar.start].into_iter().chain(analysis.start().nonterminal()).filter(|&it| analysis.reachable[it])
        {
            follow[start].insert(vec![grammar.end()]);
        }
        let mut sets = Self { analysis, k, first_rounds, follow_rounds: vec![follow], steps: Cell::new(0), limit };
        let productions = || analysis.alternatives.iter().flatten().map(|&number| &grammar.productions[number]);
        loop {
            let mut next = sets.copy(sets.first())?;
            for Production { left, right, .. } in productions() {
                next[*left].extend(sets.first_of(right, &Words::from([Word::new()]))?);
            }
            if next[..grammar.start] == sets.first()[..grammar.start] {
                break;
            }
            sets.first_rounds.push(next);
        }
        loop {
            let mut next = sets.copy(sets.follow())?;
            for Production { left, right, .. } in productions().filter(|it| analysis.reachable[it.left]) {
                for (at, symbol) in right.iter().enumerate() {
                    if let Symbol::Nonterminal(inner) = *symbol {
                        next[inner].extend(sets.first_of(&right[at + 1..], &sets.follow()[*left])?);
                    }
                }
            }
            if next == sets.follow() {
                return Ok(sets);
            }
            sets.follow_rounds.push(next);
        }
    }

    pub fn first(&self) -> &[Words] {
        &self.first_rounds[self.first_rounds.len() - 1]
    }

    pub fn follow(&self) -> &[Words] {
        &self.follow_rounds[self.follow_rounds.len() - 1]
    }

    pub fn spend(&self, steps: usize) -> Result<(), String> {
        self.steps.set(self.steps.get() + steps);
        match self.steps.get() > self.limit {
            true => Err(format!("the sets for k = {} pass the limit of {} steps", self.k, self.limit)),
            false => Ok(()),
        }
    }

    fn copy(&self, sets: &[Words]) -> Result<Vec<Words>, String> {
        self.spend(sets.iter().map(|set| set.len() + 1).sum()).map(|()| sets.to_vec())
    }

    /// The first k terminals of what `symbols` derive, followed by one of `after`.
    pub fn first_of(&self, symbols: &[Symbol], after: &Words) -> Result<Words, String> {
        let (mut whole, mut short) = (Words::new(), Words::from([Word::new()]));
        for at in 0..=symbols.len() {
            let single = Words::from_iter(symbols.get(at).and_then(|it| it.terminal()).map(|terminal| vec![terminal]));
            let next = match symbols.get(at) {
                _ if short.is_empty() => break,
                Some(Symbol::Terminal(_)) => &single,
                Some(&Symbol::Nonterminal(number)) => &self.first()[number],
                None => after,
            };
            self.spend(1 + short.len() * next.len())?;
            for start in std::mem::take(&mut short) {
                for more in next {
                    let word = Word::from_iter(start.iter().chain(more).take(self.k).copied());
                    if word.len() == self.k || at == symbols.len() { &mut whole } else { &mut short }.insert(word);
                }
            }
        }
        Ok(whole)
    }
}
