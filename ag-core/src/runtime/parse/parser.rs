//! The steps that a generated parser is made of.
//!
//! A step that fails may leave anything behind. Wherever the parse goes on after a failure, the generated code has
//! put a [`mark`](Parser::mark) before the step, unless it is known to leave nothing.
//!
//! What surrounds a step is two calls, one on each side. A closure for each step would take far longer to compile.

use super::Routine;
use super::memo::{Memo, Success};
use super::terminals::{Input, Outcome, State, either};
use super::trail::{MIN_STRETCH, Stretch, Trail};
use crate::runtime::pushed::{Stack, Stacks};
use crate::runtime::stack::{grow_stack, stack_is_low};
use crate::runtime::tree::Pair;
use crate::text::{Diagnostics, Span};

/// How deeply recursive rules may nest. It bounds the memory that the parser's stack takes.
const MAX_DEPTH: usize = 250_000;
/// Results are remembered once costly rules have been entered this often, and some times more for each byte read.
const PATIENCE: usize = 4096;
const PATIENCE_PER_BYTE: usize = 16;
/// Few texts have fewer bytes for each pair.
const BYTES_PER_PAIR: usize = 2;
const MOST_RESERVED: usize = 1 << 22;

/// What a parse has found so far.
#[derive(Default)]
pub struct Parser<'i> {
    /// What its terminals match.
    pub input: Input<'i>,
    pairs: Vec<Pair>,
    /// The last white space and comments that were skipped on the way here.
    skipped: Span,
    stack: Stack,
    stacks: Stacks<'i>,
    depth: usize,
    too_deep: Option<usize>,
    /// How often costly rules have been entered, and how often they may be before [`Self::watched`] has a look.
    calls: usize,
    allowance: usize,
    remembers: bool,
    memo: Memo,
    /// Where it began.
    start: usize,
    trail: Trail,
}

/// What a parse had found before a step that may have to be undone.
#[derive(Clone, Copy)]
pub struct Mark {
    pairs: usize,
    skipped: Span,
    stack: Stack,
}

impl<'i> Parser<'i> {
    pub(super) fn new(text: &'i str) -> Self {
        Self { input: Input(text), allowance: PATIENCE, ..Self::default() }
    }

    /// For all of a text. Room that is never written to takes no memory, and growing would leave copies behind.
    pub(super) fn for_whole(text: &'i str) -> Self {
        Self { pairs: Vec::with_capacity((text.len() / BYTES_PER_PAIR).min(MOST_RESERVED)), ..Self::new(text) }
    }

