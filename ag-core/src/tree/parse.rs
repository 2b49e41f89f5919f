//! Runs a generated pest parser, which calls back into [`trivia`] and [`nested`].

use std::cell::{Cell, RefCell};

use pest::error::{Error, InputLocation};
use pest::iterators::Pairs;
use pest::{ParseResult, ParserState, RuleType};

use super::children::{Children, Subtree};
use super::pairs::{Pair, Rules, flatten};
use crate::stack::{grow_stack, stack_is_low, watch_stack};
use crate::text::{Diagnostics, Span};

/// How deeply recursive rules may nest. It bounds the memory that the parser's stack takes.
const MAX_DEPTH: usize = 250_000;

type State<'i, R> = Box<ParserState<'i, R>>;

// pest's state has no room for ours. No other code runs during a parse, so one set a thread is enough.
thread_local! {
    static TRIVIA: RefCell<Vec<Span>> = const { RefCell::new(Vec::new()) };
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static TOO_DEEP_AT: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Wraps pest's skipping of white space and comments, to record what it skips.
#[inline]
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
        while runs.last().is_some_and(|last| last.end() > run.start()) {
            runs.pop();
        }
        runs.push(run);
    });
}

/// Wraps one rule of each cycle in the grammar, to give its recursion the stack that it needs.
#[inline]
pub fn nested<'i, R: RuleType>(
    state: State<'i, R>,
    rule: impl FnOnce(State<'i, R>) -> ParseResult<State<'i, R>>,
) -> ParseResult<State<'i, R>> {
    let depth = DEPTH.get();
    if depth >= MAX_DEPTH {
        TOO_DEEP_AT.set(TOO_DEEP_AT.get().or(Some(state.position().pos())));
    }
    if TOO_DEEP_AT.get().is_some() {
        return Err(state);
    }
    DEPTH.set(depth + 1);
    let result = if stack_is_low() { grow_stack(|| rule(state)) } else { rule(state) };
    DEPTH.set(depth);
    result
}

/// A text that parsed.
pub struct Parsed<'i, R> {
    text: &'i str,
    pairs: Vec<Pair<R>>,
    trivia: Vec<Span>,
}

/// Parses `text` with a generated parser.
pub fn parse<'i, R: Rules>(
    text: &'i str,
    parser: impl FnOnce(&'i str) -> Result<Pairs<'i, R>, Error<R>>,
) -> Result<Parsed<'i, R>, Diagnostics> {
    if u32::try_from(text.len()).is_err() {
        return Err(Diagnostics::error(Span::default(), "the text is larger than the limit of 4 GiB"));
    }
    DEPTH.set(0);
    let result = watch_stack(|| parser(text));
    let trivia = TRIVIA.take();
    if let Some(at) = TOO_DEEP_AT.take() {
        return Err(Diagnostics::error(Span::new(at, at), "this is nested too deeply"));
    }
    let pairs = flatten(result.map_err(syntax_error)?.tokens(), &trivia);
    Ok(Parsed { text, pairs, trivia })
}

fn syntax_error<R: RuleType>(error: Error<R>) -> Diagnostics {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let error = error.renamed_rules(|rule| format!("{rule:?}").replace("EOI", "end of input").replace('_', " "));
    Diagnostics::error(Span::new(at, at), format!("syntax error: {}", error.variant.message()))
}

impl<R: Copy> Parsed<'_, R> {
    /// The pair of the start node. Comments that the grammar keeps may stand around it.
    pub fn root(&self, accepts: impl Fn(R) -> bool) -> Subtree<'_, R> {
        Children(&self.pairs).find(|pair| accepts(pair.rule())).expect("the entry rule yields the start node")
    }

    /// Widens `span` to the first and last text within `gap` that is not trivia: to its brackets, say.
    #[inline]
    pub(super) fn widen(&self, span: Span, gap: Span) -> Span {
        let blank = |from: usize, to: usize| matches!(self.text.as_bytes().get(from..to), None | Some(b"" | b" "));
        let start = if blank(gap.start(), span.start()) {
            span.start()
        } else {
            self.trivia
                .binary_search_by_key(&gap.start(), |run| run.start())
                .map_or(gap.start(), |at| self.trivia[at].end())
        };
        let end = if blank(span.end(), gap.end()) {
            span.end()
        } else {
            self.trivia
                .binary_search_by_key(&gap.end(), |run| run.end())
                .map_or(gap.end(), |at| self.trivia[at].start())
        };
        span.to(Span::new(start, end))
    }
}
