//! A context-free grammar, which of its symbols are of use, and its printed form.

use std::fmt;

use ag_text::ordered::Ordered;
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(usize),
    Nonterminal(usize),
}

impl Symbol {
    pub fn nonterminal(self) -> Option<usize> {
        if let Self::Nonterminal(number) = self { Some(number) } else { None }
    }

    pub fn terminal(self) -> Option<usize> {
        if let Self::Terminal(number) = self { Some(number) } else { None }
    }
}

#[derive(Clone, Copy)]
pub enum Associativity {
    Left,
    Right,
    None,
    /// Two operators of the level stay in conflict.
    Unknown,
}

#[derive(Clone)]
pub struct Production {
    pub left: usize,
    pub right: Vec<Symbol>,
    /// What `%prec` names.
    pub precedence: Option<String>,
}

#[derive(Clone)]
pub struct Grammar {
    pub terminals: Vec<String>,
    pub nonterminals: Vec<String>,
    pub productions: Vec<Production>,
    /// The precedence declarations, loosest first.
    pub levels: Vec<(Associativity, Vec<String>)>,
    pub start: usize,
}

impl Grammar {
    /// The number of the end marker, which follows the terminals.
    pub fn end(&self) -> usize {
        self.terminals.len()
    }

    /// The nonterminals that derive a word; without `terminals`, the empty word.
    fn deriving(&self, terminals: bool) -> Vec<bool> {
        let mut found = vec![false; self.nonterminals.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for Production { left, right, .. } in self.productions.iter().rev() {
                if !found[*left] && right.iter().all(|symbol| symbol.nonterminal().map_or(terminals, |n| found[n])) {
                    (found[*left], changed) = (true, true);
                }
            }
        }
        found
    }

    pub fn nullable(&self) -> Vec<bool> {
        self.deriving(false)
    }

    pub fn productive(&self) -> Vec<bool> {
        self.deriving(true)
    }

    /// For each nonterminal, its productions that derive a word.
    pub fn alternatives(&self) -> Vec<Vec<usize>> {
        let productive = self.productive();
        let mut alternatives = vec![Vec::new(); productive.len()];
        for (number, production) in self.productions.iter().enumerate() {
            if production.right.iter().filter_map(|symbol| symbol.nonterminal()).all(|n| productive[n]) {
                alternatives[production.left].push(number);
            }
        }
        alternatives
    }

    /// The nonterminals that the start reaches through the given productions.
    pub fn reachable(&self, alternatives: &[Vec<usize>]) -> Vec<bool> {
        let (mut found, mut pending) = (vec![false; self.nonterminals.len()], vec![self.start]);
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut found[next], true) {
                let symbols = alternatives[next].iter().flat_map(|&number| &self.productions[number].right);
                pending.extend(symbols.filter_map(|symbol| symbol.nonterminal()));
            }
        }
        found
    }

    /// `base` with as many primes as make it new.
    pub fn fresh(&self, base: &str) -> String {
        let mut name = base.to_owned();
        while self.nonterminals.contains(&name) {
            name.push('\'');
        }
        name
    }

    /// The level of an operator; a higher one binds tighter.
    pub fn level(&self, operator: &str) -> Option<usize> {
        self.levels.iter().position(|(_, names)| names.iter().any(|name| name == operator))
    }
}

pub fn quoted(text: &str) -> String {
    if text.contains('"') { format!("'{text}'") } else { format!("\"{text}\"") }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (associativity, names) in &self.levels {
            let keyword = match associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::None => "nonassoc",
                Associativity::Unknown => "precedence",
            };
            writeln!(f, "%{keyword} {}", names.iter().map(|name| quoted(name)).join(" "))?;
        }
        let alternative = |production: &Production| {
            let mut symbols = production.right.iter().map(|&symbol| match symbol {
                Symbol::Terminal(number) => quoted(&self.terminals[number]),
                Symbol::Nonterminal(number) => self.nonterminals[number].clone(),
            });
            let right = if production.right.is_empty() { "ε".to_owned() } else { symbols.join(" ") };
            production
                .precedence
                .iter()
                .filter(|name| !name.is_empty())
                .fold(right, |right, name| format!("{right} %prec {}", quoted(name)))
        };
        let sorted = self.productions.iter().ordered_by_key(|it| (it.left != self.start, it.left));
        for (left, productions) in &sorted.chunk_by(|production| production.left) {
            writeln!(f, "{} -> {}", self.nonterminals[left], productions.map(alternative).join(" | "))?;
        }
        Ok(())
    }
}
