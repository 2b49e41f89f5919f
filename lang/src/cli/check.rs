//! `agc check`: every program's errors and warnings, as text or as JSON.

use ag_core::{Sources, Span};
use serde_json::{Value, json};

use super::arguments::{Check, Format};
use super::failure::{Failure, Report, SUCCESS};
use super::load::translate;
use super::paths::programs;
use super::streams::Streams;

pub(super) fn check(mut arguments: Check, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    arguments.translation.only_checks = true;
    let (mut status, mut diagnostics) = (SUCCESS, Vec::new());
    for files in programs(&arguments.files, &arguments.translation) {
        let failure = match translate(&files, &arguments.translation, streams.input) {
            Ok((translated, sources)) => {
                Failure { status: SUCCESS, report: Report::Located(translated.warnings(), sources) }
            }
            Err(failure) => failure,
        };
        status = status.max(failure.status);
        match arguments.format {
            Format::Text => _ = streams.report(&failure),
            Format::Json => diagnostics.extend(entries(&failure.report)),
        }
    }
    if let Format::Json = arguments.format {
        streams.print(&format!("{:#}\n", json!({ "diagnostics": diagnostics })))?;
    }
    Ok(status)
}

pub(super) fn entries(report: &Report) -> Vec<Value> {
    match report {
        Report::File { name, message } => vec![json!({
            "file": name, "line": null, "column": null, "end_line": null, "end_column": null,
            "severity": "error", "message": message, "notes": [], "help": null,
        })],
        Report::Located(diagnostics, sources) => (diagnostics.sorted().into_iter())
            .map(|diagnostic| {
                let mut entry = placed(diagnostic.span, &diagnostic.message, sources);
                entry["severity"] = diagnostic.severity.to_string().into();
                entry["notes"] = diagnostic.notes.iter().map(|(span, note)| placed(*span, note, sources)).collect();
                entry["help"] = diagnostic.help.as_deref().into();
                entry
            })
            .collect(),
    }
}

fn placed(span: Span, message: &str, sources: &Sources) -> Value {
    let (start, end) = (sources.locate(span.start()), sources.locate(span.end()));
    json!({
        "file": start.file, "line": start.line, "column": start.column,
        "end_line": end.line, "end_column": end.column, "message": message,
    })
}
