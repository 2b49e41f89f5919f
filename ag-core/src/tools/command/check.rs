//! `check`: every program's errors and warnings, as text or as JSON.

use serde_json::{Value, json};

use super::arguments::{Check, Format};
use super::dialect::Dialect;
use super::failure::{Failure, Report, SUCCESS};
use super::load::apply;
use super::paths::Languages;
use super::streams::Streams;
use crate::text::{Sources, Span};

/// Returns the worst status.
pub fn check<L: Dialect>(
    languages: &[L],
    arguments: &Check<L::Options>,
    streams: &mut Streams<'_>,
) -> Result<u8, Failure> {
    let (mut status, mut diagnostics, translation) = (SUCCESS, Vec::new(), &arguments.translation);
    for files in Languages::new(languages, translation).programs(&arguments.files) {
        let failure =
            match apply(languages, &files, translation, streams, |it, sources, _| it.check(sources, translation)) {
                Ok((warnings, sources)) => Failure { status: SUCCESS, report: Report::Located(warnings, sources) },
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

/// The diagnostics of a report, as JSON.
pub fn entries(report: &Report) -> Vec<Value> {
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
