//! The sequences of pairs that a rule can yield, run through a finite automaton.
//!
//! Silent and inlined rules may be recursive, so the sequences form a context-free language. Its
//! effect on an automaton is still finite: for each rule and entry state, the states it can end in.

use ag_text::ordered::{SortedMap, SortedSet};

use crate::spec::grammar::{Atomicity, Body, Expr, Grammar};

/// An example is cut off after this many children, since silent rules can double its length at each level.
pub(super) const MAX_EXAMPLE: usize = 40;

/// What a spec makes of the pairs of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// They are nodes, tokens or flat expressions.
    Kept,
    /// They are dropped with their children.
    Skipped,
    /// Their children take their place.
    Spliced,
}

/// The pairs that a grammar yields, as far as a spec keeps them.
#[derive(Clone, Copy)]
pub(super) struct Yields<'r, 'g> {
    pub(super) grammar: &'g Grammar,
    /// By label. Pairs without a role count as kept, so that a check trips over them.
    pub(super) roles: &'r SortedMap<String, Role>,
    /// Whether the pairs of skipped white space and comments count.
    pub(super) has_trivia: bool,
}

/// A deterministic automaton over the labels of pairs.
pub(super) trait Automaton {
    type State: Clone + Ord;

    fn start(&self) -> Self::State;

    fn step(&self, state: &Self::State, rule: &str) -> Self::State;
}

/// States that can be reached, each with a shortest known sequence of pairs that reaches it.
pub(super) type Reached<'g, S> = SortedMap<S, Vec<&'g str>>;

impl<'g> Yields<'_, 'g> {
    /// Every state that the children of `expr` can drive an automaton to.
    pub(super) fn run<A: Automaton>(self, automaton: &A, expr: &Expr, mode: Atomicity) -> Reached<'g, A::State> {
        let mut runner =
            Runner { yields: self, automaton, summaries: SortedMap::new(), visited: SortedSet::new(), changed: true };
        let mut reached = Reached::new();
        while std::mem::take(&mut runner.changed) {
            runner.visited.clear();
            reached = runner.expression(expr, mode, Reached::from([(automaton.start(), Vec::new())]));
        }
        reached
    }

    /// The states of [`Yields::run`] for each of several modes, without their examples.
    pub(super) fn states<A: Automaton>(self, automaton: &A, expr: &Expr, modes: &[Atomicity]) -> Vec<A::State> {
        modes.iter().flat_map(|&mode| self.run(automaton, expr, mode).into_keys()).collect()
    }

    /// What becomes of the pair of a call, and how its body runs.
    pub(super) fn call(self, name: &str, mode: Atomicity) -> (Role, Body<'g>) {
        let (pair, body) = self.grammar.call(name, mode);
        let role = self.roles.get(&self.grammar.rules[name].label).copied().unwrap_or(Role::Kept);
        (if pair { role } else { Role::Spliced }, body)
    }
}

struct Runner<'r, 'g, A: Automaton> {
    yields: Yields<'r, 'g>,
    automaton: &'r A,
    summaries: SortedMap<(Body<'g>, A::State), Reached<'g, A::State>>,
    /// The summaries that this round has brought up to date, or is working on.
    visited: SortedSet<(Body<'g>, A::State)>,
    changed: bool,
}

impl<'g, A: Automaton> Runner<'_, 'g, A> {
    fn summary(&mut self, body: Body<'g>, entry: &A::State) -> Reached<'g, A::State> {
        let key = (body, entry.clone());
        if self.visited.insert(key.clone()) {
            let exits = self.expression(
                &self.yields.grammar.rules[body.0].body,
                body.1,
                Reached::from([(entry.clone(), Vec::new())]),
            );
            self.changed |= merge(self.summaries.entry(key.clone()).or_default(), exits);
        }
        self.summaries.get(&key).cloned().unwrap_or_default()
    }

    fn expression(&mut self, expr: &Expr, mode: Atomicity, mut from: Reached<'g, A::State>) -> Reached<'g, A::State> {
        match expr {
            Expr::Call(name) => self.rule(name, mode, from),
            Expr::Sequence(elements) => elements.iter().enumerate().fold(from, |reached, (at, element)| {
                let reached = if at > 0 { self.trivia(mode, reached) } else { reached };
                self.expression(element, mode, reached)
            }),
            Expr::Choice(alternatives) => alternatives.iter().fold(Reached::new(), |mut any, one| {
                merge(&mut any, self.expression(one, mode, from.clone()));
                any
            }),
            Expr::Optional(inner) => {
                let present = self.expression(inner, mode, from.clone());
                merge(&mut from, present);
                from
            }
            Expr::Repeat(inner) => {
                let once = self.expression(inner, mode, from);
                self.closure(once, |runner, reached| {
                    let between = runner.trivia(mode, reached);
                    runner.expression(inner, mode, between)
                })
            }
            Expr::Push(inner) | Expr::Tag(_, inner) | Expr::Mention(_, inner) => self.expression(inner, mode, from),
            Expr::Look(..) | Expr::Terminal(_) => from,
        }
    }

    fn rule(&mut self, name: &str, mode: Atomicity, from: Reached<'g, A::State>) -> Reached<'g, A::State> {
        let (role, body) = self.yields.call(name, mode);
        if role == Role::Skipped {
            return from;
        }
        let label = self.yields.grammar.rules[name].label.as_str();
        let mut reached = Reached::new();
        for (state, before) in from {
            let exits = match role {
                Role::Kept => Reached::from([(self.automaton.step(&state, label), vec![label])]),
                _ => self.summary(body, &state),
            };
            merge(
                &mut reached,
                exits
                    .into_iter()
                    .map(|(exit, pairs)| (exit, before.iter().copied().chain(pairs).take(MAX_EXAMPLE).collect()))
                    .collect(),
            );
        }
        reached
    }

    /// White space and comments yield pairs too, unless their rules are silent.
    fn trivia(&mut self, mode: Atomicity, from: Reached<'g, A::State>) -> Reached<'g, A::State> {
        if mode != Atomicity::Spaced || !self.yields.has_trivia {
            return from;
        }
        self.closure(from, |runner, reached| {
            runner.yields.grammar.trivia().fold(Reached::new(), |mut any, name| {
                merge(&mut any, runner.rule(name, mode, reached.clone()));
                any
            })
        })
    }

    fn closure(
        &mut self,
        mut reached: Reached<'g, A::State>,
        mut again: impl FnMut(&mut Self, Reached<'g, A::State>) -> Reached<'g, A::State>,
    ) -> Reached<'g, A::State> {
        loop {
            let next = again(self, reached.clone());
            if !merge(&mut reached, next) {
                return reached;
            }
        }
    }
}

/// Returns whether `more` added a state or a shorter way to one.
fn merge<'g, S: Ord>(reached: &mut Reached<'g, S>, more: Reached<'g, S>) -> bool {
    let mut changed = false;
    for (state, pairs) in more {
        if reached.get(&state).is_none_or(|known| pairs.len() < known.len()) {
            reached.insert(state, pairs);
            changed = true;
        }
    }
    changed
}
