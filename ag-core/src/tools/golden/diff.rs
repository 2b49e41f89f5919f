//! The lines in which two outcomes differ.

use std::fmt::Write;
use std::time::Duration;

use similar::TextDiff;

use crate::text::{Style, printable};

const SHOWN_LINES: usize = 100;

#[derive(Debug)]
pub(super) struct Diff {
    lines: Vec<String>,
    hidden: usize,
}

impl Diff {
    pub(super) fn new(expected: &str, actual: &str) -> Self {
        // After the timeout the diff is still right, only longer.
        let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(expected, actual);
        let text = diff.unified_diff().header("expected", "actual").to_string();
        // A damaged snapshot may hold anything.
        let mut lines = text.lines();
        Self { lines: lines.by_ref().take(SHOWN_LINES).map(printable).collect(), hidden: lines.count() }
    }

    pub(super) fn render(&self, style: Style) -> String {
        let mut text = String::new();
        for line in &self.lines {
            let _ = match (style, line.bytes().next()) {
                (Style::Coloured, Some(b'-')) => writeln!(text, "  \x1b[31m{line}\x1b[0m"),
                (Style::Coloured, Some(b'+')) => writeln!(text, "  \x1b[32m{line}\x1b[0m"),
                _ => writeln!(text, "  {line}"),
            };
        }
        if self.hidden > 0 {
            let _ = writeln!(text, "  ... {} more lines", self.hidden);
        }
        text
    }
}
