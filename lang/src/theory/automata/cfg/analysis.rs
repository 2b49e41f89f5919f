//! What every parsing method starts from: the augmented grammar, its sets, and how its parts are shown.

use itertools::Itertools;

use super::grammar::{Grammar, Production, Symbol, quoted};
use super::sets::{Sets, Terminals};

const MAX_SYMBOLS: usize = 2_000;

pub struct Analysis {
    /// Production 0 is `S' -> S`, and `S'` is the last nonterminal.
    pub grammar: Grammar,
    /// The productions of each nonterminal that derive a word.
    pub alternatives: Vec<Vec<usize>>,
    /// Through those productions.
    pub reachable: Vec<bool>,
    pub sets: Sets,
    labels: Vec<String>,
}

impl Analysis {
    pub fn of(mut grammar: Grammar) -> Result<Self, String> {
        if grammar.terminals.len() + grammar.nonterminals.len() > MAX_SYMBOLS {
            return Err(format!("has more than the limit of {MAX_SYMBOLS} terminals and nonterminals"));
        }
        let (left, right) = (grammar.nonterminals.len(), vec![Symbol::Nonterminal(grammar.start)]);
        grammar.nonterminals.push(grammar.fresh(&grammar.nonterminals[grammar.start]));
        grammar.productions.insert(0, Production { left, right, precedence: None });
        grammar.start = left;
        let alternatives = grammar.alternatives();
        let reachable = grammar.reachable(&alternatives);
        let sets = Sets::of(&grammar, &alternatives, &reachable)?;
        let names: rustc_hash::FxHashSet<_> = grammar.nonterminals.iter().collect();
        // A terminal keeps its quotes only where it could be taken for something else.
        let label = |text: &String| {
            let misleads = ["$", "ε", "•"].contains(&text.as_str()) || text.contains(char::is_whitespace);
            if misleads || names.contains(text) { quoted(text) } else { text.clone() }
        };
        let labels = grammar.terminals.iter().map(label).chain(["$".to_owned()]).collect();
        Ok(Self { grammar, alternatives, reachable, sets, labels })
    }

    /// The nonterminals of the grammar as it was given.
    pub fn nonterminals(&self) -> std::ops::Range<usize> {
        0..self.grammar.start
    }

    pub fn start(&self) -> Symbol {
        self.grammar.productions[0].right[0]
    }

    pub fn nullable(&self) -> Vec<&str> {
        self.those(|n| self.sets.nullable[n])
    }

    pub fn unproductive(&self) -> Vec<&str> {
        self.those(|n| self.alternatives[n].is_empty())
    }

    /// An unproductive nonterminal is listed only if no production at all leads to it.
    pub fn unreachable(&self) -> Vec<&str> {
        let mut all = vec![Vec::new(); self.alternatives.len()];
        self.grammar.productions.iter().enumerate().for_each(|(number, it)| all[it.left].push(number));
        let mentioned = self.grammar.reachable(&all);
        self.those(|n| if self.alternatives[n].is_empty() { !mentioned[n] } else { !self.reachable[n] })
    }

    fn those(&self, holds: impl Fn(usize) -> bool) -> Vec<&str> {
        self.nonterminals().filter(|&n| holds(n)).map(|n| self.nonterminal(n)).collect()
    }

    pub fn first(&self, nonterminal: usize) -> Vec<&str> {
        let mut first = self.terminals(&self.sets.first[nonterminal]);
        first.extend(self.sets.nullable[nonterminal].then_some("ε"));
        first
    }

    pub fn follow(&self, nonterminal: usize) -> Vec<&str> {
        self.terminals(&self.sets.follow[nonterminal])
    }

    pub fn terminal(&self, number: usize) -> &str {
        &self.labels[number]
    }

    pub fn nonterminal(&self, number: usize) -> &str {
        &self.grammar.nonterminals[number]
    }

    pub fn terminals(&self, set: &Terminals) -> Vec<&str> {
        set.ones().map(|number| self.terminal(number)).collect()
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(number) => self.terminal(number),
            Symbol::Nonterminal(number) => self.nonterminal(number),
        }
    }

    /// A lookahead of several terminals.
    pub fn word(&self, word: &[usize]) -> String {
        if word.is_empty() { "ε".to_owned() } else { word.iter().map(|&it| self.terminal(it)).join(" ") }
    }

    pub fn symbols(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() { "ε".to_owned() } else { symbols.iter().map(|&it| self.symbol(it)).join(" ") }
    }

    pub fn production(&self, number: usize) -> String {
        let Production { left, right, .. } = &self.grammar.productions[number];
        format!("{} -> {}", self.nonterminal(*left), self.symbols(right))
    }

    pub fn item(&self, item: Item) -> String {
        let Production { left, right, .. } = &self.grammar.productions[item.production];
        let mut symbols = right.iter().map(|&symbol| self.symbol(symbol)).collect_vec();
        symbols.insert(item.dot, "•");
        format!("{} -> {}", self.nonterminal(*left), symbols.join(" "))
    }

    /// What follows an item's dot.
    pub fn rest(&self, item: Item) -> &[Symbol] {
        &self.grammar.productions[item.production].right[item.dot..]
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: usize,
    pub dot: usize,
}

/// A cell of a table with more than one entry.
pub struct Conflict {
    pub kind: &'static str,
    /// The row of an LR table.
    pub state: Option<usize>,
    /// A column of the table.
    pub lookahead: usize,
    pub items: Vec<Item>,
    /// A shortest string of symbols after which the parser has to choose.
    pub prefix: Vec<Symbol>,
}
