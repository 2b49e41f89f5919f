//! Runs a grammar as pest would, without recursion, and keeps what was expected where it got furthest.

use rustc_hash::{FxHashMap, FxHashSet};

use super::frames::{Context, Expectation, Expected, Frame, Frames, List, Mark, Opening, Since};
use super::scanner::{closer_of, is_quote};
use super::table::{Expr, Rule, Syntax};
use crate::runtime::tree::Mode;

/// A token that is one of more texts than this is called by its name.
const MAX_SPELLED_OUT: usize = 4;

/// Where a parse could not go on.
#[derive(Clone)]
pub(super) struct Failure<'t> {
    pub(super) at: usize,
    /// The end of the token before.
    pub(super) previous_end: usize,
    pub(super) expectations: Vec<Expectation<'t>>,
    pushed: List<&'t str>,
}

pub(super) enum Outcome<'t> {
    Parsed,
    Failed(Failure<'t>),
    /// The steps ran out, as only a grammar that uses the stack can make them.
    Exhausted,
}

enum Next {
    Match(&'static Expr),
    Succeed,
    Fail,
}

type Key = (usize, usize, Context);

pub(super) struct Machine<'t> {
    syntax: &'static Syntax,
    text: &'t str,
    mark: Mark<'t>,
    context: Context,
    frames: Frames<'t>,
    furthest: Failure<'t>,
    /// After an error, nothing before this offset is read again.
    floor: usize,
    results: FxHashMap<Key, Option<usize>>,
    /// What remembered rules expected at the furthest place.
    recent: FxHashMap<Key, Vec<Expectation<'t>>>,
    /// The last trivia that was not empty.
    skipped: (usize, usize),
    steps_left: usize,
}

impl<'t> Machine<'t> {
    pub(super) fn new(syntax: &'static Syntax, text: &'t str) -> Self {
        Self {
            syntax,
            text,
            mark: Mark { at: 0, pushed: List::EMPTY },
            context: Context::default(),
            frames: List::EMPTY,
            furthest: Failure { at: 0, previous_end: 0, expectations: Vec::new(), pushed: List::EMPTY },
            floor: 0,
            results: FxHashMap::default(),
            recent: FxHashMap::default(),
            skipped: (0, 0),
            steps_left: text.len().saturating_mul(5_000).saturating_add(20_000_000),
        }
    }

