//! From LR(k) to LR(1), as Petter does it: a reduction that needs more lookahead is put off by one terminal.
//!
//! `<x/C>` derives what `C` derives after a first `x`, and `<A x>` what `A x` derives.

use std::collections::BTreeSet;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::analysis::Analysis;
use super::draft::{Draft, Right};
use super::grammar::Symbol::{self, Nonterminal, Terminal};
use super::lookahead::{Lookaheads, MAX_STEPS};
use super::{lr, lrk};

const MAX_K: usize = 4;
const MAX_ROUNDS: usize = 12;

/// Pairs of a nonterminal and a terminal before which it cannot be reduced.
type Conflicting = BTreeSet<(usize, usize)>;

pub(super) fn to_lr1(draft: &mut Draft) -> Result<(), String> {
    for round in 0..MAX_ROUNDS {
        let analysis = Analysis::of(draft.grammar())?;
        let table = lr::canonical(&analysis)?;
        let reductions = table.conflicts.iter().flat_map(|conflict| {
            let complete = conflict.items.iter().filter(|item| analysis.rest(**item).is_empty());
            complete.map(|item| (analysis.grammar.productions[item.production].left, conflict.lookahead))
        });
        let conflicting: Conflicting = reductions.collect();
        if conflicting.is_empty() {
            return Ok(());
        }
        if round == 0 {
            require_lrk(&analysis)?;
        }
        let conflicting = with_parents(&analysis, conflicting);
        Extraction { analysis: &analysis, conflicting: &conflicting, made: FxHashMap::default() }.apply(draft)?;
        Propagation { conflicting: &conflicting, made: FxHashMap::default() }.apply(draft)?;
        draft.tidy()?;
    }
    Err(format!("conflicts remain after the limit of {MAX_ROUNDS} rounds"))
}

fn require_lrk(analysis: &Analysis) -> Result<(), String> {
    for k in 2..=MAX_K {
        if lrk::table(&Lookaheads::of(analysis, k, MAX_STEPS)?)?.conflicts.is_empty() {
            return Ok(());
        }
    }
    Err(format!("is not LR(k) for any k up to the limit of {MAX_K}"))
}

/// What can end with a conflicting nonterminal is conflicting too.
fn with_parents(analysis: &Analysis, mut conflicting: Conflicting) -> Conflicting {
    let mut pending = Vec::from_iter(conflicting.clone());
    while let Some((inner, terminal)) = pending.pop() {
        for production in &analysis.grammar.productions[1..] {
            let is_solid = |symbol: &Symbol| !symbol.nonterminal().is_some_and(|it| analysis.sets.nullable[it]);
            let end = &production.right[production.right.iter().rposition(is_solid).unwrap_or(0)..];
            let pair = (production.left, terminal);
            if end.contains(&Nonterminal(inner))
                && analysis.sets.follow[pair.0].contains(terminal)
                && conflicting.insert(pair)
            {
                pending.push(pair);
            }
        }
    }
    conflicting
}

fn fresh(draft: &mut Draft, nonterminal: usize, terminal: usize, is_extracted: bool) -> Result<usize, String> {
    let name = draft.frame.nonterminals[nonterminal].replace(['<', '>'], "");
    let text =
        Some(draft.frame.terminals[terminal].clone()).filter(|text| text.chars().all(|c| c.is_ascii_alphanumeric()));
    let text = text.unwrap_or_else(|| format!("t{}", terminal + 1));
    draft.add(&if is_extracted { format!("<{text}/{name}>") } else { format!("<{name} {text}>") })
}

/// Brings the terminal after each conflicting nonterminal into the rule.
struct Extraction<'e> {
    analysis: &'e Analysis,
    conflicting: &'e Conflicting,
    made: FxHashMap<(usize, usize), usize>,
}

