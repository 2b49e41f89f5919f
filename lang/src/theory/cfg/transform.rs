//! Transformations that keep a grammar's language. Every result is reduced.

use clap::ValueEnum;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::context::to_lr1;
use super::draft::{Draft, Right, bounded, reduced};
use super::grammar::Grammar;
use super::grammar::Symbol::{self, Nonterminal, Terminal};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Transformation {
    /// Remove unproductive and unreachable symbols
    Reduce,
    /// Remove empty rules
    #[value(alias = "epsilon")]
    Empty,
    /// Remove chain rules
    #[value(alias = "unit")]
    Chain,
    /// Remove left recursion, direct or not
    LeftRecursion,
    /// Factor out common prefixes
    LeftFactor,
    /// Chomsky normal form
    #[value(alias = "cnf")]
    Chomsky,
    /// Greibach normal form
    #[value(alias = "gnf")]
    Greibach,
    /// From LR(k) to LR(1), by extracting and propagating right contexts
    #[value(alias = "lr(1)")]
    Lr1,
}

type Done = Result<(), String>;

impl Transformation {
    pub fn apply(self, grammar: &Grammar) -> Result<Grammar, String> {
        let steps: &[fn(&mut Draft) -> Done] = match self {
            Self::Reduce => return reduced(grammar),
            Self::Empty => &[remove_empty],
            Self::Chain => &[remove_chains],
            Self::LeftRecursion => &[remove_left_recursion],
            Self::LeftFactor => &[left_factor],
            Self::Lr1 => &[to_lr1],
            // Splitting first keeps the removal of empty rules linear.
            Self::Chomsky => &[split, remove_empty, remove_chains, |draft| lift_terminals(draft, 0)],
            Self::Greibach => &[remove_left_recursion, remove_empty, expand_heads, |draft| lift_terminals(draft, 1)],
        };
        let mut draft = Draft::of(grammar)?;
        for step in steps {
            step(&mut draft)?;
            draft.tidy()?;
        }
        Ok(draft.grammar())
    }
}

/// Only a start symbol that is on no right side keeps an empty rule.
fn remove_empty(draft: &mut Draft) -> Done {
    let nullable = draft.grammar().nullable();
    for left in 0..draft.rules.len() {
        let mut rights = Vec::new();
        for right in &draft.rules[left] {
            let mut variants = vec![Right::new()];
            for &symbol in right {
                let vanishes = symbol.nonterminal().is_some_and(|n| nullable[n]);
                let without = if vanishes { variants.clone() } else { Vec::new() };
                variants = bounded(variants.into_iter().update(|it| it.push(symbol)).chain(without), 0)?;
            }
            rights.extend(variants);
            if rights.len() > 2 * draft.rules[left].len() {
                rights = bounded(rights, 0)?;
            }
        }
        draft.set(left, rights.into_iter().filter(|right| !right.is_empty() && right[..] != [Nonterminal(left)]))?;
    }
    let start = draft.frame.start;
    if nullable[start] {
        let mut rights = draft.rules[start].clone();
        if draft.rules.iter().flatten().flatten().contains(&Nonterminal(start)) {
            draft.frame.start = draft.add_like(start)?;
            rights = vec![vec![Nonterminal(start)]];
        }
        draft.set(draft.frame.start, rights.into_iter().chain([Right::new()]))?;
    }
    Ok(())
}

/// The nonterminals that one or more steps lead to, where `step` picks symbols from a right side.
fn reached(rules: &[Vec<Right>], from: usize, step: impl Fn(&[Symbol]) -> &[Symbol]) -> Vec<bool> {
    let (mut found, mut pending) = (vec![false; rules.len()], vec![from]);
    while let Some(left) = pending.pop() {
        let next = rules[left].iter().flat_map(|right| step(right)).filter_map(|symbol| symbol.nonterminal());
        pending.extend(next.filter(|&next| !std::mem::replace(&mut found[next], true)));
    }
    found
}

fn remove_chains(draft: &mut Draft) -> Done {
    let is_chain = |right: &[Symbol]| matches!(right, [Nonterminal(_)]);
    let old = draft.rules.clone();
    for left in 0..old.len() {
        let found = reached(&old, left, |right| if is_chain(right) { right } else { &[] });
        let sources = std::iter::once(left).chain(found.into_iter().positions(|found| found));
        draft.set(left, sources.flat_map(|source| &old[source]).filter(|right| !is_chain(right)).cloned())?;
    }
    Ok(())
}

/// Empty and chain rules can hide recursion from Paull's algorithm. They are removed only if they do.
fn remove_left_recursion(draft: &mut Draft) -> Done {
    let mut attempt = draft.clone();
    if paull(&mut attempt).is_ok() && !is_left_recursive(&attempt.grammar()) {
        *draft = attempt;
        return Ok(());
    }
    remove_empty(draft)?;
    draft.tidy()?;
    remove_chains(draft)?;
    draft.tidy()?;
    paull(draft)
}