    pub(super) fn start(&mut self) -> Outcome<'t> {
        self.outcome(Next::Match(&self.syntax.entry))
    }

    /// Goes on as if whatever `frames` waits for had matched up to `at`, and were to end with `rule`, if that is given.
    pub(super) fn resume(
        &mut self,
        failure: &Failure<'t>,
        frames: Frames<'t>,
        at: usize,
        rule: Option<usize>,
    ) -> Outcome<'t> {
        self.mark = Mark { at, pushed: failure.pushed.clone() };
        self.furthest = Failure { at, previous_end: at, expectations: Vec::new(), pushed: failure.pushed.clone() };
        (self.frames, self.floor, self.results, self.recent) = (frames, at, FxHashMap::default(), FxHashMap::default());
        self.context = Context::default();
        let first = rule.map_or(Next::Succeed, |id| self.call(id));
        self.outcome(first)
    }

    fn outcome(&mut self, first: Next) -> Outcome<'t> {
        match self.run(first) {
            _ if self.steps_left == 0 => Outcome::Exhausted,
            true => Outcome::Parsed,
            false => Outcome::Failed(Failure { expectations: self.distinct(0), ..self.furthest.clone() }),
        }
    }

    /// The end of the trivia at an offset, or of a token there. It leaves no expectations.
    pub(super) fn end_of(&mut self, expr: &'static Expr, at: usize) -> Option<usize> {
        self.mark.at = at;
        self.floor = 0;
        self.aside(expr, Context { is_quiet: true, is_atomic: true, ..Context::default() }).then_some(self.mark.at)
    }

    fn aside(&mut self, expr: &'static Expr, context: Context) -> bool {
        self.push(Frame::Boundary);
        self.context = context;
        self.run(Next::Match(expr))
    }

    fn run(&mut self, mut next: Next) -> bool {
        while self.steps_left > 0 {
            self.steps_left -= 1;
            let succeeded = match next {
                Next::Match(expr) => {
                    next = self.begin(expr);
                    continue;
                }
                Next::Succeed => true,
                Next::Fail => false,
            };
            let Some((frame, context)) = self.frames.pop() else { return succeeded };
            self.context = context;
            next = match frame {
                Frame::Boundary => return succeeded,
                frame if succeeded => self.after_success(frame),
                Frame::Choice { mark, .. } | Frame::Attempt { mark, .. } if mark.at < self.floor => return false,
                frame => self.after_failure(frame),
            };
        }
        false
    }

    fn push(&mut self, frame: Frame<'t>) {
        self.frames.push((frame, self.context));
    }

    fn since(&self) -> Since {
        Since { furthest: self.furthest.at, count: self.furthest.expectations.len() }
    }

    /// The first of the expectations that have been added since then.
    fn first_since(&self, since: Since) -> usize {
        if since.furthest == self.furthest.at { since.count.min(self.furthest.expectations.len()) } else { 0 }
    }

    /// The parse has gone on without what was expected since then. Within a token, that is not worth a mention.
    fn waive(&mut self, since: Since) {
        let first = self.first_since(since);
        if self.context.in_token {
            self.furthest.expectations.truncate(first);
        } else {
            self.furthest.expectations[first..].iter_mut().for_each(|one| one.is_required = false);
        }
    }

    fn distinct(&self, from: usize) -> Vec<Expectation<'t>> {
        let mut seen = FxHashSet::default();
        self.furthest.expectations[from..]
            .iter()
            .filter(|one| seen.insert((one.what, one.is_required)))
            .cloned()
            .collect()
    }

    fn expect(&mut self, what: Expected<'t>, at: usize) -> Next {
        if at > self.furthest.at && !self.context.is_quiet {
            self.furthest.expectations.clear();
            self.furthest.at = at;
            self.furthest.previous_end = if self.skipped.1 == at { self.skipped.0 } else { at };
            self.furthest.pushed = self.mark.pushed.clone();
            self.recent.clear();
        }
        if at == self.furthest.at && !self.context.is_quiet {
            self.furthest.expectations.push(Expectation { what, is_required: true, frames: self.frames.clone() });
        }
        Next::Fail
    }

    /// Consumes `length` bytes or, with none, expects something.
    fn terminal(&mut self, length: Option<usize>, what: Expected<'t>) -> Next {
        let Some(length) = length else { return self.expect(what, self.mark.at) };
        self.mark.at += length;
        Next::Succeed
    }

    fn literal(&mut self, text: &'t str) -> Next {
        self.terminal(self.text[self.mark.at..].starts_with(text).then_some(text.len()), Expected::Literal(text))
    }

    fn begin(&mut self, expr: &'static Expr) -> Next {
        let (at, rest) = (self.mark.at, &self.text[self.mark.at..]);
        let character =
            |test: &dyn Fn(char) -> bool| rest.chars().next().filter(|&first| test(first)).map(char::len_utf8);
        let (frame, inner) = match *expr {
            Expr::Str(text) => return self.literal(text),
            Expr::Insensitive(text) => {
                let length = rest.get(..text.len()).filter(|found| found.eq_ignore_ascii_case(text)).map(str::len);
                return self.terminal(length, Expected::Literal(text));
            }
            Expr::Range(low, high) => {
                return self.terminal(character(&|found| (low..=high).contains(&found)), Expected::Range(low, high));
            }
            Expr::Class(description, test) => return self.terminal(character(&test), Expected::Class(description)),
            Expr::Newline => {
                let length = ["\n", "\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).map(str::len);
                return self.terminal(length, Expected::Literal("\n"));
            }
            Expr::Start => return if at == 0 { Next::Succeed } else { Next::Fail },
            Expr::End => return self.terminal(rest.is_empty().then_some(0), Expected::End),
            Expr::Until(ends) => {
                let found =
                    rest.char_indices().find(|&(offset, _)| ends.iter().any(|end| rest[offset..].starts_with(end)));
                return self.terminal(Some(found.map_or(rest.len(), |(offset, _)| offset)), Expected::End);
            }
            Expr::Call(id) => return self.call(id),
            Expr::PushLiteral(_) | Expr::Peek { .. } | Expr::PeekSlice(..) | Expr::Drop => {
                return self.stack_operation(expr);
            }
            Expr::Sequence(elements) => (Frame::Sequence { elements, index: 0, start: at, open: None }, &elements[0]),
            Expr::Choice([]) => return Next::Fail,
            Expr::Choice([first, rest @ ..]) => {
                (Frame::Choice { rest, mark: self.mark.clone(), since: self.since() }, first)
            }
            Expr::Optional(inner) => {
                (Frame::Attempt { mark: self.mark.clone(), start: at, since: self.since(), again: None }, inner)
            }
            Expr::Repeat(inner) => (Frame::Once(inner), inner),
            Expr::Look(wanted, inner) => (Frame::Look { wanted, mark: self.mark.clone() }, inner),
            Expr::Push(inner) => (Frame::Push { start: at }, inner),
        };
        self.push(frame);
        self.context.is_quiet |= matches!(expr, Expr::Look(..));
        Next::Match(inner)
    }

    fn stack_operation(&mut self, expr: &'static Expr) -> Next {
        let mut entries: Vec<_> = self.mark.pushed.iter().map(|(entry, _)| *entry).collect();
        match *expr {
            Expr::PushLiteral(text) => {
                self.mark.pushed.push(text);
                return Next::Succeed;
            }
            Expr::Peek { all: false, .. } | Expr::Drop if entries.is_empty() => return Next::Fail,
            Expr::Peek { all, pops } => {
                entries.truncate(if all { usize::MAX } else { 1 });
                entries.iter().filter(|_| pops).for_each(|_| _ = self.mark.pushed.pop());
            }
            Expr::PeekSlice(start, end) => {
                let count = entries.len();
                let index = |index: i32| {
                    usize::try_from(index)
                        .ok()
                        .or(count.checked_sub(index.unsigned_abs() as usize))
                        .filter(|&index| index <= count)
                };
                let Some((start, end)) = index(start).zip(end.map_or(Some(count), index)) else { return Next::Fail };
                entries = entries.into_iter().rev().take(end).skip(start).collect();
            }
            _ => {
                self.mark.pushed.pop();
                entries.clear();
            }
        }
        if entries.into_iter().all(|entry| matches!(self.literal(entry), Next::Succeed)) {
            Next::Succeed
        } else {
            Next::Fail
        }
    }

    fn call(&mut self, id: usize) -> Next {
        let (rule, start) = (&self.syntax.rules[id], self.mark.at);
        let key = (id, start, self.context);
        if let Some(&result) = rule.is_recursive.then(|| self.results.get(&key)).flatten() {
            self.furthest.expectations.extend(self.recent.get(&key).into_iter().flatten().cloned());
            self.mark.at = result.unwrap_or(start);
            return if result.is_some() { Next::Succeed } else { Next::Fail };
        }
        self.push(Frame::Rule { id, start, since: self.since() });
        self.context.is_atomic = match rule.mode {
            Mode::Inherited => self.context.is_atomic,
            mode => mode != Mode::Spaced,
        };
        self.context.in_token = self.context.is_atomic && (self.context.in_token || rule.is_token);
        Next::Match(&rule.body)
    }

    fn leave(&mut self, id: usize, start: usize, since: Since, end: Option<usize>) {
        let rule: &'static Rule = &self.syntax.rules[id];
        if start < self.floor {
            return;
        }
        let is_stuck = self.furthest.at <= start && !self.context.is_quiet;
        if is_stuck && end.is_none() && !self.context.in_token {
            let first =
                if self.furthest.at == start { self.first_since(since) } else { self.furthest.expectations.len() };
            let inside = &self.furthest.expectations[first..];
            let is_spelled_out = (1..=MAX_SPELLED_OUT).contains(&inside.len())
                && inside.iter().all(|one| matches!(one.what, Expected::Literal(_)));
            let name = rule
                .description
                .map(Expected::Described)
                .or((rule.is_token && !is_spelled_out).then_some(Expected::Token(rule.name)));
            if let Some(name) = name {
                self.furthest.expectations.truncate(first);
                // The rule stays among the frames, since parsing may resume after it.
                self.push(Frame::Rule { id, start, since });
                self.expect(name, start);
                self.frames.pop();
            }
        }
        if rule.is_recursive && !self.syntax.uses_stack {
            let key = (id, start, self.context);
            self.results.insert(key, end);
            self.recent.insert(key, self.distinct(self.first_since(since)));
        }
    }

    fn skip_trivia(&mut self) {
        let start = self.mark.at;
        if self.context.is_atomic || (start == self.skipped.1 && start > 0) {
            return;
        }
        if start == self.skipped.0 && self.skipped.1 > start {
            self.mark.at = self.skipped.1;
            return;
        }
        self.aside(&self.syntax.trivia, Context { is_atomic: true, in_token: true, in_trivia: true, ..self.context });
        if self.mark.at > start {
            self.skipped = (start, self.mark.at);
            if self.furthest.at == self.mark.at {
                self.furthest.previous_end = start;
            }
        }
    }

    fn after_success(&mut self, frame: Frame<'t>) -> Next {
        match frame {
            Frame::Sequence { elements, index, start, open } if index + 1 < elements.len() => {
                let open = self.opening(open, &elements[index], index, start);
                self.skip_trivia();
                self.push(Frame::Sequence { elements, index: index + 1, start: self.mark.at, open });
                return Next::Match(&elements[index + 1]);
            }
            Frame::Attempt { mark, again: Some(body), .. } if self.mark.at > mark.at => return self.repeat(body),
            // An alternative that failed no further on than this one ended, like a call beside a name, was not needed.
            Frame::Choice { since, .. } if self.furthest.previous_end <= self.mark.at => self.waive(since),
            Frame::Once(body) => return self.repeat(body),
            Frame::Look { wanted, mark } => {
                self.mark = mark;
                return if wanted { Next::Succeed } else { Next::Fail };
            }
            Frame::Rule { id, start, since } => self.leave(id, start, since, Some(self.mark.at)),
            Frame::Push { start } => self.mark.pushed.push(&self.text[start..self.mark.at]),
            _ => {}
        }
        Next::Succeed
    }

    fn repeat(&mut self, body: &'static Expr) -> Next {
        let mark = self.mark.clone();
        self.skip_trivia();
        self.push(Frame::Attempt { mark, start: self.mark.at, since: self.since(), again: Some(body) });
        Next::Match(body)
    }

    /// What is open in a sequence after one more of its elements has matched.
    fn opening(&self, open: Option<Opening<'t>>, element: &Expr, index: usize, start: usize) -> Option<Opening<'t>> {
        let (text, is_literal) = (&self.text[start..self.mark.at], matches!(element, Expr::Str(_)));
        if text.len() != 1 && !is_literal {
            return open;
        }
        match open {
            Some(open) if closer_of(open.text) == Some(text) => None,
            Some(open) if is_quote(open.text) || self.context.in_trivia => Some(open),
            _ if closer_of(text).is_some() || (self.context.in_trivia && is_literal && index == 0) => {
                Some(Opening { at: start, text })
            }
            open => open,
        }
    }

    fn after_failure(&mut self, frame: Frame<'t>) -> Next {
        match frame {
            Frame::Choice { rest: [next, rest @ ..], mark, since } => {
                self.mark = mark.clone();
                self.push(Frame::Choice { rest, mark, since });
                return Next::Match(next);
            }
            Frame::Attempt { mark, start, since, .. } => {
                if self.furthest.at == start {
                    self.waive(since);
                }
                self.mark = mark;
                return Next::Succeed;
            }
            Frame::Look { wanted, mark } => {
                self.mark = mark;
                return if wanted { Next::Fail } else { Next::Succeed };
            }
            // In `&keyword ~ "if"`, what is missing is the word.
            Frame::Sequence { elements, index, start, .. } => {
                if let [Expr::Look(true, _), Expr::Str(word), ..] = elements[index..] {
                    self.expect(Expected::Literal(word), start);
                }
            }
            Frame::Rule { id, start, since } => self.leave(id, start, since, None),
            _ => {}
        }
        Next::Fail
    }
}
