//! What was expected at the furthest place that a parse has come to.

use rustc_hash::FxHashSet;

use super::frames::{Context, Frames, Mark, Since};
use crate::runtime::diagnosis::expected::Expected;
use crate::runtime::diagnosis::table::Expr;
use crate::runtime::pushed::Stack;

/// How many bytes of a refused text are shown.
const MAX_REFUSED: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Need {
    Required,
    /// The parse could have done without it, like one more operator.
    Optional,
    /// A condition rather than a token, like a lookahead that ends a rule. It is named if nothing is required.
    Condition,
}

/// A lookahead that failed.
#[derive(Clone, Copy)]
pub struct Lookahead {
    pub wanted: bool,
    pub inner: &'static Expr,
    /// What it guards: the rest of its sequence.
    pub rest: &'static [Expr],
    pub stack: Stack,
    pub context: Context,
}

/// A text that a `!` turned down.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Refusal<'t> {
    pub text: &'t str,
    /// The rule that matched it, if the lookahead is one call.
    pub rule: Option<&'static str>,
}

impl<'t> Refusal<'t> {
    /// Keeps as much of a text as a message can show.
    pub(super) fn new(text: &'t str, rule: Option<&'static str>) -> Option<Self> {
        let ends = |&(at, character): &(usize, char)| at > 0 && (at >= MAX_REFUSED || character.is_whitespace());
        let length = text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
        (length > 0).then(|| Self { text: &text[..length], rule })
    }
}

/// Something that would have let the parse go further.
#[derive(Clone)]
pub struct Expectation<'t> {
    pub what: Expected<'t>,
    pub need: Need,
    /// How the parse would have gone on.
    pub frames: Frames<'t>,
    /// The outermost rule that it would have begun, and that can stand for it in a long list.
    pub begins: Option<&'static str>,
    pub lookahead: Option<Lookahead>,
    pub refusal: Option<Refusal<'t>>,
}

impl<'t> Expectation<'t> {
    pub fn new(what: Expected<'t>, frames: Frames<'t>) -> Self {
        Self { what, need: Need::Required, frames, begins: None, lookahead: None, refusal: None }
    }

    pub fn is_required(&self) -> bool {
        self.need == Need::Required
    }
}

/// Where a parse could not go on.
#[derive(Clone, Default)]
pub struct Failure<'t> {
    pub at: usize,
    /// The end of the token before.
    pub previous_end: usize,
    pub stack: Stack,
    pub expectations: Vec<Expectation<'t>>,
    /// Whether `"\r\n"` was tried here, be it inside a token or trivia.
    pub wants_crlf: bool,
}

impl<'t> Failure<'t> {
    pub fn new(Mark { at, stack }: Mark, previous_end: usize) -> Self {
        Self { at, previous_end, stack, expectations: Vec::new(), wants_crlf: false }
    }

    pub fn required(&self) -> impl Iterator<Item = &Expectation<'t>> {
        self.expectations.iter().filter(|one| one.is_required())
    }

    pub(super) fn now(&self) -> Since {
        Since { furthest: self.at, count: self.expectations.len() }
    }

    /// The first of the expectations that have been added since then.
    fn first_since(&self, since: Since) -> usize {
        if since.furthest == self.at { since.count.min(self.expectations.len()) } else { 0 }
    }

    pub(super) fn added_since(&mut self, since: Since) -> &mut [Expectation<'t>] {
        let first = self.first_since(since);
        &mut self.expectations[first..]
    }

    pub(super) fn forget(&mut self, since: Since) {
        self.expectations.truncate(self.first_since(since));
    }

    /// The parse has gone on without what was expected since then.
    pub(super) fn waive(&mut self, since: Since) {
        self.retain(since, |one| std::mem::replace(&mut one.need, Need::Optional) != Need::Condition);
    }

    /// Drops repetitions. Done whenever a recursive rule ends, it keeps the list from growing with the nesting.
    pub(super) fn condense(&mut self, since: Since) {
        if self.added_since(since).len() > 1 {
            let mut seen = FxHashSet::default();
            self.retain(since, |one| {
                let lookahead = one.lookahead.map(|one| (std::ptr::from_ref(one.inner), one.rest.as_ptr()));
                seen.insert((one.what, one.need, one.refusal, lookahead))
            });
        }
    }

    fn retain(&mut self, since: Since, mut keeps: impl FnMut(&mut Expectation<'t>) -> bool) {
        let first = self.first_since(since);
        self.expectations.extract_if(first.., |one| !keeps(one)).for_each(drop);
    }
}
