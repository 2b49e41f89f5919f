//! A rule, and how its modifier makes it run.

use std::ops::Range;

use pest_meta::ast::RuleType;

use super::expr::Expr;

#[derive(Clone)]
pub struct Rule {
    pub kind: RuleType,
    pub body: Expr,
    /// Where its name stands in the files.
    pub place: Range<usize>,
    /// What its pairs are called: its name, unless it is one of several groups that make the same production.
    pub label: String,
}

/// pest's three ways of running a rule's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atomicity {
    /// Trivia is skipped, and rules yield pairs.
    Spaced,
    /// Rules yield pairs.
    Compound,
    /// Only `$` and `!` rules yield pairs.
    Atomic,
}

/// The rules that pest skips between tokens.
pub const TRIVIA: [&str; 2] = ["WHITESPACE", "COMMENT"];

pub fn is_trivia(rule: &str) -> bool {
    TRIVIA.contains(&rule)
}

impl Rule {
    /// Whether a call yields a pair, and how the body runs.
    pub fn call(&self, caller: Atomicity) -> (bool, Atomicity) {
        let (pair, inside) = match self.kind {
            RuleType::Normal => (caller != Atomicity::Atomic, caller),
            RuleType::Silent => (false, caller),
            RuleType::Atomic => (caller != Atomicity::Atomic, Atomicity::Atomic),
            RuleType::CompoundAtomic => (true, Atomicity::Compound),
            RuleType::NonAtomic => (true, Atomicity::Spaced),
        };
        let is_forced = is_trivia(&self.label) && self.kind != RuleType::CompoundAtomic;
        (pair, if is_forced { Atomicity::Atomic } else { inside })
    }
}
