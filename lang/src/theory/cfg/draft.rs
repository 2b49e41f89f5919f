//! A grammar that is being rewritten, kept within a limit on its size.

use itertools::Itertools;

use super::grammar::{Grammar, Production, Symbol};

const MAX_SIZE: usize = 100_000;
const MAX_NONTERMINALS: usize = 2_000;

pub(super) type Right = Vec<Symbol>;

#[derive(Clone)]
pub(super) struct Draft {
    /// The symbols and the start; it has no productions.
    pub(super) frame: Grammar,
    pub(super) rules: Vec<Vec<Right>>,
    size: usize,
}

/// The grammar without unproductive and then unreachable productions.
pub(super) fn reduced(grammar: &Grammar) -> Result<Grammar, String> {
    let alternatives = grammar.alternatives();
    if alternatives[grammar.start].is_empty() {
        return Err(format!("the language is empty: `{}` derives no word", grammar.nonterminals[grammar.start]));
    }
    let kept = alternatives.iter().zip(grammar.reachable(&alternatives)).filter(|(_, reached)| *reached);
    let productions = kept.flat_map(|(numbers, _)| numbers).map(|&number| grammar.productions[number].clone());
    Ok(Grammar { productions: productions.collect(), ..grammar.clone() })
}

/// Collects distinct right sides, unless they pass the limit together with `used` other symbols.
pub(super) fn bounded(rights: impl IntoIterator<Item = Right>, used: usize) -> Result<Vec<Right>, String> {
    let mut size = used;
    let checked = rights.into_iter().unique().map(|right| {
        size += right.len() + 1;
        if size > MAX_SIZE { Err(too_large()) } else { Ok(right) }
    });
    checked.collect()
}

fn too_large() -> String {
    format!("the result passes the limit of {MAX_SIZE} symbols")
}

fn size(rights: &[Right]) -> usize {
    rights.iter().map(|right| right.len() + 1).sum()
}

impl Draft {
    /// Precedence is dropped, as it speaks of productions that may not survive.
    pub(super) fn of(grammar: &Grammar) -> Result<Self, String> {
        let mut frame = reduced(grammar)?;
        frame.levels.clear();
        let mut rules = vec![Vec::new(); frame.nonterminals.len()];
        frame.productions.drain(..).for_each(|production| rules[production.left].push(production.right));
        Self { size: rules.iter().map(|rights| size(rights)).sum(), frame, rules }.check().cloned()
    }

    fn check(&self) -> Result<&Self, String> {
        if self.rules.len() > MAX_NONTERMINALS {
            return Err(format!("the result passes the limit of {MAX_NONTERMINALS} nonterminals"));
        }
        Ok(self)
    }

    pub(super) fn grammar(&self) -> Grammar {
        let productions = self.rules.iter().enumerate().flat_map(|(left, rights)| {
            rights.iter().map(move |right| Production { left, right: right.clone(), precedence: None })
        });
        Grammar { productions: productions.collect(), ..self.frame.clone() }
    }

    /// Drops what has become useless.
    pub(super) fn tidy(&mut self) -> Result<(), String> {
        *self = Self::of(&self.grammar())?;
        Ok(())
    }

    pub(super) fn set(&mut self, left: usize, rights: impl IntoIterator<Item = Right>) -> Result<(), String> {
        self.size -= size(&self.rules[left]);
        self.rules[left] = bounded(rights, self.size)?;
        self.size += size(&self.rules[left]);
        Ok(())
    }

    /// For a step that is about to make this many right sides.
    pub(super) fn require_room(&self, rights: usize) -> Result<(), String> {
        if self.size + rights > MAX_SIZE { Err(too_large()) } else { Ok(()) }
    }

    /// A new nonterminal without productions.
    pub(super) fn add(&mut self, name: &str) -> Result<usize, String> {
        self.frame.nonterminals.push(self.frame.fresh(name));
        self.rules.push(Vec::new());
        Ok(self.check()?.rules.len() - 1)
    }

    /// A new nonterminal that is named after another: with a prime, or failing that with a number.
    pub(super) fn add_like(&mut self, other: usize) -> Result<usize, String> {
        let base = &self.frame.nonterminals[other];
        let mut names = std::iter::once(format!("{base}'")).chain((2..).map(|n| format!("{base}'{n}")));
        let taken: rustc_hash::FxHashSet<_> = self.frame.nonterminals.iter().collect();
        let name = names.find(|name| !taken.contains(name)).unwrap_or_default();
        self.add(&name)
    }

    /// Puts the right sides of `inner` wherever it begins a right side of `left`.
    pub(super) fn substitute(&mut self, left: usize, inner: usize) -> Result<(), String> {
        let (heads, empty) = (self.rules[inner].clone(), [Right::new()]);
        let rights = self.rules[left].clone();
        let rewritten = rights.iter().flat_map(|right| {
            let begins = right.first() == Some(&Symbol::Nonterminal(inner));
            let (heads, tail) = if begins { (&heads[..], &right[1..]) } else { (&empty[..], &right[..]) };
            heads.iter().map(move |head| [head, tail].concat())
        });
        self.set(left, rewritten)
    }
}
