//! A pest grammar as constant data.

#![allow(missing_docs, reason = "plain fields that only generated code fills")]

use crate::runtime::tree::Mode;

pub struct Syntax {
    pub rules: &'static [Rule],
    /// Parses a whole text.
    pub entry: Expr,
    /// What is skipped between tokens.
    pub trivia: Expr,
    /// Whether any rule uses pest's stack, which rules out remembering results.
    pub uses_stack: bool,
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
    /// Whether its results are remembered. That holds for one rule of each cycle, which keeps the work linear.
    pub is_recursive: bool,
    /// If parsing can resume after it: the texts that end it.
    pub terminators: Option<&'static [&'static str]>,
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
