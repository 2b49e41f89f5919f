//! Runs a generated pest parser, which calls back into [`begins_with`], [`trivia`] and [`nested`].

use std::cell::{Cell, RefCell};

use pest::error::Error;
use pest::iterators::Pairs;
use pest::{ParseResult, ParserState, RuleType};

use crate::runtime::diagnosis::{Syntax, diagnose};
use crate::runtime::stack::{grow_stack, stack_is_low, watch_stack};
use crate::runtime::tree::{Parsed, Rules};
use crate::text::{Diagnostic, Diagnostics, Span};

/// How deeply recursive rules may nest. It bounds the memory that the parser's stack takes.
const MAX_DEPTH: usize = 250_000;
/// How often recursive rules may be entered without getting further into the text: this, and some for each byte read.
const PATIENCE: usize = 1_000_000;
const PATIENCE_PER_BYTE: usize = 20;

type State<'i, R> = Box<ParserState<'i, R>>;

#[derive(Clone, Copy)]
enum Stop {
    TooDeep(usize),
    Backtracking,
}

/// pest's state has no room for ours. No other code runs during a parse, so one set a thread is enough.
struct Watch {
    depth: Cell<usize>,
    furthest: Cell<usize>,
    patience: Cell<usize>,
    stop: Cell<Option<Stop>>,
}

thread_local! {
    static TRIVIA: RefCell<Vec<Span>> = const { RefCell::new(Vec::new()) };
    static WATCH: Watch = const { Watch { depth: Cell::new(0), furthest: Cell::new(0), patience: Cell::new(0), stop: Cell::new(None) } };
}

/// Whether the next byte is in a set. Most attempts at a rule end here, before pest has done any bookkeeping.
#[inline(always)]
pub fn begins_with<R: RuleType>(state: &ParserState<'_, R>, bytes: [u64; 4]) -> bool {
    let position = state.position();
    let next = position.span(position).get_input().as_bytes().get(position.pos());
    next.is_some_and(|&byte| bytes[usize::from(byte / 64)] >> (byte % 64) & 1 != 0)
}

/// Wraps pest's skipping of white space and comments, to record what it skips.
#[inline(never)]
pub fn trivia<'i, R: RuleType>(
    state: State<'i, R>,
    skip: impl FnOnce(State<'i, R>) -> ParseResult<State<'i, R>>,
) -> ParseResult<State<'i, R>> {
    let start = state.position().pos();
    let state = skip(state)?;
    let end = state.position().pos();
    if end > start {
        record(Span::new(start, end));
    }
    Ok(state)
}

fn record(run: Span) {
    TRIVIA.with_borrow_mut(|runs| {
        // Whatever lies beyond this point was skipped by an attempt that has been given up.
        while runs.pop_if(|last| last.end() > run.start()).is_some() {}
        runs.push(run);
    });
}

/// Wraps one rule of each cycle in the grammar, to give its recursion the stack that it needs, within limits.
#[inline]
pub fn nested<'i, R: RuleType>(
    state: State<'i, R>,
    rule: impl FnOnce(State<'i, R>) -> ParseResult<State<'i, R>>,
) -> ParseResult<State<'i, R>> {
    if !WATCH.with(|watch| watch.enter(state.position().pos())) {
        return Err(state);
    }
    let result = if stack_is_low() { grow_stack(|| rule(state)) } else { rule(state) };
    WATCH.with(|watch| watch.depth.set(watch.depth.get() - 1));
    result
}

impl Watch {
    #[inline]
    fn enter(&self, at: usize) -> bool {
        if at > self.furthest.get() {
            self.furthest.set(at);
            self.patience.set(PATIENCE + PATIENCE_PER_BYTE * at);
        }
        let stop = match (self.depth.get(), self.patience.get()) {
            (MAX_DEPTH.., _) => Some(Stop::TooDeep(at)),
            (_, 0) => Some(Stop::Backtracking),
            _ => None,
        };
        if let Some(stop) = self.stop.get().or(stop) {
            self.stop.set(Some(stop));
            return false;
        }
        self.patience.set(self.patience.get() - 1);
        self.depth.set(self.depth.get() + 1);
        true
    }
}

/// Parses `text` with a generated parser. `syntax` is the same grammar, for explaining a failure.
pub fn parse<'i, R: Rules>(
    text: &'i str,
    syntax: &'static Syntax,
    parser: impl FnOnce(&'i str) -> Result<Pairs<'i, R>, Error<R>>,
) -> Result<Parsed<'i, R>, Diagnostics> {
    if u32::try_from(text.len()).is_err() {
        return Err(Diagnostics::error(Span::default(), "the text is larger than the limit of 4 GiB"));
    }
    WATCH.with(|watch| {
        [(&watch.depth, 0), (&watch.furthest, 0), (&watch.patience, PATIENCE)].map(|(cell, value)| cell.set(value))
    });
    let result = watch_stack(|| parser(text));
    let (trivia, (stop, furthest)) = (TRIVIA.take(), WATCH.with(|watch| (watch.stop.take(), watch.furthest.get())));
    let here = Span::new(furthest, furthest);
    let otherwise = match (result, stop) {
        (Ok(pairs), None) => return Ok(Parsed::new(text, pairs, trivia)),
        (_, Some(Stop::TooDeep(at))) => {
            return Err(Diagnostics::error(
                Span::new(at, at),
                format!("this is nested too deeply: the limit is {MAX_DEPTH} rules"),
            ));
        }
        (_, Some(Stop::Backtracking)) => {
            Diagnostic::error(here, "the parser gave up here, because the grammar backtracks exponentially").with_help(
                "alternatives that begin alike read the same text again and again; `agc spec` shows which do",
            )
        }
        (Err(error), None) => Diagnostic::error(here, format!("the text does not parse: {}", error.variant.message())),
    };
    Err(Some(diagnose(syntax, text)).filter(|errors| !errors.is_empty()).unwrap_or_else(|| otherwise.into()))
}
