//! Runs a table on a word, and records each step.

use itertools::Itertools;

use super::analysis::{Analysis, Item};
use super::columns::Columns;
use super::grammar::Symbol;
use super::input::Input;
use super::ll;
use super::lr::{self, Action};

/// Each step shows the whole stack, and a table with conflicts may never stop.
const MAX_STEPS: usize = 2_000;

pub struct Step {
    pub stack: String,
    pub input: String,
    pub action: String,
    pub(crate) taken: Option<Move>,
}

#[derive(Clone, Copy)]
pub(crate) enum Move {
    Read,
    /// An expansion or a reduction.
    Apply(usize),
}

pub struct Trace {
    pub steps: Vec<Step>,
    /// The productions of the leftmost derivation.
    pub outcome: Result<Vec<usize>, String>,
}

struct Run<'a> {
    analysis: &'a Analysis,
    input: &'a Input,
    columns: &'a Columns,
    position: usize,
    steps: Vec<Step>,
}

pub fn top_down(analysis: &Analysis, table: &ll::Table, input: &Input) -> Trace {
    let mut run = Run { analysis, input, columns: &table.columns, position: 0, steps: Vec::new() };
    Trace { outcome: run.top_down(table), steps: run.steps }
}

pub fn bottom_up(analysis: &Analysis, table: &lr::Table, input: &Input) -> Trace {
    let mut run = Run { analysis, input, columns: &table.columns, position: 0, steps: Vec::new() };
    Trace { outcome: run.bottom_up(table), steps: run.steps }
}

impl Run<'_> {
    /// Records a step, as an error until it is given an action, and returns the column of the lookahead.
    fn begin(&mut self, stack: String) -> Result<usize, String> {
        if self.steps.len() == MAX_STEPS {
            return Err(format!("the trace passes the limit of {MAX_STEPS} steps"));
        }
        let rest = &self.input.terminals[self.position..];
        self.steps.push(Step { stack, input: self.analysis.word(rest), action: "error".to_owned(), taken: None });
        Ok(self.columns.find(rest))
    }

    fn did(&mut self, action: String, taken: Option<Move>) {
        self.position += usize::from(matches!(taken, Some(Move::Read)));
        if let Some(step) = self.steps.last_mut() {
            (step.action, step.taken) = (action, taken);
        }
    }

    /// Blames the first terminal with which none of these columns goes on.
    fn unexpected<'c>(&self, columns: impl Iterator<Item = &'c usize> + Clone) -> String {
        let (words, rest) =
            (columns.map(|&column| &self.columns.words[column]), &self.input.terminals[self.position..]);
        let shared = |word: &[usize]| word.iter().zip(rest).take_while(|(a, b)| a == b).count();
        let most = words.clone().map(|word| shared(word)).max().unwrap_or(0);
        self.input.unexpected(
            self.analysis,
            self.position + most,
            words.filter(|it| shared(it) == most).map(|it| it[most]),
        )
    }

    fn top_down(&mut self, table: &ll::Table) -> Result<Vec<usize>, String> {
        let (analysis, mut derivation) = (self.analysis, Vec::new());
        let mut stack = vec![(Symbol::Terminal(analysis.grammar.end()), 0), (analysis.start(), table.start)];
        loop {
            let column = self.begin(stack.iter().map(|&(symbol, _)| analysis.symbol(symbol)).join(" "))?;
            let (next, Some((top, row))) = (self.input.terminals[self.position], stack.pop()) else {
                return Ok(derivation);
            };
            match top {
                Symbol::Terminal(it) if it != next => return Err(self.input.unexpected(analysis, self.position, [it])),
                Symbol::Terminal(_) if stack.is_empty() => {
                    self.did("accept".to_owned(), None);
                    return Ok(derivation);
                }
                Symbol::Terminal(_) => self.did(format!("match {}", analysis.terminal(next)), Some(Move::Read)),
                Symbol::Nonterminal(_) => {
                    let ll::Row { cells, below, .. } = &table.rows[row];
                    let [production] = cells.get(&column).ok_or_else(|| self.unexpected(cells.keys()))?[..] else {
                        let (left, next) = (analysis.symbol(top), self.columns.label(analysis, column));
                        return Err(format!(
                            "the LL({}) table has a conflict for `{left}` on `{next}`",
                            self.columns.k
                        ));
                    };
                    self.did(format!("expand {}", analysis.production(production)), Some(Move::Apply(production)));
                    derivation.push(production);
                    let row =
                        |dot, symbol: Symbol| below.get(&Item { production, dot }).copied().or(symbol.nonterminal());
                    let right = analysis.grammar.productions[production].right.iter().enumerate().rev();
                    stack.extend(right.map(|(dot, &symbol)| (symbol, row(dot, symbol).unwrap_or(0))));
                }
            }
        }
    }

    fn bottom_up(&mut self, table: &lr::Table) -> Result<Vec<usize>, String> {
        let analysis = self.analysis;
        let mut stack = Vec::<(Symbol, usize, Vec<usize>)>::new();
        let top = |stack: &[(Symbol, usize, Vec<usize>)]| stack.last().map_or(0, |entry| entry.1);
        loop {
            let shown =
                stack.iter().map(|(symbol, state, _)| format!(" {} {state}", analysis.symbol(*symbol))).join("");
            let (column, row) = (self.begin(format!("0{shown}"))?, &table.rows[top(&stack)]);
            let cell = row.get(&column).ok_or_else(|| self.unexpected(row.keys()))?;
            let remark = if cell.len() > 1 { " (conflict)" } else { "" };
            match cell[0] {
                Action::Accept => {
                    self.did(format!("accept{remark}"), None);
                    return Ok(stack.pop().map(|entry| entry.2).unwrap_or_default());
                }
                Action::Shift(state) => {
                    stack.push((Symbol::Terminal(self.input.terminals[self.position]), state, Vec::new()));
                    self.did(format!("shift {state}{remark}"), Some(Move::Read));
                }
                Action::Reduce(number) => {
                    self.did(format!("reduce {}{remark}", analysis.production(number)), Some(Move::Apply(number)));
                    let production = &analysis.grammar.productions[number];
                    let below = stack.drain(stack.len() - production.right.len()..).flat_map(|entry| entry.2);
                    let (derivation, left) =
                        ([number].into_iter().chain(below).collect(), Symbol::Nonterminal(production.left));
                    let state =
                        table.goto(top(&stack), left).expect("the state below a handle has an edge for its left side");
                    stack.push((left, state, derivation));
                }
            }
        }
    }
}