pub(crate) fn is_left_recursive(grammar: &Grammar) -> bool {
    let (nullable, mut rules) = (grammar.nullable(), vec![Vec::new(); grammar.nonterminals.len()]);
    grammar.productions.iter().for_each(|production| rules[production.left].push(production.right.clone()));
    let solid = |symbol: &Symbol| !symbol.nonterminal().is_some_and(|n| nullable[n]);
    (0..rules.len()).any(|left| {
        reached(&rules, left, |right| right.iter().position(solid).map_or(right, |last| &right[..=last]))[left]
    })
}

fn paull(draft: &mut Draft) -> Done {
    for left in 0..draft.rules.len() {
        for earlier in 0..left {
            let begins = draft.rules[left].iter().any(|right| right.first() == Some(&Nonterminal(earlier)));
            if begins && reached(&draft.rules, earlier, |right| right.get(..1).unwrap_or_default())[left] {
                draft.substitute(left, earlier)?;
            }
        }
        let rights = draft.rules[left].iter().filter(|right| right[..] != [Nonterminal(left)]).cloned();
        let (recursive, others): (Vec<_>, Vec<_>) = rights.partition(|right| right.first() == Some(&Nonterminal(left)));
        if recursive.is_empty() {
            draft.set(left, others)?;
        } else {
            let tail = draft.add_like(left)?;
            let continued = |right: &[Symbol]| [right, &[Nonterminal(tail)]].concat();
            draft.set(left, others.iter().map(|right| continued(right)))?;
            draft.set(tail, recursive.iter().map(|right| continued(&right[1..])).chain([Right::new()]))?;
        }
    }
    Ok(())
}

fn left_factor(draft: &mut Draft) -> Done {
    let mut left = 0;
    while let Some(rights) = draft.rules.get(left) {
        let rights = bounded(rights.clone(), 0)?;
        let groups = rights.iter().into_group_map_by(|right| right.first());
        let mut factored = Vec::new();
        for group in rights.iter().map(|right| right.first()).unique().map(|head| &groups[&head]) {
            let shared = (0..group[0].len()).take_while(|&i| group.iter().map(|it| it.get(i)).all_equal()).count();
            let mut right = group[0][..shared].to_vec();
            if group.len() > 1 {
                let tail = draft.add_like(left)?;
                draft.set(tail, group.iter().map(|right| right[shared..].to_vec()))?;
                right.push(Nonterminal(tail));
            }
            factored.push(right);
        }
        draft.set(left, factored)?;
        left += 1;
    }
    Ok(())
}

/// Leaves at most two symbols on each right side.
fn split(draft: &mut Draft) -> Done {
    let mut pairs = FxHashMap::default();
    for left in 0..draft.rules.len() {
        let mut rights = draft.rules[left].clone();
        for right in &mut rights {
            while right.len() > 2 {
                let pair = right.split_off(right.len() - 2);
                if !pairs.contains_key(&pair) {
                    let new = draft.add_like(left)?;
                    draft.set(new, [pair.clone()])?;
                    pairs.insert(pair.clone(), new);
                }
                right.push(Nonterminal(pairs[&pair]));
            }
        }
        draft.set(left, rights)?;
    }
    Ok(())
}

/// In right sides of several symbols, gives each terminal after the first `kept` a nonterminal.
fn lift_terminals(draft: &mut Draft, kept: usize) -> Done {
    let mut lifted = FxHashMap::default();
    for left in 0..draft.rules.len() {
        let mut rights = draft.rules[left].clone();
        for symbol in rights.iter_mut().filter(|right| right.len() > 1).flat_map(|right| &mut right[kept..]) {
            let Terminal(terminal) = *symbol else { continue };
            if let std::collections::hash_map::Entry::Vacant(entry) = lifted.entry(terminal) {
                let text = &draft.frame.terminals[terminal];
                let is_word = text.chars().all(|c| c.is_ascii_alphanumeric());
                let name = if is_word { format!("T_{text}") } else { format!("T{}", terminal + 1) };
                let new = *entry.insert(draft.add(&name)?);
                draft.set(new, [vec![*symbol]])?;
            }
            *symbol = Nonterminal(lifted[&terminal]);
        }
        draft.set(left, rights)?;
    }
    Ok(())
}

/// Makes every right side begin with a terminal. It ends because there is no left recursion.
fn expand_heads(draft: &mut Draft) -> Done {
    let head = |rights: &[Right]| rights.iter().find_map(|right| right.first()?.nonterminal());
    let mut pending = (0..draft.rules.len()).collect_vec();
    while let Some(&left) = pending.last() {
        match head(&draft.rules[left]) {
            Some(inner) if head(&draft.rules[inner]).is_some() => pending.push(inner),
            Some(inner) => draft.substitute(left, inner)?,
            None => drop(pending.pop()),
        }
    }
    Ok(())
}
