//! Runs a table on a word, and records each step and the derivation tree.

use itertools::Itertools;

use super::analysis::Analysis;
use super::grammar::{Grammar, Symbol};
use super::ll;
use super::lr::{self, Action};

/// Each step shows the whole stack, and a table with conflicts may never stop.
const MAX_STEPS: usize = 2_000;

pub struct Step {
    pub stack: String,
    pub input: String,
    pub action: String,
}

/// Nodes in preorder, each with its depth.
pub type Tree<'a> = Vec<(usize, &'a str)>;

pub struct Trace<'a> {
    pub steps: Vec<Step>,
    pub outcome: Result<Tree<'a>, String>,
}

/// Splits a text into terminals, by longest match, and adds the end marker.
pub fn scan(grammar: &Grammar, text: &str) -> Result<Vec<usize>, String> {
    let (mut rest, mut word) = (text.trim_start(), Vec::new());
    while let Some(next) = rest.split_whitespace().next() {
        let matches = grammar.terminals.iter().enumerate().filter(|(_, terminal)| rest.starts_with(*terminal));
        let longest = matches.max_by_key(|(_, terminal)| terminal.len());
        let (number, terminal) = longest.ok_or_else(|| format!("`{next}` is not a terminal of the grammar"))?;
        word.push(number);
        rest = rest[terminal.len()..].trim_start();
    }
    word.push(grammar.end());
    Ok(word)
}

struct Run<'a, 'w> {
    analysis: &'a Analysis,
    word: &'w [usize],
    position: usize,
    steps: Vec<Step>,
}

pub fn top_down<'a>(analysis: &'a Analysis, table: &ll::Table, word: &[usize]) -> Trace<'a> {
    let mut run = Run { analysis, word, position: 0, steps: Vec::new() };
    Trace { outcome: run.top_down(table), steps: run.steps }
}

pub fn bottom_up<'a>(analysis: &'a Analysis, table: &lr::Table, word: &[usize]) -> Trace<'a> {
    let mut run = Run { analysis, word, position: 0, steps: Vec::new() };
    Trace { outcome: run.bottom_up(table), steps: run.steps }
}

impl<'a> Run<'a, '_> {
    /// Records a step, as an error until it is given an action, and returns the lookahead.
    fn begin(&mut self, stack: String) -> Result<usize, String> {
        if self.steps.len() == MAX_STEPS || self.word.len() > MAX_STEPS {
            return Err(format!("the trace passes the limit of {MAX_STEPS} steps"));
        }
        let input = self.word[self.position..].iter().map(|&next| self.analysis.terminal(next)).join(" ");
        self.steps.push(Step { stack, input, action: "error".to_owned() });
        Ok(self.word[self.position])
    }

    fn did(&mut self, action: String) {
        if let Some(step) = self.steps.last_mut() {
            step.action = action;
        }
    }

    fn unexpected<'t>(&self, expected: impl IntoIterator<Item = &'t usize>) -> String {
        let shown = |&terminal: &usize| format!("`{}`", self.analysis.terminal(terminal));
        let found = format!("unexpected {} at word {}", shown(&self.word[self.position]), self.position + 1);
        let expected = expected.into_iter().map(shown).join(" or ");
        if expected.is_empty() { found } else { format!("{found}; expected {expected}") }
    }

    fn top_down(&mut self, table: &ll::Table) -> Result<Tree<'a>, String> {
        let analysis = self.analysis;
        let (end, mut tree) = (analysis.grammar.end(), Tree::new());
        let mut stack = vec![(0, Symbol::Terminal(end)), (0, analysis.start())];
        loop {
            let next = self.begin(stack.iter().map(|&(_, symbol)| analysis.symbol(symbol)).join(" "))?;
            let Some((depth, top)) = stack.pop() else { return Ok(tree) };
            match top {
                Symbol::Terminal(terminal) if terminal != next => return Err(self.unexpected([&terminal])),
                Symbol::Terminal(_) if next == end => {
                    self.did("accept".to_owned());
                    return Ok(tree);
                }
                Symbol::Terminal(_) => {
                    self.did(format!("match {}", analysis.terminal(next)));
                    tree.push((depth, analysis.symbol(top)));
                    self.position += 1;
                }
                Symbol::Nonterminal(left) => {
                    let row = &table.rows[left];
                    let [number] = row.get(&next).ok_or_else(|| self.unexpected(row.keys()))?[..] else {
                        let (left, next) = (analysis.symbol(top), analysis.terminal(next));
                        return Err(format!("the LL(1) table has a conflict for `{left}` on `{next}`"));
                    };
                    self.did(format!("expand {}", analysis.production(number)));
                    let right = &analysis.grammar.productions[number].right;
                    tree.push((depth, analysis.symbol(top)));
                    tree.extend(right.is_empty().then_some((depth + 1, "ε")));
                    stack.extend(right.iter().rev().map(|&symbol| (depth + 1, symbol)));
                }
            }
        }
    }

    fn bottom_up(&mut self, table: &lr::Table) -> Result<Tree<'a>, String> {
        let analysis = self.analysis;
        let mut stack = Vec::<(Tree<'a>, usize)>::new();
        let top = |stack: &[(Tree<'a>, usize)]| stack.last().map_or(0, |entry| entry.1);
        loop {
            let shown = stack.iter().map(|(tree, state)| format!(" {} {state}", tree[0].1)).join("");
            let next = self.begin(format!("0{shown}"))?;
            let row = &table.rows[top(&stack)];
            let cell = row.get(&next).ok_or_else(|| self.unexpected(row.keys()))?;
            let remark = if cell.len() > 1 { " (conflict)" } else { "" };
            match cell[0] {
                Action::Accept => {
                    self.did(format!("accept{remark}"));
                    return Ok(stack.pop().unwrap_or_default().0);
                }
                Action::Shift(state) => {
                    self.did(format!("shift {state}{remark}"));
                    stack.push((vec![(0, analysis.terminal(next))], state));
                    self.position += 1;
                }
                Action::Reduce(number) => {
                    self.did(format!("reduce {}{remark}", analysis.production(number)));
                    let production = &analysis.grammar.productions[number];
                    let mut tree = vec![(0, analysis.nonterminal(production.left))];
                    tree.extend(production.right.is_empty().then_some((1, "ε")));
                    let children = stack.drain(stack.len() - production.right.len()..).flat_map(|entry| entry.0);
                    tree.extend(children.map(|(depth, label)| (depth + 1, label)));
                    let state = table.goto(top(&stack), Symbol::Nonterminal(production.left));
                    stack.push((tree, state.expect("the state below a handle has an edge for its left side")));
                }
            }
        }
    }
}
