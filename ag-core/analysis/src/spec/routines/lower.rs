//! From rules to steps. A rule gets a routine for each way in which it runs, so nothing is left to decide at run time.

use ag_text::ordered::SortedMap;
use index_vec::IndexVec;

use super::factor;
use super::step::{RoutineId, Step};
use crate::spec::grammar::{Atomicity, Expr, Grammar, Terminal};
use crate::spec::shape::{Entry, Role, Shape};

/// What a routine is for.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// A rule, what becomes of its pair, and how its body runs.
    Rule(String, Role, Atomicity),
    /// What is skipped between tokens.
    Trivia,
    /// A whole text, for one of the start nodes.
    Entry(usize),
    /// One stretch of white space or one comment, of any kind that can stand between operands.
    Layout,
}

/// A repetition that the search for a syntax error can pass through at the parser's speed.
pub struct List {
    /// What the grammar repeats.
    pub round: Expr,
    pub mode: Atomicity,
    pub skip: Option<RoutineId>,
    pub step: Step,
}

pub(super) struct Lowering<'g> {
    grammar: &'g Grammar,
    shape: &'g Shape,
    purposes: IndexVec<RoutineId, Purpose>,
    known: SortedMap<Purpose, RoutineId>,
    lists: Vec<List>,
}

impl<'g> Lowering<'g> {
    pub(super) fn new(grammar: &'g Grammar, shape: &'g Shape) -> Self {
        Self { grammar, shape, purposes: IndexVec::new(), known: SortedMap::new(), lists: Vec::new() }
    }

    pub(super) fn routine(&mut self, purpose: Purpose) -> RoutineId {
        *self.known.entry(purpose).or_insert_with_key(|purpose| self.purposes.push(purpose.clone()))
    }

    /// The routines that have been asked for, and all that they call.
    pub(super) fn finish(mut self) -> (IndexVec<RoutineId, (Purpose, Step)>, Vec<List>) {
        let mut done = IndexVec::new();
        while let Some(purpose) = self.purposes.get(done.next_idx()).cloned() {
            let body = self.body(&purpose);
            done.push((purpose, body));
        }
        (done, self.lists)
    }

    fn body(&mut self, purpose: &Purpose) -> Step {
        let (grammar, shape) = (self.grammar, self.shape);
        match purpose {
            Purpose::Rule(name, role, inside) => {
                let rule = &grammar.rules[name];
                let body = self.step(&rule.body, *inside);
                match role {
                    Role::Kept => Step::Pair(rule.label.clone(), Box::new(body)),
                    Role::Skipped => Step::Discard(Box::new(body)),
                    Role::Spliced => body,
                }
            }
            Purpose::Trivia => {
                let one = factor::choice(grammar.trivia().map(|name| self.call(name, Atomicity::Spaced)).collect());
                Step::Trivia(Box::new(Step::Optional(Box::new(Step::Repeat(None, Box::new(one))))))
            }
            Purpose::Entry(start) => {
                factor::choice(shape.entries[*start].iter().map(|entry| self.entry(entry)).collect())
            }
            Purpose::Layout => {
                let consuming = |expr: &'g Expr| if let Expr::Optional(inner) = expr { &**inner } else { expr };
                let mut all: Vec<_> = grammar.trivia().map(|name| self.call(name, Atomicity::Spaced)).collect();
                all.extend(shape.layout.iter().map(|expr| self.step(consuming(expr), Atomicity::Atomic)));
                Step::Choice(all)
            }
        }
    }

    fn entry(&mut self, entry: &Entry) -> Step {
        let rule = if entry.is_wrapper {
            let (_, (name, inside)) = self.grammar.call(&entry.rule, Atomicity::Spaced);
            self.routine(Purpose::Rule(name.to_owned(), Role::Spliced, inside))
        } else {
            self.callee(&entry.rule, Atomicity::Spaced)
        };
        let skip = self.skip(Atomicity::Spaced);
        let calls = [skip.filter(|_| entry.skips_first), Some(rule), skip].into_iter().flatten().map(Step::Call);
        Step::sequence(calls.chain([Step::Terminal(Terminal::End)]))
    }

    pub(super) fn skip(&mut self, mode: Atomicity) -> Option<RoutineId> {
        (mode == Atomicity::Spaced && self.grammar.trivia().next().is_some()).then(|| self.routine(Purpose::Trivia))
    }

    pub(super) fn callee(&mut self, name: &str, mode: Atomicity) -> RoutineId {
        let (pair, (name, inside)) = self.grammar.call(name, mode);
        let role = self.shape.roles.get(&self.grammar.rules[name].label).copied().unwrap_or(Role::Skipped);
        self.routine(Purpose::Rule(name.to_owned(), if pair { role } else { Role::Spliced }, inside))
    }

    fn call(&mut self, name: &str, mode: Atomicity) -> Step {
        Step::Call(self.callee(name, mode))
    }

    /// One that repeats single characters stays plain, since it is within a token.
    fn repetition(&mut self, round: &Expr, mode: Atomicity) -> Step {
        let (grammar, skip, step) = (self.grammar, self.skip(mode), self.step(round, mode));
        let repeat = Step::Repeat(skip, Box::new(step.clone()));
        let repeats =
            |expr: &Expr| expr.walk().any(|it| matches!(it, Expr::Repeat(_) | Expr::Terminal(Terminal::Until(_))));
        let mut called = round.calls().flat_map(|name| grammar.reached(name).into_iter().chain([name]));
        if skip.is_none() && !repeats(round) && !called.any(|name| repeats(&grammar.rules[name].body)) {
            return repeat;
        }
        let number =
            self.lists.iter().position(|list| (&list.round, list.mode) == (round, mode)).unwrap_or_else(|| {
                self.lists.push(List { round: round.clone(), mode, skip, step });
                self.lists.len() - 1
            });
        Step::List(number, Box::new(repeat))
    }

    fn step(&mut self, expr: &Expr, mode: Atomicity) -> Step {
        let mut boxed = |inner: &Expr| Box::new(self.step(inner, mode));
        match expr {
            Expr::Terminal(terminal) => Step::Terminal(terminal.clone()),
            Expr::Optional(inner) => Step::Optional(boxed(inner)),
            Expr::Look(wanted, inner) => Step::Look(*wanted, boxed(inner)),
            Expr::Push(inner) => Step::Push(boxed(inner)),
            Expr::Mention(number, inner) => Step::Mention(*number, boxed(inner)),
            Expr::Tag(_, inner) => self.step(inner, mode),
            Expr::Call(name) => self.call(name, mode),
            Expr::Repeat(inner) => self.repetition(inner, mode),
            Expr::Choice(all) => factor::choice(all.iter().map(|one| self.step(one, mode)).collect()),
            Expr::Sequence(elements) => {
                let mut steps = Vec::new();
                for element in elements {
                    steps.extend(self.skip(mode).filter(|_| !steps.is_empty()).map(Step::Call));
                    steps.push(self.step(element, mode));
                }
                Step::sequence(steps)
            }
        }
    }
}
