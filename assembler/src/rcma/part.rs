//! One file of a program that has several.

use ag_core::{Diagnostics, Rope, Span, Symbol, code};
use itertools::Itertools;

use super::line::Line;
use crate::parse::parse;
use crate::print::print;

/// How functions are called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    /// With `call`, as `-O0` has it.
    Globals,
    /// With `invoke`.
    Windows,
}

/// The lines of a file.
pub struct Part {
    pub(super) lines: Rope<Line>,
    /// No position is greater.
    pub(super) length: usize,
    /// From a position to its place in the sources.
    pub(super) map: Box<dyn Fn(Span) -> Span>,
}

/// Lines that print as these do, and cannot be linked. If they are a function, that is one line. Its text is never freed.
pub fn printed(lines: &Rope<Line>) -> Rope<Line> {
    match lines.iter().find(|line| !matches!(line, Line::At(_))) {
        Some(&Line::Function(name)) => code![Line::Printed(name, Symbol::new(print(lines).trim_end_matches('\n')))],
        _ => lines.clone(),
    }
}

impl Part {
    /// A compiler's lines, whose positions lie in a text of this length.
    pub fn compiled(lines: Rope<Line>, length: usize, map: impl Fn(Span) -> Span + 'static) -> Self {
        Self { lines, length, map: Box::new(map) }
    }

    /// Assembly text that starts at `start` among the sources.
    pub fn parsed(text: &str, start: usize) -> Result<Self, Diagnostics> {
        let ((lines, errors), map) =
            (parse(text), move |span: Span| Span::new(start + span.start(), start + span.end()));
        if errors.has_errors() { Err(errors.map_spans(map)) } else { Ok(Self::compiled(lines, text.len(), map)) }
    }

    /// The one that it keeps to, if that shows.
    pub fn convention(&self) -> Option<Convention> {
        let instructions = || self.lines.iter().filter(|line| line.instruction().is_some());
        let sets_result = |line: &Line| match *line {
            Line::Loadc(to, _) | Line::Move(to, _) | Line::Load(_, to, _) | Line::Lea(to, _) => to.number() == 0,
            Line::Binary(_, _, to, ..) | Line::Unary(_, _, to, _) | Line::Convert(_, _, to, _) => to.number() == 0,
            _ => false,
        };
        let shown = instructions().tuple_windows().find_map(|(first, second)| match (first, second) {
            (_, Line::Leave(_)) | (Line::Leave(_), _) => Some(Convention::Windows),
            (_, Line::Call(_)) => Some(Convention::Globals),
            (_, Line::Return) if sets_result(first) => Some(Convention::Globals),
            _ => None,
        });
        let reads_argument = |line: &Line| line.to_string().contains("R-");
        shown
            .or_else(|| instructions().any(|line| matches!(line, Line::Invoke(..))).then_some(Convention::Windows))
            .or_else(|| instructions().any(reads_argument).then_some(Convention::Globals))
    }

    /// The lines before its first label or function. They are where a program starts.
    pub(super) fn start_up(&self) -> impl Iterator<Item = &Line> {
        self.lines
            .iter()
            .take_while(|line| !matches!(line, Line::Label(_) | Line::Function(_)))
            .filter(|line| line.instruction().is_some())
    }

    /// The lines, each with its position.
    pub(super) fn placed(&self) -> impl Iterator<Item = (Line, Span)> {
        self.lines.iter().scan(Span::default(), |position, &line| {
            if let Line::At(span) = line {
                *position = span;
            }
            Some((line, *position))
        })
    }
}
