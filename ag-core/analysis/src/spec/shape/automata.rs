//! The automata that child sequences are checked against.

use ag_text::ordered::SortedSet;

use super::yields::Automaton;
use crate::spec::model::{Count, Fixity};

/// Counts children: none, one, or more (2).
pub(super) struct Counter;

impl Automaton for Counter {
    type State = u8;

    fn start(&self) -> u8 {
        0
    }

    fn step(&self, count: &u8, _: &str) -> u8 {
        (count + 1).min(2)
    }
}

/// Shows another automaton only these children.
pub(super) struct Only<'f, A>(pub(super) &'f SortedSet<String>, pub(super) A);

impl<A: Automaton> Automaton for Only<'_, A> {
    type State = A::State;

    fn start(&self) -> A::State {
        self.1.start()
    }

    fn step(&self, state: &A::State, rule: &str) -> A::State {
        if self.0.contains(rule) { self.1.step(state, rule) } else { state.clone() }
    }
}

/// Counts how many of these fields have found a child, one after the other, with any others in between.
pub(super) struct Seeker<'f>(pub(super) Vec<&'f SortedSet<String>>);

impl Automaton for Seeker<'_> {
    type State = usize;

    fn start(&self) -> usize {
        0
    }

    fn step(&self, found: &usize, rule: &str) -> usize {
        found + usize::from(self.0.get(*found).is_some_and(|rules| rules.contains(rule)))
    }
}

/// Counts the ways of dealing children to fields, each given with the rules that it accepts.
#[derive(Clone)]
pub(super) struct Dealer<'f>(pub(super) Vec<(Count, &'f SortedSet<String>)>);

/// Entry `n`: in how many ways (0, 1 or more) the last child went to field `n - 1`.
pub(super) type Ways = Vec<u8>;

impl Dealer<'_> {
    /// The ways in which field `next` can be the next to take a child, or with `next` past the last
    /// field, in which the sequence can end.
    fn ways_to(&self, ways: &Ways, next: usize) -> u8 {
        let passable = self.0[..next].iter().rev().take_while(|(count, _)| *count != Count::One).count();
        ways[next - passable..=next].iter().fold(0, |sum, ways| (sum + ways).min(2))
    }

    pub(super) fn complete_ways(&self, ways: &Ways) -> u8 {
        self.ways_to(ways, self.0.len())
    }

    /// Whether a field can always take every child that it accepts, without looking further.
    pub(super) fn is_greedy(&self) -> bool {
        self.0.iter().enumerate().filter(|(_, (count, _))| *count != Count::One).all(|(field, (_, rules))| {
            let later = &self.0[field + 1..];
            let rivals = later.iter().position(|(count, _)| *count == Count::One).map_or(later, |last| &later[..=last]);
            rivals.iter().all(|(_, theirs)| rules.is_disjoint(theirs))
        })
    }
}

impl Automaton for Dealer<'_> {
    type State = Ways;

    fn start(&self) -> Ways {
        (0..=self.0.len()).map(|position| u8::from(position == 0)).collect()
    }

    fn step(&self, ways: &Ways, rule: &str) -> Ways {
        let to_field = |(field, (count, rules)): (usize, &(Count, &SortedSet<String>))| {
            let again = if *count == Count::Many { ways[field + 1] } else { 0 };
            if rules.contains(rule) { (self.ways_to(ways, field) + again).min(2) } else { 0 }
        };
        std::iter::once(0).chain(self.0.iter().enumerate().map(to_field)).collect()
    }
}

/// Accepts `prefix* operand postfix* (infix prefix* operand postfix*)*`.
pub(super) struct Alternation<'f> {
    pub(super) operands: &'f SortedSet<String>,
    pub(super) operators: Vec<(&'f str, Fixity)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Expects {
    Operand,
    Operator,
    Nothing,
}

impl Alternation<'_> {
    /// How a rule is taken where an operand is due, or where none is. One rule may be an operator in both places.
    pub(super) fn fixity(&self, rule: &str, is_due: bool) -> Option<Fixity> {
        let mut entries = self.operators.iter().filter(|(name, _)| *name == rule).map(|(_, fixity)| *fixity);
        entries.find(|&fixity| (fixity == Fixity::Prefix) == is_due)
    }
}

impl Automaton for Alternation<'_> {
    type State = Expects;

    fn start(&self) -> Expects {
        Expects::Operand
    }

    fn step(&self, expects: &Expects, rule: &str) -> Expects {
        match (expects, self.fixity(rule, *expects == Expects::Operand)) {
            (Expects::Nothing, _) => Expects::Nothing,
            (Expects::Operand, None) if self.operands.contains(rule) => Expects::Operator,
            (_, None) => Expects::Nothing,
            (_, Some(Fixity::Postfix)) => Expects::Operator,
            (_, Some(_)) => Expects::Operand,
        }
    }
}
