//! Lines, listings and tables, as text, Markdown, LaTeX or JSON.

use std::iter::once;

use ag_core::printable;
use itertools::Itertools;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::escape::{latex, markdown};
use super::output::Format;

pub(crate) enum Block {
    Lines(Vec<String>),
    /// Its indentation matters.
    Listing(Vec<String>),
    /// Its title may be empty. The first row is the heading, and the others may be shorter.
    Table(String, Vec<Vec<String>>),
}

impl Block {
    pub(crate) fn line(text: impl Into<String>) -> Self {
        Self::Lines(vec![text.into()])
    }

    pub(crate) fn listing(text: &str) -> Self {
        Self::Listing(text.lines().map(str::to_owned).collect())
    }

    pub(crate) fn table(
        title: &str,
        heading: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        let heading = heading.into_iter().map(Into::into).collect_vec();
        let width = heading.len();
        let rows = rows.into_iter().update(|row| row.resize(width, String::new()));
        Self::Table(title.to_owned(), once(heading).chain(rows).collect())
    }

    fn text(&self) -> Vec<String> {
        let (title, rows) = match self {
            Self::Lines(lines) | Self::Listing(lines) => return lines.iter().map(|it| printable(it)).collect(),
            Self::Table(title, rows) => (title, rows),
        };
        let mut widths = vec![0; rows[0].len()];
        for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()).filter(|it| !it.1.is_empty()) {
            widths[column] = widths[column].max(printable(cell).width());
        }
        let blanks = widths.iter().map(|width| " ".repeat(*width + 2)).collect_vec();
        let line = |row: &Vec<String>| {
            let mut line = String::new();
            for (cell, blank) in row.iter().zip(&blanks) {
                if cell.is_empty() {
                    line += blank;
                } else {
                    let cell = printable(cell);
                    line.extend([" ", &cell, &blank[cell.width() + 1..]]);
                }
                line.push('|');
            }
            line[..line.len() - 1].trim_end().to_owned()
        };
        let rule = widths.iter().map(|width| "-".repeat(width + 2)).join("+");
        let title = Some(printable(title)).filter(|_| !title.is_empty());
        title.into_iter().chain([line(&rows[0]), rule]).chain(rows[1..].iter().map(line)).collect()
    }

    fn markdown(&self) -> Vec<String> {
        match self {
            Self::Lines(lines) => vec![lines.iter().map(|line| markdown(line)).join("  \n")],
            Self::Listing(lines) => {
                let fence = "`".repeat(lines.iter().map(|line| line.matches('`').count() + 1).fold(3, usize::max));
                once(format!("{fence}text")).chain(self.text()).chain([fence]).collect()
            }
            Self::Table(title, rows) => {
                let line = |row: &Vec<String>| format!("| {} |", row.iter().map(|cell| markdown(cell)).join(" | "));
                let title = (!title.is_empty()).then(|| format!("**{}**\n", markdown(title)));
                let rule = format!("|{}", "---|".repeat(rows[0].len()));
                title.into_iter().chain([line(&rows[0]), rule]).chain(rows[1..].iter().map(line)).collect()
            }
        }
    }

    fn latex(&self) -> Vec<String> {
        let within = |begin: String, lines: Vec<String>, end: &str| vec![begin, lines.join(" \\\\\n"), end.to_owned()];
        match self {
            Self::Lines(lines) => {
                within(r"\begin{flushleft}".into(), lines.iter().map(|it| latex(it)).collect(), r"\end{flushleft}")
            }
            Self::Listing(lines) => {
                let lines = lines.iter().map(|line| format!(r"\mbox{{{}}}", latex(line).replace(' ', "~"))).collect();
                within(r"\begin{flushleft}\ttfamily".into(), lines, r"\end{flushleft}")
            }
            Self::Table(title, rows) => {
                let line = |row: &Vec<String>| row.iter().map(|cell| latex(cell)).join(" & ") + r" \\";
                let title = (!title.is_empty()).then(|| format!("\\noindent\\textbf{{{}}}\n", latex(title)));
                let begin = format!(r"\noindent\begin{{tabular}}{{{}}}", vec!["l"; rows[0].len()].join("|"));
                let body = rows[1..].iter().map(line).chain([r"\end{tabular}\medskip".to_owned()]);
                title.into_iter().chain([begin, line(&rows[0]) + r" \hline"]).chain(body).collect()
            }
        }
    }

    pub(crate) fn json(&self) -> Value {
        match self {
            Self::Lines(lines) | Self::Listing(lines) => json!({ "lines": lines }),
            Self::Table(title, rows) => json!({ "title": title, "columns": rows[0], "rows": rows[1..] }),
        }
    }
}

/// With a blank line between two blocks.
pub(crate) fn written(blocks: &[Block], format: Format) -> String {
    let lines = |block: &Block| match format {
        Format::Markdown => block.markdown(),
        Format::Latex => block.latex(),
        _ => block.text(),
    };
    blocks.iter().map(lines).filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n") + "\n").join("\n")
}

pub(crate) fn set(members: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    format!("{{{}}}", members.into_iter().join(", "))
}
