//! What the machine has left to do. Frames never change, so keeping one keeps a place to resume from.

use super::list::List;
use crate::runtime::diagnosis::lexicon::Pair;
use crate::runtime::diagnosis::table::Expr;
use crate::runtime::pushed::Stack;

/// A point that the machine can go back to.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Mark {
    pub at: usize,
    pub stack: Stack,
}

/// How far the list of expectations went at some moment.
#[derive(Clone, Copy)]
pub struct Since {
    pub furthest: usize,
    pub count: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Context {
    /// Nothing is skipped.
    pub is_atomic: bool,
    pub in_token: bool,
    pub in_trivia: bool,
    /// In a lookahead, which expects nothing.
    pub is_quiet: bool,
}

/// The first of a pair, whose sequence has not come to the end of the second.
#[derive(Clone, Copy)]
pub struct Opening<'t> {
    pub at: usize,
    pub text: &'t str,
    pub pair: &'t Pair,
}

/// How far a sequence has come.
#[derive(Clone)]
pub struct Progress<'t> {
    pub elements: &'static [Expr],
    pub index: usize,
    pub pairs: &'t [Pair],
    pub open: List<Opening<'t>>,
}

#[derive(Clone)]
pub enum Frame<'t> {
    /// The trivia before an element.
    BeforeElement(Progress<'t>),
    /// An element, and where it began.
    Element(Progress<'t>, usize),
    Choice {
        rest: &'static [Expr],
        mark: Mark,
        since: Since,
    },
    /// An attempt that may fail, and that began at `start`, after any trivia. If it succeeds, `again` is tried next.
    Attempt {
        mark: Mark,
        start: usize,
        since: Since,
        again: Option<&'static Expr>,
    },
    /// The first round of a repetition.
    Once(&'static Expr, Mark),
    /// The trivia before a later round.
    BeforeRound(&'static Expr, Mark),
    Look {
        wanted: bool,
        inner: &'static Expr,
        mark: Mark,
    },
    Rule {
        id: usize,
        mark: Mark,
        since: Since,
        terminators: Option<&'static [&'static str]>,
    },
    Push {
        start: usize,
    },
    /// A whole run of trivia.
    Trivia {
        mark: Mark,
        since: Since,
    },
    /// An attempt at one of the rules for trivia, by its place in the order in which they are tried.
    Skip {
        index: usize,
        mark: Mark,
        since: Since,
    },
}

/// A frame, with what a message would otherwise have to search for among those below it.
#[derive(Clone)]
struct Entry<'t> {
    frame: Frame<'t>,
    context: Context,
    opening: Option<Opening<'t>>,
    /// The frames up to the nearest rule below that has terminators.
    resumable: Frames<'t>,
}

#[derive(Clone)]
pub struct Frames<'t>(List<Entry<'t>>);

/// A rule after which parsing can resume.
#[derive(Clone)]
pub struct Resumption<'t> {
    pub id: usize,
    pub start: Mark,
    pub terminators: &'static [&'static str],
    /// What follows the rule.
    pub frames: Frames<'t>,
}

impl<'t> Frames<'t> {
    pub const EMPTY: Self = Self(List::EMPTY);

    pub fn push(&mut self, frame: Frame<'t>, context: Context) {
        let own = match &frame {
            Frame::BeforeElement(progress) | Frame::Element(progress, _) => progress.open.top().copied(),
            _ => None,
        };
        let (opening, resumable) = (own.or(self.innermost_opening()), self.resumable());
        self.0.push(Entry { frame, context, opening, resumable });
    }

    pub fn pop(&mut self) -> Option<(Frame<'t>, Context)> {
        self.0.pop().map(|entry| (entry.frame, entry.context))
    }

    pub fn top(&self) -> Option<&Frame<'t>> {
        self.0.top().map(|entry| &entry.frame)
    }

    /// Each frame from the top down, and whether nothing is skipped in it.
    pub fn iter(&self) -> impl Iterator<Item = (&Frame<'t>, bool)> {
        self.0.iter().map(|entry| (&entry.frame, entry.context.is_atomic))
    }

    pub fn innermost_opening(&self) -> Option<Opening<'t>> {
        self.0.top()?.opening
    }

    /// The innermost rule after which parsing can resume.
    pub fn resumption(&self) -> Option<Resumption<'t>> {
        let mut frames = self.resumable();
        let (Frame::Rule { id, mark, terminators, .. }, _) = frames.pop()? else { return None };
        Some(Resumption { id, start: mark, terminators: terminators?, frames })
    }

    fn resumable(&self) -> Self {
        match self.0.top() {
            Some(Entry { frame: Frame::Rule { terminators: Some(_), .. }, context, .. }) if !context.is_quiet => {
                self.clone()
            }
            Some(entry) => entry.resumable.clone(),
            None => Self::EMPTY,
        }
    }
}

impl<'t> Progress<'t> {
    /// The elements after this one.
    pub fn rest(&self) -> &'static [Expr] {
        &self.elements[self.index + 1..]
    }

    /// Moves past an element that has matched `text` at an offset.
    pub fn advance(&mut self, at: usize, text: &'t str) {
        if self.open.top().is_some_and(|opening| opening.pair.close == self.index) {
            self.open.pop();
        }
        if let Some(pair) = self.pairs.iter().find(|pair| pair.open == self.index) {
            // The element may take white space too.
            let spelled = pair.openers.iter().filter_map(|opener| text.find(opener).map(|at| (at, opener.len())));
            let trimmed = (text.len() - text.trim_start().len(), text.trim().len());
            let (offset, length) = spelled.max_by_key(|&(_, length)| length).unwrap_or(trimmed);
            if length > 0 {
                self.open.push(Opening { at: at + offset, text: &text[offset..offset + length], pair });
            }
        }
        self.index += 1;
    }
}
