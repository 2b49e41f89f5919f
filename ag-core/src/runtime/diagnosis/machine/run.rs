//! The machine's steps.

use super::failure::{Expectation, Failure, Lookahead, Need, Refusal};
use super::frames::{Context, Frame, Frames, Mark, Progress, Since};
use super::list::List;
use super::record::{Key, Record};
use super::shortcuts::Shortcuts;
use super::{naming, terminals};
use crate::runtime::diagnosis::expected::Expected;
use crate::runtime::diagnosis::lexicon::Lexicon;
use crate::runtime::diagnosis::table::Mode;
use crate::runtime::diagnosis::table::{Expr, Syntax};
use crate::runtime::parse::Trail;
use crate::runtime::pushed::{Stack, Stacks};
use crate::text::Span;

pub enum Outcome<'t> {
    Parsed,
    Failed(Failure<'t>),
    /// The steps ran out, as they can if the stack is different on each of many ways to one place.
    Exhausted,
}

enum Next {
    Match(&'static Expr),
    Succeed,
    Fail,
}

pub struct Machine<'t> {
    syntax: &'static Syntax,
    lexicon: &'t Lexicon,
    text: &'t str,
    /// The rules for trivia. After any match the first is tried again, which makes pest's `WHITESPACE* (COMMENT WHITESPACE*)*`.
    trivia: Vec<usize>,
    stacks: Stacks<'t>,
    mark: Mark,
    context: Context,
    frames: Frames<'t>,
    record: Record<'t>,
    /// The last run of trivia, and its end. Each alternative skips the same one again.
    last_trivia: Option<(Key, Mark)>,
    /// After an error, nothing before this offset is read again.
    floor: usize,
    steps_left: usize,
    shortcuts: Option<Shortcuts<'t>>,
}

impl<'t> Machine<'t> {
    pub fn new(syntax: &'static Syntax, lexicon: &'t Lexicon, text: &'t str) -> Self {
        let id = |name| syntax.rules.iter().position(|rule| rule.name == name);
        Self {
            syntax,
            lexicon,
            text,
            trivia: ["WHITESPACE", "COMMENT"].into_iter().filter_map(id).collect(),
            stacks: Stacks::default(),
            mark: Mark::default(),
            context: Context::default(),
            frames: Frames::EMPTY,
            record: Record::new(Mark::default()),
            last_trivia: None,
            floor: 0,
            steps_left: text.len().saturating_mul(5_000).saturating_add(20_000_000),
            shortcuts: None,
        }
    }

    /// A machine that goes by the trail of a failed parse, and so is slow only near errors.
    pub fn following(self, trail: Trail) -> Self {
        Self { shortcuts: Some(Shortcuts::new(self.syntax.lists, self.text, trail)), ..self }
    }

    /// The stretches that it has passed over. Each is some whole rounds of a list.
    pub fn passed(&self) -> &[Span] {
        self.shortcuts.as_ref().map_or(&[], |shortcuts| &shortcuts.taken)
    }