    /// Goes on in the middle of a text, where these texts have been pushed.
    pub(super) fn within(text: &'i str, start: usize, pushed: &[&'i str]) -> Self {
        let mut parser = Self { start, ..Self::new(text) };
        parser.stack = pushed.iter().fold(Stack::EMPTY, |stack, text| parser.stacks.push(stack, text));
        parser
    }

    pub(super) fn pairs(self) -> Vec<Pair> {
        self.memo.unlink(self.pairs)
    }

    /// The error, if the limit on nesting has cut the parse short.
    pub(super) fn refusal(&self) -> Option<Diagnostics> {
        let message = || format!("this is nested too deeply: the limit is {MAX_DEPTH} rules");
        self.too_deep.map(|at| Diagnostics::error(Span::new(at, at), message()))
    }

    /// What is known of a parse that has ended here.
    pub(super) fn trail(self, end: State) -> Trail {
        let stretches = if self.too_deep.is_some() { Vec::new() } else { self.trail.stretches };
        Trail { furthest: self.too_deep.unwrap_or(self.trail.furthest.max(end)), stretches }
    }

    /// Comes before a step that is [undone](Self::undo) or only [looked at](Self::look).
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { pairs: self.pairs.len(), skipped: self.skipped, stack: self.stack }
    }

    /// Undoes a step from `start` if it has failed.
    #[inline]
    pub fn undo(&mut self, mark: Mark, start: State, outcome: Outcome) -> Outcome {
        let Err(reached) = outcome else { return outcome };
        self.go_back(mark, reached);
        Err(start)
    }

    fn go_back(&mut self, Mark { pairs, skipped, stack }: Mark, reached: State) {
        self.pairs.truncate(pairs);
        (self.skipped, self.stack) = (skipped, stack);
        self.trail.furthest = self.trail.furthest.max(reached);
    }

    /// Runs a routine, and undoes it if it fails.
    pub(super) fn attempt(&mut self, start: State, routine: Routine) -> Outcome {
        let (mark, outcome) = (self.mark(), routine(start, self));
        self.undo(mark, start, outcome)
    }

    /// How far any step has come.
    #[inline]
    pub fn furthest(&self) -> State {
        self.trail.furthest
    }

    /// Ends `&step` or `!step`. A step that is only looked at does not count as having come anywhere.
    pub fn look(&mut self, (mark, furthest): (Mark, State), start: State, wanted: bool, outcome: Outcome) -> Outcome {
        self.go_back(mark, start);
        self.trail.furthest = furthest;
        if outcome.is_ok() == wanted { Ok(start) } else { Err(start) }
    }

    /// `round+`, where a round that fails leaves nothing behind. It ends after a round that got nowhere.
    #[inline]
    pub fn repeat(&mut self, mut state: State, round: impl Fn(State, &mut Self) -> Outcome) -> Outcome {
        let mut is_first = true;
        loop {
            let before = (state, self.stack);
            state = match round(state, self) {
                Ok(state) if self.has_advanced(state, before) => state,
                Err(state) if is_first => return Err(state),
                outcome => return Ok(either(outcome)),
            };
            is_first = false;
        }
    }

    /// `round+`, with `skip` between the rounds. It notes how much of a long list can have no part in an error.
    pub fn list(&mut self, start: State, number: usize, skip: Routine, round: Routine) -> Outcome {
        let stack = self.stack;
        let mut before = (start, stack);
        let mut state = round(start, self)?;
        // The end of a round is safe once a later round has ended beyond all that had been looked at until then.
        let (mut safe, mut next, mut furthest) = (start, start, 0);
        while self.has_advanced(state, before) {
            if furthest < state && self.stack == stack {
                (safe, next, furthest) = (next, state, self.trail.furthest);
            }
            before = (state, self.stack);
            let (mark, outcome) = (self.mark(), skip(state, self).and_then(|state| round(state, self)));
            state = either(self.undo(mark, state, outcome));
        }
        if safe - start >= MIN_STRETCH {
            self.note(number, stack, Span::new(start, safe));
        }
        Ok(state)
    }

    #[inline(never)]
    fn note(&mut self, list: usize, stack: Stack, span: Span) {
        self.trail.stretches.push(Stretch { list, stack: self.stacks.fingerprint(stack), span });
    }

    #[inline]
    fn has_advanced(&self, state: State, (position, stack): (usize, Stack)) -> bool {
        state > position || self.stacks.depth(self.stack) < self.stacks.depth(stack)
    }

    /// A position without the trivia before it. pest skips that before it finds that an optional tail is absent.
    #[inline]
    fn trimmed(&self, position: usize) -> usize {
        if position == self.skipped.end() { self.skipped.start() } else { position }
    }

    /// Begins a pair of `rule`, and returns its index.
    pub fn open(&mut self, rule: u16) -> usize {
        self.pairs.push(Pair::new(rule, Span::default()));
        self.pairs.len() - 1
    }

    /// Ends the pair at `index`, or drops it if its body has failed.
    pub fn close(&mut self, index: usize, start: State, outcome: Outcome) -> Outcome {
        let Ok(state) = outcome else { return self.discard(index, outcome) };
        let (end, descendants) = (self.trimmed(state), self.pairs.len() - index - 1);
        let pair = &mut self.pairs[index];
        (pair.span, pair.descendants) = (Span::new(start, end), descendants as u32);
        outcome
    }

    /// The index of the next pair.
    #[inline]
    pub fn next_pair(&self) -> usize {
        self.pairs.len()
    }

    /// Drops the pairs from `first` on.
    #[inline]
    pub fn discard(&mut self, first: usize, outcome: Outcome) -> Outcome {
        self.pairs.truncate(first);
        outcome
    }

    /// Marks the pairs from `first` on as coming from one mention.
    pub fn mention(&mut self, first: usize, mention: u16, outcome: Outcome) -> Outcome {
        let (state, mut next) = (outcome?, first);
        while let Some(pair) = self.pairs.get_mut(next) {
            pair.mark(mention);
            next += 1 + pair.descendants as usize;
        }
        Ok(state)
    }

    /// Takes what `body` matches for white space and comments.
    #[inline]
    pub fn trivia(&mut self, state: State, body: impl FnOnce(State, &mut Self) -> Outcome) -> Outcome {
        let (start, first) = (self.trimmed(state), self.pairs.len());
        let outcome = body(state, self);
        let state = if self.pairs.len() > first { self.mention(first, Pair::TRIVIA, outcome) } else { outcome }?;
        self.skipped = Span::new(start, state);
        Ok(state)
    }

    /// Ends `PUSH(step)`.
    pub fn push(&mut self, start: State, outcome: Outcome) -> Outcome {
        let state = outcome?;
        self.push_literal(state, &self.input.0[start..state])
    }

    /// `PUSH_LITERAL(text)`
    pub fn push_literal(&mut self, state: State, text: &'i str) -> Outcome {
        self.stack = self.stacks.push(self.stack, text);
        Ok(state)
    }

    /// `PEEK` or `POP`. Both fail on an empty stack.
    pub fn peek(&mut self, state: State, pops: bool) -> Outcome {
        let Some((text, below)) = self.stacks.pop(self.stack) else { return Err(state) };
        self.input.literal(state, text).inspect(|_| self.stack = if pops { below } else { self.stack })
    }

    /// `PEEK_ALL` or `POP_ALL`
    pub fn peek_all(&mut self, state: State, pops: bool) -> Outcome {
        let outcome = self.stacks.downwards(self.stack).try_fold(state, |state, text| self.input.literal(state, text));
        outcome.inspect(|_| self.stack = if pops { Stack::EMPTY } else { self.stack })
    }

    /// `PEEK[start..end]`
    pub fn peek_slice(&mut self, state: State, start: i32, end: Option<i32>) -> Outcome {
        let Some(mut texts) = self.stacks.slice(self.stack, start, end) else { return Err(state) };
        texts.try_fold(state, |state, text| self.input.literal(state, text))
    }

    /// `DROP`
    pub fn drop_top(&mut self, state: State) -> Outcome {
        let Some((_, below)) = self.stacks.pop(self.stack) else { return Err(state) };
        self.stack = below;
        Ok(state)
    }

    /// Enters one rule of each cycle in the grammar, within the limit on nesting.
    pub fn nested(&mut self, state: State, routine: u32, body: Routine) -> Outcome {
        if self.depth == MAX_DEPTH {
            self.too_deep.get_or_insert(state);
            self.allowance = 0;
        }
        self.depth += 1;
        let outcome = self.costly(state, routine, body);
        self.depth -= 1;
        outcome
    }

    /// Enters a rule that may do much: it gets the stack that it needs, and its result may be remembered.
    #[inline]
    pub fn costly(&mut self, state: State, routine: u32, body: Routine) -> Outcome {
        self.calls += 1;
        if self.calls > self.allowance || stack_is_low() {
            self.watched(state, routine, body)
        } else {
            body(state, self)
        }
    }

    #[cold]
    #[inline(never)]
    fn watched(&mut self, state: State, routine: u32, body: Routine) -> Outcome {
        if self.too_deep.is_some() {
            return Err(state);
        } else if stack_is_low() {
            return grow_stack(&mut || self.watched(state, routine, body));
        }
        let start = state;
        if !self.remembers {
            self.allowance = self.allowance.max(PATIENCE + PATIENCE_PER_BYTE * (start - self.start));
            self.remembers = self.calls > self.allowance;
            return body(state, self);
        }
        let key = (routine, start as u32, self.stack);
        if let Some(&known) = self.memo.results.get(&key) {
            return self.replay(state, known);
        }
        let (calls, first) = (self.calls, self.pairs.len());
        let outcome = body(state, self);
        // A rule that entered no other costly one is as quickly run again.
        if self.calls > calls {
            let success = outcome.ok().map(|state| Success {
                tail: Span::new(self.trimmed(state).max(start), state),
                stack: self.stack,
                link: self.memo.shelve(&mut self.pairs, first),
            });
            self.memo.results.insert(key, success);
        }
        outcome
    }

    fn replay(&mut self, state: State, known: Option<Success>) -> Outcome {
        let Some(Success { tail, stack, link }) = known else { return Err(state) };
        let start = state;
        self.skipped = if tail.start() == start { Span::new(self.trimmed(start), tail.end()) } else { tail };
        self.stack = stack;
        self.pairs.extend(link);
        Ok(tail.end())
    }
}
