//! Diagnostics as text: `file:line:column`, a source excerpt and carets.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::diagnostic::{Diagnostic, Diagnostics, Severity};
use super::source::Sources;
use super::span::Span;

const MAX_SHOWN: usize = 100;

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
            .map(|diagnostic| renderer.render(&groups(diagnostic, sources)) + "\n")
            .collect();
        if self.len() > MAX_SHOWN {
            shown.push(format!("... and {} more\n", self.len() - MAX_SHOWN));
        }
        shown.join("\n")
    }
}

fn groups<'a>(diagnostic: &'a Diagnostic, sources: &'a Sources) -> Vec<Group<'a>> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let mut main = level.primary_title(&diagnostic.message).element(excerpt(diagnostic.span, sources));
    if let Some(help) = &diagnostic.help {
        main = main.element(Level::HELP.message(help));
    }
    let notes = (diagnostic.notes.iter())
        .map(|(span, note)| Level::NOTE.secondary_title(note).element(excerpt(*span, sources)));
    std::iter::once(main).chain(notes).collect()
}

/// The first line of `span`, marked.
fn excerpt(span: Span, sources: &Sources) -> Snippet<'_, Annotation<'_>> {
    let (source, start) = sources.find(span.start());
    let start = source.boundary(start);
    let line = source.line_of(start);
    let bytes = source.line_range(line);
    let end = source.boundary(start + span.range().len()).min(bytes.end);
    Snippet::source(&source.text()[bytes.clone()])
        .path(source.name())
        .line_start(line)
        .annotation(AnnotationKind::Primary.span(start - bytes.start..end - bytes.start))
}
