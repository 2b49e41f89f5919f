//! Diagnostics as text: `file:line:column`, a source excerpt and carets.

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};

use super::diagnostic::{Diagnostic, Diagnostics, Severity};
use super::printable::{printable, printable_lines};
use super::source::Sources;
use super::span::Span;

const MAX_SHOWN: usize = 100;
/// The bytes of a line that are kept on each side of an error. The renderer trims them further to fit the
/// screen, but takes time for all that it is given.
const REACH: usize = 1000;

/// How rendered diagnostics look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Text only.
    Plain,
    /// With ANSI colours, for a terminal.
    Coloured,
}

impl Diagnostics {
    /// The first 100 diagnostics in source order, each with its excerpt, then a count of the rest.
    ///
    /// ```
    /// use ag_core::{Diagnostics, Source, Span, Style};
    ///
    /// let sources = Source::new("sum.calc", "print x;").into();
    /// let errors = Diagnostics::error(Span::new(6, 7), "`x` is not declared");
    /// assert!(errors.render(&sources, Style::Plain).contains("sum.calc:1:7"));
    /// ```
    pub fn render(&self, sources: &Sources, style: Style) -> String {
        let renderer = match style {
            Style::Plain => Renderer::plain(),
            Style::Coloured => Renderer::styled(),
        };
        let mut shown: Vec<String> = (self.sorted().into_iter().take(MAX_SHOWN))
            .map(|diagnostic| renderer.render(&groups(diagnostic, sources)))
            .map(|text| text.lines().filter(|line| !is_empty_heading(line)).flat_map(|line| [line, "\n"]).collect())
            .collect();
        if self.len() > MAX_SHOWN {
            shown.push(format!("... and {} more\n", self.len() - MAX_SHOWN));
        }
        shown.join("\n")
    }
}

/// The renderer heads a snippet that follows an [`Origin`] with a bare `:::`, perhaps in colour.
fn is_empty_heading(line: &str) -> bool {
    line.contains(":::") && line.chars().all(|c| " :\x1b[;m".contains(c) || c.is_ascii_digit())
}

fn groups<'a>(diagnostic: &'a Diagnostic, sources: &'a Sources) -> Vec<Group<'a>> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let title = level.primary_title(printable_lines(&diagnostic.message));
    let mut main = title.elements(excerpt(diagnostic.span, sources));
    if let Some(help) = &diagnostic.help {
        main = main.element(Level::HELP.message(printable_lines(help)));
    }
    let notes = (diagnostic.notes.iter())
        .map(|(span, note)| Level::NOTE.secondary_title(printable_lines(note)).elements(excerpt(*span, sources)));
    std::iter::once(main).chain(notes).collect()
}

/// The first line of `span`, marked.
fn excerpt(span: Span, sources: &Sources) -> Vec<Element<'static>> {
    let (source, start) = sources.find(span.start());
    let start = source.boundary(start);
    let place = source.locate(start);
    let line = source.line_range(place.line);
    // The middle of a CRLF is the end of its line.
    let start = start.min(line.end);
    let from = source.boundary(start.saturating_sub(REACH)).max(line.start);
    let to = source.boundary(start + REACH).min(line.end);
    let end = source.boundary(start + span.range().len()).min(to);
    let [before, marked, after] = [from..start, start..end, end..to].map(|part| printable(&source.text()[part]));
    let snippet = Snippet::source(format!("{before}{marked}{after}"))
        .line_start(place.line)
        .annotation(AnnotationKind::Primary.span(before.len()..before.len() + marked.len()));
    let name = printable(place.file);
    if from == line.start {
        return vec![snippet.path(name).into()];
    }
    // A snippet would count its column from the cut.
    vec![Origin::path(name).line(place.line).char_column(place.column).into(), snippet.into()]
}
