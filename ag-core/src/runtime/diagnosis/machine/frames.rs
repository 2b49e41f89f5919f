//! What the machine has left to do. Frames never change, so keeping one keeps a place to resume from.

use std::fmt;
use std::rc::Rc;

use super::table::{Expr, Rule};

/// A stack that is O(1) to copy.
pub(super) struct List<T>(Option<Rc<(T, List<T>)>>);

impl<T> List<T> {
    pub(super) const EMPTY: Self = Self(None);

    pub(super) fn push(&mut self, top: T) {
        self.0 = Some(Rc::new((top, Self(self.0.take()))));
    }

    pub(super) fn pop(&mut self) -> Option<T>
    where
        T: Clone,
    {
        let (top, rest) = Rc::unwrap_or_clone(self.0.take()?);
        *self = rest;
        Some(top)
    }

    /// Each entry from the top down, with what lies below it.
    pub(super) fn iter(&self) -> impl Iterator<Item = &(T, Self)> {
        std::iter::successors(self.0.as_deref(), |(_, rest)| rest.0.as_deref())
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Drop for List<T> {
    fn drop(&mut self) {
        while let Some((_, mut rest)) = self.0.take().and_then(Rc::into_inner) {
            self.0 = rest.0.take();
        }
    }
}

/// A point that the machine can go back to.
#[derive(Clone)]
pub(super) struct Mark<'t> {
    pub(super) at: usize,
    /// pest's `PUSH` stack.
    pub(super) pushed: List<&'t str>,
}

/// How far the list of expectations went at some moment.
#[derive(Clone, Copy)]
pub(super) struct Since {
    pub(super) furthest: usize,
    pub(super) count: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Context {
    /// Nothing is skipped.
    pub(super) is_atomic: bool,
    pub(super) in_token: bool,
    pub(super) in_trivia: bool,
    /// In a lookahead, which expects nothing.
    pub(super) is_quiet: bool,
}

/// A bracket, a quote or the beginning of a comment, that its sequence has not closed yet.
#[derive(Clone, Copy)]
pub(super) struct Opening<'t> {
    pub(super) at: usize,
    pub(super) text: &'t str,
}

#[derive(Clone)]
pub(super) enum Frame<'t> {
    /// The element at `index` began at `start`.
    Sequence {
        elements: &'static [Expr],
        index: usize,
        start: usize,
        open: Option<Opening<'t>>,
    },
    Choice {
        rest: &'static [Expr],
        mark: Mark<'t>,
        since: Since,
    },
    /// An attempt that may fail, and that began at `start`, after any trivia. If it succeeds, `again` is tried next.
    Attempt {
        mark: Mark<'t>,
        start: usize,
        since: Since,
        again: Option<&'static Expr>,
    },
    /// The first round of a repetition.
    Once(&'static Expr),
    Look {
        wanted: bool,
        mark: Mark<'t>,
    },
    Rule {
        id: usize,
        start: usize,
        since: Since,
    },
    Push {
        start: usize,
    },
    /// The bottom of a run that skips trivia.
    Boundary,
}

pub(super) type Frames<'t> = List<(Frame<'t>, Context)>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Expected<'t> {
    Literal(&'t str),
    Range(char, char),
    Class(&'static str),
    /// A rule that the spec describes.
    Described(&'static str),
    /// A token, by the name of its rule.
    Token(&'static str),
    End,
}

/// Something that would have let the parse go further.
#[derive(Clone)]
pub(super) struct Expectation<'t> {
    pub(super) what: Expected<'t>,
    /// False if the parse could have done without it, like one more operator.
    pub(super) is_required: bool,
    /// How the parse would have gone on.
    pub(super) frames: Frames<'t>,
}

impl<'t> Expectation<'t> {
    pub(super) fn innermost_opening(&self) -> Option<Opening<'t>> {
        self.frames
            .iter()
            .find_map(|((frame, _), _)| if let Frame::Sequence { open, .. } = frame { *open } else { None })
    }

    /// The innermost rule after which parsing can resume.
    pub(super) fn resumption(&self, rules: &'static [Rule]) -> Option<Resumption<'t>> {
        self.frames.iter().find_map(|((frame, context), rest)| match *frame {
            Frame::Rule { id, start, .. } if !context.is_quiet => {
                Some(Resumption { id, start, terminators: rules[id].terminators?, frames: rest.clone() })
            }
            _ => None,
        })
    }
}

#[derive(Clone)]
pub(super) struct Resumption<'t> {
    pub(super) id: usize,
    pub(super) start: usize,
    pub(super) terminators: &'static [&'static str],
    /// What follows the rule.
    pub(super) frames: Frames<'t>,
}

impl fmt::Display for Expected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Literal("\n" | "\r\n" | "\r") => f.write_str("a line break"),
            Self::Literal(" ") => f.write_str("a space"),
            Self::Literal("\t") => f.write_str("a tab"),
            Self::Literal(text) if text.contains(char::is_control) => write!(f, "`{}`", text.escape_debug()),
            Self::Literal(text) => write!(f, "`{text}`"),
            Self::Range(low, high) => write!(f, "`{}` to `{}`", low.escape_debug(), high.escape_debug()),
            Self::Class(description) | Self::Described(description) => f.write_str(description),
            Self::Token(name) => {
                let words = name.replace('_', " ").to_lowercase();
                write!(f, "{} {}", if words.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" }, words.trim())
            }
            Self::End => f.write_str("the end of the input"),
        }
    }
}
