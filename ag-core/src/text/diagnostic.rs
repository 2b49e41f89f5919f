//! Errors and warnings as values.

use std::collections::VecDeque;
use std::fmt;

use super::span::Span;

/// Whether a diagnostic stops the compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The input is wrong.
    Error,
    /// The input is suspicious.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}

/// One message about one place, with notes about other places.
///
/// ```
/// use ag_core::{Diagnostic, Span};
///
/// let twice = Diagnostic::error(Span::new(7, 8), "`x` is declared twice")
///     .with_note(Span::new(4, 5), "first declared here");
/// assert_eq!(twice.notes.len(), 1);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The place at fault.
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// Related places, each with a remark.
    pub notes: Vec<(Span, String)>,
    /// How to mend it.
    pub help: Option<String>,
    /// Edits that would mend it, of which an editor offers each: a place, and the text to put there.
    pub suggestions: Vec<(Span, String)>,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        let (notes, suggestions) = Default::default();
        Self { severity: Severity::Error, span, message: message.into(), notes, help: None, suggestions }
    }

    /// A warning at `span`.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// Adds a remark about a related place.
    #[must_use]
    pub fn with_note(mut self, span: Span, message: impl Into<String>) -> Self {
        self.notes.push((span, message.into()));
        self
    }

    /// Adds advice.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Adds a quick fix, which puts `text` in the place of `span`. Rendered diagnostics do not show it.
    #[must_use]
    pub fn with_suggestion(mut self, span: Span, text: impl Into<String>) -> Self {
        self.suggestions.push((span, text.into()));
        self
    }

    #[doc(hidden)]
    pub fn map_spans(&mut self, map: impl Fn(Span) -> Span) {
        self.span = map(self.span);
        self.notes.iter_mut().chain(&mut self.suggestions).for_each(|(span, _)| *span = map(*span));
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}: {}", self.severity, self.span.start(), self.message)
    }
}

/// A sequence of diagnostics: a `Monoid` that is one word, and free to combine, while it is empty.
///
/// ```
/// use ag_core::{Diagnostics, Monoid, Span};
///
/// let mut errors = Diagnostics::new();
/// errors.combine(Diagnostics::error(Span::new(0, 1), "`x` is not declared"));
/// assert!(errors.has_errors());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostics(
    /// `None` when empty. Not a rope, because an error type has to be `Send` and `Sync`.
    #[expect(clippy::box_collection, reason = "every visit returns one, so its size matters")]
    Option<Box<VecDeque<Diagnostic>>>,
);

impl Diagnostics {
    /// No diagnostics.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// A single error.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Diagnostic::error(span, message).into()
    }

    /// Appends a diagnostic.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.0.get_or_insert_default().push_back(diagnostic);
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |all| all.len())
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// The diagnostics in the order in which they were combined.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter().flat_map(|all| all.iter())
    }

    /// Moves every span, such as from preprocessed text back to the files that it was made from.
    #[must_use]
    pub fn map_spans(mut self, map: impl Fn(Span) -> Span) -> Self {
        self.0.iter_mut().flat_map(|all| all.iter_mut()).for_each(|diagnostic| diagnostic.map_spans(&map));
        self
    }

    /// The diagnostics in the order of their places in the source.
    pub fn sorted(&self) -> Vec<&Diagnostic> {
        let mut sorted: Vec<_> = self.iter().collect();
        sorted.sort_by_key(|diagnostic| diagnostic.span.start());
        sorted
    }

    #[doc(hidden)]
    #[inline]
    pub fn __combine(&mut self, other: Self) {
        if let Some(later) = other.0 {
            self.append(later);
        }
    }

    /// Moves the shorter side, so that a tree of any shape collects n diagnostics in O(n log n).
    #[cold]
    #[expect(clippy::box_collection, reason = "the box may become this value's own")]
    fn append(&mut self, mut later: Box<VecDeque<Diagnostic>>) {
        match &mut self.0 {
            Some(earlier) if earlier.len() >= later.len() => earlier.append(&mut later),
            earlier => {
                earlier.take().into_iter().flat_map(|all| *all).rev().for_each(|one| later.push_front(one));
                *earlier = Some(later);
            }
        }
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::from_iter([diagnostic])
    }
}

impl From<Option<Diagnostic>> for Diagnostics {
    #[inline]
    fn from(diagnostic: Option<Diagnostic>) -> Self {
        diagnostic.map_or_else(Self::new, Self::from)
    }
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        let mut all = Self::new();
        diagnostics.into_iter().for_each(|diagnostic| all.push(diagnostic));
        all
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.sorted().into_iter().enumerate() {
            write!(f, "{}{diagnostic}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostics {}