impl Extraction<'_> {
    fn apply(mut self, draft: &mut Draft) -> Result<(), String> {
        let (original, mut left) = (draft.rules.clone(), 0);
        while left < draft.rules.len() {
            let (mut pending, mut done) = (Vec::from_iter(draft.rules[left].iter().rev().cloned()), Vec::new());
            while let Some(right) = pending.pop() {
                let Some(at) = (1..right.len()).find(|&at| self.hides_conflict(&right, at, original.len())) else {
                    done.push(right);
                    continue;
                };
                let (before, Nonterminal(next), after) = (&right[..at], right[at], &right[at + 1..]) else { continue };
                pending.extend(self.analysis.sets.nullable[next].then(|| [before, after].concat()));
                for terminal in self.analysis.sets.first[next].ones().rev() {
                    let rest = self.after(draft, &original, next, terminal)?;
                    pending.push([before, &[Terminal(terminal), Nonterminal(rest)], after].concat());
                }
                draft.require_room(pending.len() + done.len())?;
            }
            draft.set(left, done)?;
            left += 1;
        }
        Ok(())
    }

    /// Nonterminals from `known` on are new, and have to wait for the next round.
    fn hides_conflict(&self, right: &[Symbol], at: usize, known: usize) -> bool {
        let is_known = |symbol: &&Symbol| symbol.nonterminal().is_none_or(|number| number < known);
        let (Nonterminal(before), Nonterminal(_)) = (right[at - 1], right[at]) else { return false };
        let rest = Vec::from_iter(right[at..].iter().take_while(is_known).copied());
        let first = self.analysis.sets.first_of(&rest, &self.analysis.sets.none);
        let vanishes = rest.first().and_then(|it| it.nonterminal()).is_some_and(|it| self.analysis.sets.nullable[it]);
        self.conflicting.range((before, 0)..(before + 1, 0)).any(|pair| vanishes || first.contains(pair.1))
    }

    /// `<terminal/nonterminal>`, with its rules and those of all that they need.
    fn after(
        &mut self,
        draft: &mut Draft,
        original: &[Vec<Right>],
        nonterminal: usize,
        terminal: usize,
    ) -> Result<usize, String> {
        let mut pending = Vec::new();
        let mut name = |draft: &mut Draft, pending: &mut Vec<(usize, usize)>, inner: usize| {
            if let Some(&known) = self.made.get(&(inner, terminal)) {
                return Ok::<_, String>(known);
            }
            let new = fresh(draft, inner, terminal, true)?;
            self.made.insert((inner, terminal), new);
            pending.push((inner, new));
            Ok(new)
        };
        let wanted = name(draft, &mut pending, nonterminal)?;
        while let Some((old, new)) = pending.pop() {
            let mut rights = Vec::new();
            for right in &original[old] {
                for (at, &symbol) in right.iter().enumerate() {
                    let Nonterminal(inner) = symbol else {
                        rights.extend((symbol == Terminal(terminal)).then(|| right[at + 1..].to_vec()));
                        break;
                    };
                    if self.analysis.sets.first[inner].contains(terminal) {
                        rights.push([&[Nonterminal(name(draft, &mut pending, inner)?)], &right[at + 1..]].concat());
                    }
                    if !self.analysis.sets.nullable[inner] {
                        break;
                    }
                }
            }
            draft.set(new, rights)?;
        }
        Ok(wanted)
    }
}

/// Joins each conflicting nonterminal with the terminal after it.
struct Propagation<'p> {
    conflicting: &'p Conflicting,
    made: FxHashMap<(usize, usize), usize>,
}

impl Propagation<'_> {
    fn apply(mut self, draft: &mut Draft) -> Result<(), String> {
        let (original, mut left) = (draft.rules.clone(), 0);
        while left < draft.rules.len() {
            let mut rights = draft.rules[left].clone();
            for right in &mut rights {
                for at in (1..right.len()).rev() {
                    let (Nonterminal(inner), Terminal(terminal)) = (right[at - 1], right[at]) else { continue };
                    if !self.conflicting.contains(&(inner, terminal)) {
                        continue;
                    }
                    if let Entry::Vacant(entry) = self.made.entry((inner, terminal)) {
                        let new = fresh(draft, inner, terminal, false)?;
                        draft.set(
                            new,
                            original[inner].iter().map(|right| [right, &[Terminal(terminal)][..]].concat()),
                        )?;
                        entry.insert(new);
                    }
                    right.splice(at - 1..=at, [Nonterminal(self.made[&(inner, terminal)])]);
                }
            }
            draft.set(left, rights)?;
            left += 1;
        }
        Ok(())
    }
}
