//! The sequences of pairs that a rule can yield, run through a finite automaton.
//!
//! Silent and inlined rules may be recursive, so the sequences form a context-free language. Its
//! effect on an automaton is still finite: for each rule and entry state, the states it can end in.

use std::collections::{BTreeMap, BTreeSet};

use pest_meta::ast::RuleType;
use pest_meta::optimizer::OptimizedExpr;

use crate::runtime::tree::Role;
use crate::spec::grammar::{Grammar, is_trivia};

/// pest's three ways of running a rule's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Atomicity {
    /// Trivia is skipped, and rules yield pairs.
    Spaced,
    /// Rules yield pairs.
    Compound,
    /// Only `$` and `!` rules yield pairs.
    Atomic,
}

/// A rule's body, as it runs for some caller.
pub(super) type Body<'g> = (&'g str, Atomicity);

/// Whether a call of `name` yields a pair, and how its body runs. `None` for a built-in rule.
pub(super) fn call<'g>(grammar: &'g Grammar, name: &str, caller: Atomicity) -> Option<(bool, Body<'g>)> {
    let (name, rule) = grammar.rules.get_key_value(name)?;
    let (pair, inside) = match rule.kind {
        RuleType::Normal => (caller != Atomicity::Atomic, caller),
        RuleType::Silent => (false, caller),
        RuleType::Atomic => (caller != Atomicity::Atomic, Atomicity::Atomic),
        RuleType::CompoundAtomic => (true, Atomicity::Compound),
        RuleType::NonAtomic => (true, Atomicity::Spaced),
    };
    let forced_atomic = is_trivia(name) && rule.kind != RuleType::CompoundAtomic;
    Some((pair, (name, if forced_atomic { Atomicity::Atomic } else { inside })))
}

/// A deterministic automaton over the names of rules.
pub(super) trait Automaton {
    type State: Clone + Ord;

    fn step(&self, state: &Self::State, rule: &str) -> Self::State;
}

/// States that can be reached, each with a shortest known sequence of pairs that reaches it.
pub(super) type Reached<'g, S> = BTreeMap<S, Vec<&'g str>>;

/// Every state that the children of `body` can drive an automaton to.
pub(super) fn run<'g, A: Automaton>(
    grammar: &'g Grammar,
    role: &dyn Fn(&str) -> Role,
    automaton: &A,
    body: Body<'g>,
    start: A::State,
) -> Reached<'g, A::State> {
    let mut runner =
        Runner { grammar, role, automaton, summaries: BTreeMap::new(), visited: BTreeSet::new(), changed: true };
    let mut reached = Reached::new();
    while std::mem::take(&mut runner.changed) {
        runner.visited.clear();
        reached = runner.summary(body, &start);
    }
    reached
}

struct Runner<'r, 'g, A: Automaton> {
    grammar: &'g Grammar,
    role: &'r dyn Fn(&str) -> Role,
    automaton: &'r A,
    summaries: BTreeMap<(Body<'g>, A::State), Reached<'g, A::State>>,
    /// The summaries that this round has brought up to date, or is working on.
    visited: BTreeSet<(Body<'g>, A::State)>,
    changed: bool,
}

impl<'g, A: Automaton> Runner<'_, 'g, A> {
    fn summary(&mut self, body: Body<'g>, entry: &A::State) -> Reached<'g, A::State> {
        let key = (body, entry.clone());
        if self.visited.insert(key.clone()) {
            let exits =
                self.expression(&self.grammar.rules[body.0].body, body.1, Reached::from([(entry.clone(), Vec::new())]));
            self.changed |= merge(self.summaries.entry(key.clone()).or_default(), exits);
        }
        self.summaries.get(&key).cloned().unwrap_or_default()
    }

    fn expression(
        &mut self,
        expr: &'g OptimizedExpr,
        mode: Atomicity,
        mut from: Reached<'g, A::State>,
    ) -> Reached<'g, A::State> {
        use OptimizedExpr::*;
        match expr {
            Ident(name) => self.rule(name, mode, from),
            Seq(first, second) => {
                let between = self.expression(first, mode, from);
                let between = self.trivia(mode, between);
                self.expression(second, mode, between)
            }
            Choice(first, second) => {
                let mut either = self.expression(first, mode, from.clone());
                merge(&mut either, self.expression(second, mode, from));
                either
            }
            Opt(inner) => {
                let present = self.expression(inner, mode, from.clone());
                merge(&mut from, present);
                from
            }
            Rep(inner) | RepOnce(inner) => {
                let once = self.expression(inner, mode, from.clone());
                let mut repeated = self.closure(once, |runner, reached| {
                    let between = runner.trivia(mode, reached);
                    runner.expression(inner, mode, between)
                });
                if let Rep(_) = expr {
                    merge(&mut repeated, from);
                }
                repeated
            }
            Push(inner) | NodeTag(inner, _) | RestoreOnErr(inner) => self.expression(inner, mode, from),
            PosPred(_) | NegPred(_) | Str(_) | Insens(_) | Range(..) | PeekSlice(..) | Skip(_) | PushLiteral(_) => from,
        }
    }

    fn rule(&mut self, name: &str, mode: Atomicity, from: Reached<'g, A::State>) -> Reached<'g, A::State> {
        let Some((pair, body)) = call(self.grammar, name, mode) else { return from };
        let role = if pair { (self.role)(name) } else { Role::Spliced };
        if role == Role::Skipped {
            return from;
        }
        let mut reached = Reached::new();
        for (state, before) in from {
            let exits = match role {
                Role::Kept => Reached::from([(self.automaton.step(&state, name), vec![body.0])]),
                _ => self.summary(body, &state),
            };
            merge(
                &mut reached,
                exits.into_iter().map(|(exit, pairs)| (exit, [&before[..], &pairs].concat())).collect(),
            );
        }
        reached
    }

    /// White space and comments yield pairs too, unless their rules are silent.
    fn trivia(&mut self, mode: Atomicity, from: Reached<'g, A::State>) -> Reached<'g, A::State> {
        if mode != Atomicity::Spaced {
            return from;
        }
        self.closure(from, |runner, reached| {
            let mut either = runner.rule("WHITESPACE", mode, reached.clone());
            merge(&mut either, runner.rule("COMMENT", mode, reached));
            either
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
