//! A proof tree, or the attempt at one.

use std::fmt;

/// A judgement, with its rule or with why none fits.
#[derive(Clone, Debug)]
pub struct Line {
    pub depth: usize,
    pub judgement: String,
    pub rule: Result<&'static str, String>,
}

/// The lines are in preorder: a judgement's premises follow it.
#[derive(Clone, Debug)]
pub struct Answer {
    pub lines: Vec<Line>,
}

impl Answer {
    pub fn holds(&self) -> bool {
        self.lines.iter().all(|line| line.rule.is_ok())
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Line { depth, judgement, rule } in &self.lines {
            let rule = rule.as_ref().map_or_else(|reason| format!("fails: {reason}"), |rule| (*rule).to_owned());
            writeln!(f, "{}{judgement}  [{rule}]", "  ".repeat(*depth))?;
        }
        writeln!(f, "{}", if self.holds() { "holds" } else { "does not hold" })
    }
}