    /// What is on one of pest's stacks, from the bottom up.
    pub fn pushed(&self, stack: Stack) -> Vec<&'t str> {
        self.stacks.texts(stack)
    }

    pub fn start(&mut self) -> Outcome<'t> {
        self.outcome(Next::Match(&self.syntax.entry))
    }

    /// Goes on as if whatever `frames` waits for had matched up to `mark`, and were to end with `rule`, if that is given.
    pub fn resume(&mut self, frames: Frames<'t>, mark: Mark, rule: Option<usize>) -> Outcome<'t> {
        self.reset(frames, mark, Context::default());
        let first = rule.map_or(Next::Succeed, |id| self.call(id));
        self.outcome(first)
    }

    /// Runs a sequence by itself, to see what it expects.
    pub fn probe(&mut self, elements: &'static [Expr], mark: Mark, context: Context) -> Outcome<'t> {
        self.reset(Frames::EMPTY, mark, context);
        let first = self.sequence(elements);
        self.outcome(first)
    }

    /// The end of the trivia at an offset.
    pub fn end_of_trivia(&mut self, at: usize) -> usize {
        (self.mark, self.context) = (Mark { at, ..Mark::default() }, Context { is_quiet: true, ..Context::default() });
        let first = self.skip_trivia();
        if self.run(first) { self.mark.at } else { at }
    }

    /// The end of a token at an offset.
    pub fn end_of_token(&mut self, elements: &'static [Expr], at: usize) -> Option<usize> {
        self.mark = Mark { at, ..Mark::default() };
        self.context = Context { is_quiet: true, is_atomic: true, ..Context::default() };
        let first = self.sequence(elements);
        self.run(first).then_some(self.mark.at)
    }

    fn reset(&mut self, frames: Frames<'t>, mark: Mark, context: Context) {
        (self.frames, self.mark, self.context) = (frames, mark, context);
        (self.record, self.last_trivia, self.floor) = (Record::new(mark), None, mark.at);
    }

    fn outcome(&mut self, first: Next) -> Outcome<'t> {
        match self.run(first) {
            _ if self.steps_left == 0 => Outcome::Exhausted,
            true => Outcome::Parsed,
            false => {
                let mut failure = std::mem::take(&mut self.record.furthest);
                failure.condense(Since { furthest: failure.at, count: 0 });
                Outcome::Failed(failure)
            }
        }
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
                frame if succeeded => self.after_success(frame),
                Frame::Choice { mark, .. } | Frame::Attempt { mark, .. } | Frame::Skip { mark, .. }
                    if mark.at < self.floor =>
                {
                    return false;
                }
                frame => self.after_failure(frame),
            };
        }
        false
    }

    fn push(&mut self, frame: Frame<'t>) {
        self.frames.push(frame, self.context);
    }

    fn now(&self) -> Since {
        self.record.furthest.now()
    }

    fn expect(&mut self, what: Expected<'t>, mark: Mark, refine: impl FnOnce(Expectation<'t>) -> Expectation<'t>) {
        if !self.context.is_quiet {
            self.record.expect(mark, || refine(Expectation::new(what, self.frames.clone())));
        }
    }

    /// The parse has gone on without what was expected since then. Within a token, that is not worth a mention.
    fn waive(&mut self, since: Since) {
        if self.context.in_token { self.record.furthest.forget(since) } else { self.record.furthest.waive(since) }
    }

    fn begin(&mut self, expr: &'static Expr) -> Next {
        let (mark, since) = (self.mark, self.now());
        let (frame, inner) = match *expr {
            Expr::Call(id) => return self.call(id),
            Expr::Sequence(elements) => return self.sequence(elements),
            Expr::Choice([]) => return Next::Fail,
            Expr::Choice([first, rest @ ..]) => (Frame::Choice { rest, mark, since }, first),
            Expr::Optional(inner) => (Frame::Attempt { mark, start: mark.at, since, again: None }, inner),
            Expr::Repeat(inner) => {
                self.push(Frame::Once(inner, mark));
                return self.round(inner);
            }
            Expr::Look(wanted, inner) => (Frame::Look { wanted, inner, mark }, inner),
            Expr::Push(inner) => (Frame::Push { start: mark.at }, inner),
            _ => {
                let Err(what) = terminals::consume(expr, self.text, &mut self.mark, &mut self.stacks) else {
                    return Next::Succeed;
                };
                let is_condition = matches!((expr, what), (Expr::Start, _) | (_, Expected::Entry { .. }));
                let need = if is_condition { Need::Condition } else { Need::Required };
                self.expect(what, self.mark, |one| Expectation { need, ..one });
                return Next::Fail;
            }
        };
        self.push(frame);
        self.context.is_quiet |= matches!(expr, Expr::Look(..));
        Next::Match(inner)
    }

    /// One round of a repetition, or many at once.
    fn round(&mut self, body: &'static Expr) -> Next {
        let shortcuts = self.shortcuts.as_mut().filter(|_| !self.context.in_trivia);
        let end = shortcuts.and_then(|it| it.take(body, self.context.is_atomic, self.mark, &self.stacks));
        self.mark.at = end.unwrap_or(self.mark.at);
        if end.is_some() { Next::Succeed } else { Next::Match(body) }
    }

    fn sequence(&mut self, elements: &'static [Expr]) -> Next {
        self.element(Progress { elements, index: 0, pairs: self.lexicon.pairs.of(elements), open: List::EMPTY })
    }

    fn element(&mut self, progress: Progress<'t>) -> Next {
        let Some(element) = progress.elements.get(progress.index) else { return Next::Succeed };
        self.push(Frame::Element(progress, self.mark.at));
        Next::Match(element)
    }

    fn call(&mut self, id: usize) -> Next {
        let rule = &self.syntax.rules[id];
        if let Some(result) =
            rule.is_remembered.then(|| self.record.recall((Some(id), self.mark, self.context))).flatten()
        {
            self.mark = result.unwrap_or(self.mark);
            return if result.is_some() { Next::Succeed } else { Next::Fail };
        }
        self.push(Frame::Rule { id, mark: self.mark, since: self.now(), terminators: rule.terminators });
        self.context.is_atomic = match rule.mode {
            Mode::Inherited => self.context.is_atomic,
            mode => mode != Mode::Spaced,
        };
        self.context.in_token = self.context.is_atomic && (self.context.in_token || rule.is_token);
        Next::Match(&rule.body)
    }

    fn leave(&mut self, id: usize, start: Mark, since: Since, end: Option<Mark>) {
        let (rule, is_live) = (&self.syntax.rules[id], start.at >= self.floor);
        let is_stuck = end.is_none() && self.record.furthest.at <= start.at;
        if is_live && is_stuck && !self.context.is_quiet && !self.context.in_token {
            self.name(id, start, since);
        }
        if rule.is_remembered {
            self.record.furthest.condense(since);
            if is_live {
                self.record.remember((Some(id), start, self.context), since, end);
            }
        }
    }

    /// Expects a rule that failed at its beginning as a whole.
    fn name(&mut self, id: usize, start: Mark, since: Since) {
        let (rule, furthest) = (&self.syntax.rules[id], &mut self.record.furthest);
        let since = if furthest.at == start.at { since } else { furthest.now() };
        let inside = furthest.added_since(since);
        let (names, refusal) = (naming::names(self.syntax.rules, rule, inside), naming::refusal(rule, inside));
        if names.is_empty() {
            inside.iter_mut().filter(|_| naming::sums_up(rule)).for_each(|one| one.begins = Some(rule.name));
            return;
        }
        furthest.forget(since);
        // The rule stays among the frames, since parsing may resume after it.
        self.push(Frame::Rule { id, mark: start, since, terminators: rule.terminators });
        names.into_iter().for_each(|name| self.expect(name, start, |one| Expectation { refusal, ..one }));
        self.frames.pop();
    }

    /// Skips trivia, and then goes on with a frame.
    fn after_trivia(&mut self, frame: Frame<'t>) -> Next {
        if self.context.is_atomic || self.trivia.is_empty() {
            return self.after_success(frame);
        }
        self.push(frame);
        self.skip_trivia()
    }

    fn skip_trivia(&mut self) -> Next {
        let (mark, key) = (self.mark, (None, self.mark, self.context));
        let last = self.last_trivia.filter(|(last, _)| *last == key).map(|(_, end)| end);
        if let Some(end) = self.context.in_trivia.then(|| self.record.recall(key)).flatten().unwrap_or(last) {
            self.record.skip(mark.at, end.at);
            self.mark = end;
            return Next::Succeed;
        }
        self.push(Frame::Trivia { mark, since: self.now() });
        self.context = Context { is_atomic: true, in_token: true, in_trivia: true, ..self.context };
        self.try_trivia(0)
    }

    fn try_trivia(&mut self, index: usize) -> Next {
        let Some(&id) = self.trivia.get(index) else { return Next::Succeed };
        self.push(Frame::Skip { index, mark: self.mark, since: self.now() });
        self.call(id)
    }

    /// Whether a repetition goes on after a round that began at a mark. Text and stack are finite, so it ends.
    fn has_advanced(&self, mark: Mark) -> bool {
        self.mark.at > mark.at || self.stacks.depth(self.mark.stack) < self.stacks.depth(mark.stack)
    }

    fn after_success(&mut self, frame: Frame<'t>) -> Next {
        match frame {
            Frame::BeforeElement(progress) => return self.element(progress),
            Frame::Element(mut progress, start) if !progress.rest().is_empty() => {
                progress.advance(start, &self.text[start..self.mark.at]);
                return self.after_trivia(Frame::BeforeElement(progress));
            }
            Frame::Once(body, mark) | Frame::Attempt { mark, again: Some(body), .. } if self.has_advanced(mark) => {
                return self.after_trivia(Frame::BeforeRound(body, self.mark));
            }
            Frame::BeforeRound(body, mark) => {
                self.push(Frame::Attempt { mark, start: self.mark.at, since: self.now(), again: Some(body) });
                return self.round(body);
            }
            // An alternative that failed no further on than this one ended, like a call beside a name, was not needed.
            Frame::Choice { since, .. } if self.record.furthest.previous_end <= self.mark.at => self.waive(since),
            Frame::Look { wanted, inner, mark } => return self.after_lookahead(wanted, inner, mark, true),
            Frame::Rule { id, mark, since, .. } => self.leave(id, mark, since, Some(self.mark)),
            Frame::Push { start } => {
                self.mark.stack = self.stacks.push(self.mark.stack, &self.text[start..self.mark.at])
            }
            Frame::Skip { index, mark, .. } => {
                return self.try_trivia(if self.has_advanced(mark) { 0 } else { index + 1 });
            }
            Frame::Trivia { mark, since } => {
                let key = (None, mark, self.context);
                self.record.skip(mark.at, self.mark.at);
                self.last_trivia = Some((key, self.mark));
                // Trivia within trivia is a recursion that no rule stands for.
                if self.context.in_trivia {
                    self.record.furthest.condense(since);
                    self.record.remember(key, since, Some(self.mark));
                }
            }
            _ => {}
        }
        Next::Succeed
    }

    fn after_failure(&mut self, frame: Frame<'t>) -> Next {
        match frame {
            Frame::Choice { rest: [next, rest @ ..], mark, since } => {
                self.mark = mark;
                self.push(Frame::Choice { rest, mark, since });
                Next::Match(next)
            }
            Frame::Attempt { mark, start, since, .. } => {
                self.give_up(mark, start, since);
                Next::Succeed
            }
            Frame::Skip { index, mark, since } => {
                self.give_up(mark, mark.at, since);
                self.try_trivia(index + 1)
            }
            Frame::Look { wanted, inner, mark } => self.after_lookahead(wanted, inner, mark, false),
            Frame::Rule { id, mark, since, .. } => {
                self.leave(id, mark, since, None);
                Next::Fail
            }
            _ => Next::Fail,
        }
    }

    /// Goes back from an attempt that began at `start`.
    fn give_up(&mut self, mark: Mark, start: usize, since: Since) {
        if self.record.furthest.at == start {
            self.waive(since);
        }
        self.mark = mark;
    }

    fn after_lookahead(&mut self, wanted: bool, inner: &'static Expr, mark: Mark, has_matched: bool) -> Next {
        let end = std::mem::replace(&mut self.mark, mark).at;
        if has_matched == wanted {
            return Next::Succeed;
        }
        let (before, rest) = match self.frames.top() {
            Some(Frame::Element(progress, _)) => (progress.elements[..progress.index].last(), progress.rest()),
            _ => (None, &[][..]),
        };
        // A `!` at the end of a word or a token only says where that ends: `letter` is no `let` with a fault in it.
        if has_matched && rest.is_empty() && mark.at > self.record.furthest.at {
            let word = before.and_then(|before| terminals::word_before(before, &self.text[..mark.at]));
            if let Some(word) = word.filter(|_| self.text[mark.at..].starts_with(char::is_alphanumeric)) {
                self.expect(Expected::Literal(word), Mark { at: mark.at - word.len(), ..mark }, |one| one);
                return Next::Fail;
            } else if self.context.in_token {
                return Next::Fail;
            }
        }
        let rule = if let Expr::Call(id) = *inner { Some(self.syntax.rules[id].name) } else { None };
        let refusal = has_matched.then(|| Refusal::new(&self.text[mark.at..end], rule)).flatten();
        let lookahead = Some(Lookahead { wanted, inner, rest, stack: mark.stack, context: self.context });
        let need = if rest.is_empty() { Need::Condition } else { Need::Required };
        self.expect(Expected::Lookahead, mark, |one| Expectation { need, lookahead, refusal, ..one });
        Next::Fail
    }
}
