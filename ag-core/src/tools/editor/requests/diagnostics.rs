//! Errors and warnings, in the terms of the protocol.

use serde_json::{Value, json};

use super::asked::Asked;
use crate::text::ordered::{Order, SortedMap};
use crate::text::{Diagnostic, Severity, Span};
use crate::tools::editor::analyst::Program;
use crate::tools::editor::job::Answer;

const MAX_FOR_A_FILE: usize = 1_000;

/// Those of each file that has any, by its URI.
pub(super) fn all(asked: &Asked) -> Answer {
    if asked.workspace.is_built_in(&asked.document.path) {
        return Ok(Value::Null);
    }
    let meaning = asked.meaning()?;
    let (program, own) = (&*meaning.0, meaning.file());
    let start = Span::new(own.span.start(), own.span.start());
    let panic = program
        .analysis
        .panic
        .as_ref()
        .map(|it| Diagnostic::error(start, format!("an equation of the language panicked: {it}")));
    let mut found: Vec<_> = of(program).chain(&panic).collect();
    found.order_by_key(|it| it.span.start());
    let mut files = SortedMap::<_, Vec<_>>::new();
    for diagnostic in found {
        let file = program.file(diagnostic.span);
        let moved = file.is_built_in.then(|| {
            let mut moved = diagnostic.clone().with_note(diagnostic.span, "here");
            moved.span = start;
            moved
        });
        let listed = files
            .entry(if file.is_built_in || file.identity == own.identity { asked.uri } else { &file.uri })
            .or_default();
        if listed.len() < MAX_FOR_A_FILE {
            listed.push(shown(asked, program, moved.as_ref().unwrap_or(diagnostic)));
        }
    }
    Ok(Value::from_iter(files))
}

pub(super) fn of(program: &Program) -> impl Iterator<Item = &Diagnostic> {
    program.analysis.syntax_errors.iter().chain(program.analysis.diagnostics.iter())
}

pub(super) fn shown(asked: &Asked, program: &Program, diagnostic: &Diagnostic) -> Value {
    let Diagnostic { severity, span, message, notes, help, .. } = diagnostic;
    let notes: Vec<_> =
        notes.iter().map(|(span, note)| json!({ "location": program.location(*span), "message": note })).collect();
    json!({
        "range": program.range(*span),
        "severity": if *severity == Severity::Error { 1 } else { 2 },
        "source": asked.workspace.settings["name"],
        "message": help.as_ref().map_or_else(|| message.clone(), |help| format!("{message}\nhelp: {help}")),
        "relatedInformation": notes,
    })
}
