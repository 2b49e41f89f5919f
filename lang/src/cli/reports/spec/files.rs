//! The Rust files of a spec, and the way back from their tokens to places in them.

use std::collections::HashMap;
use std::path::Path;

use ag_analysis::spec::problem::{Place, Problem, Severity};
use ag_core::command::shared::{BAD_INPUT, Failure, Report};
use ag_core::{Diagnostic, Diagnostics, Source, Sources, Span};
use proc_macro2::TokenStream;

pub(super) struct Files {
    pub(super) sources: Sources,
    /// Where each file begins in `sources`, by the name that its tokens go by.
    starts: HashMap<String, usize>,
    /// The `grammar!`, which answers for whatever has no tokens of its own.
    pub(super) call: Option<proc_macro2::Span>,
}

impl Files {
    pub(super) fn new() -> Self {
        // No file of a spec is the main one, so an empty text takes that place.
        Self { sources: Source::new("", "").into(), starts: HashMap::new(), call: None }
    }

    pub(super) fn tokens(&mut self, path: &Path) -> Result<TokenStream, Failure> {
        let source = Source::read(path).map_err(|error| Failure::of_io("read", path, &error))?;
        let tokens = source.text().parse::<TokenStream>();
        let start = self.sources.add(source).start();
        let tokens = tokens.map_err(|error| {
            let at = start + error.span().byte_range().start;
            let message = "this is not made of Rust tokens: look for an unmatched bracket or quote";
            self.failure(Diagnostics::error(Span::new(at, at + 1), message))
        })?;
        self.starts.extend(tokens.clone().into_iter().next().map(|token| (token.span().file(), start)));
        Ok(tokens)
    }

    pub(super) fn span(&self, span: proc_macro2::Span) -> Span {
        let placed = |span: proc_macro2::Span| {
            let (start, bytes) = (self.starts.get(&span.file())?, span.byte_range());
            Some(Span::new(start + bytes.start, start + bytes.end))
        };
        placed(span).or_else(|| placed(self.call?)).unwrap_or(Span::new(0, 0))
    }

    pub(super) fn failure(&self, errors: impl Into<Diagnostics>) -> Failure {
        Failure { status: BAD_INPUT, report: Report::Located(errors.into(), self.sources.clone()) }
    }

    /// `pest` has the files that notes may point into.
    pub(super) fn report(&self, problems: &[Problem], pest: Option<&Sources>) -> Report {
        let mut sources = self.sources.clone();
        let pest = pest.and_then(|files| files.iter().map(|file| sources.add(file.clone()).start()).min());
        let diagnostic = |problem: &Problem| {
            let span = self.span(problem.span);
            let mut diagnostic = match problem.severity {
                Severity::Error => Diagnostic::error(span, &problem.message),
                Severity::Warning => Diagnostic::warning(span, &problem.message),
            };
            diagnostic.help.clone_from(&problem.help);
            problem.notes.iter().fold(diagnostic, |diagnostic, (place, note)| {
                let place = match place {
                    Place::Spec(span) => self.span(*span),
                    Place::Grammar(bytes) => pest.map_or(span, |at| Span::new(at + bytes.start, at + bytes.end)),
                };
                diagnostic.with_note(place, note)
            })
        };
        Report::Located(problems.iter().map(diagnostic).collect(), sources)
    }
}
