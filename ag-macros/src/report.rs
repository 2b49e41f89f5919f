//! A spec's problems as compile errors.

use std::collections::HashSet;
use std::fmt::Write;
use std::path::Path;

use ag_core::Source;
use ag_core::spec::problem::{Place, Problem};
use proc_macro2::TokenStream;

/// A macro can mark only one place for each error, so notes carry theirs as text.
pub(crate) fn compile_errors(problems: &[Problem], grammar: Option<&Source>) -> TokenStream {
    let mut seen = HashSet::new();
    let distinct = (problems.iter().map(|problem| (problem.span, message(problem, grammar))))
        .filter(|(span, message)| seen.insert((span.file(), span.start(), message.clone())));
    distinct.map(|(span, message)| syn::Error::new(span, message).into_compile_error()).collect()
}

fn message(problem: &Problem, grammar: Option<&Source>) -> String {
    let mut message = problem.message.clone();
    for (place, note) in &problem.notes {
        let _ = match (place, grammar) {
            (Place::Spec(span), _) => {
                let file = span.file();
                let name = Path::new(&file).file_name().unwrap_or_default().display();
                write!(message, "\nnote: {name}:{}:{}: {note}", span.start().line, span.start().column + 1)
            }
            (Place::Grammar(bytes), Some(source)) => {
                let at = source.locate(bytes.start);
                let line = source.text().lines().nth(at.line - 1).unwrap_or_default();
                write!(message, "\nnote: {at}: {note}\n    {}", line.trim())
            }
            (Place::Grammar(_), None) => write!(message, "\nnote: {note}"),
        };
    }
    if let Some(help) = &problem.help {
        let _ = write!(message, "\nhelp: {help}");
    }
    message
}
