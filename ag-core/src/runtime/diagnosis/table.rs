//! A pest grammar as constant data.

#![allow(missing_docs, reason = "plain fields that only generated code fills")]

use crate::runtime::parse::Routine;

pub struct Syntax {
    pub rules: &'static [Rule],
    /// Parses a whole text.
    pub entry: Expr,
    pub lists: &'static [List],
    /// For the label of each pair, its rule.
    pub labels: &'static [usize],
    /// The generated forms of `entry`, and of what is skipped between tokens.
    pub parse: Routine,
    pub skip: Routine,
}

/// A repetition with a generated form.
pub struct List {
    /// It is known by this address.
    pub round: &'static Expr,
    pub is_atomic: bool,
    pub run: Routine,
}

pub struct Rule {
    pub name: &'static str,
    /// What messages call it: "an expression".
    pub description: Option<&'static str>,
    pub body: Expr,
    /// `Atomic` stands for both `@` and `$`.
    pub mode: Mode,
    /// Whether it is a token: an `@` rule.
    pub is_token: bool,
    /// Whether its results are remembered. That holds for costly rules and for one of each cycle, which keeps the work linear.
    pub is_remembered: bool,
    /// Whether it is that rule of its cycle.
    pub is_recursive: bool,
    /// If parsing can resume after it: the texts that end it.
    pub terminators: Option<&'static [&'static str]>,
}

/// Whether white space and comments are skipped inside a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// As in the calling rule.
    Inherited,
    /// Not skipped: `@` and `$`.
    Atomic,
    /// Skipped: `!`.
    Spaced,
    /// The rule is white space or a comment itself.
    Trivia,
}

pub enum Expr {
    Str(&'static str),
    Insensitive(&'static str),
    Range(char, char),
    /// One character of a class, with its description.
    Class(&'static str, fn(char) -> bool),
    Newline,
    Start,
    End,
    Call(usize),
    Sequence(&'static [Expr]),
    Choice(&'static [Expr]),
    Optional(&'static Expr),
    /// Once or more.
    Repeat(&'static Expr),
    /// `&` if true, `!` if false.
    Look(bool, &'static Expr),
    /// Everything before the first of these.
    Until(&'static [&'static str]),
    Push(&'static Expr),
    PushLiteral(&'static str),
    /// Matches the top entry, or all from the top down; with `pops`, they go.
    Peek {
        all: bool,
        pops: bool,
    },
    PeekSlice(i32, Option<i32>),
    Drop,
}
