//! `agc cfg`: analyses, runs, rewrites or draws a context-free grammar.

pub(crate) mod arguments;
mod json;
mod methods;
mod text;

use std::path::Path;

use ag_core::Sources;
use ag_core::command::shared::{BAD_INPUT, Failure, Report, SUCCESS, Streams, WRONG_USAGE, entries, read, shown};
use serde_json::json;

use self::arguments::{Cfg, Format};
use self::methods::{Method, Table, Tables};
use ag_theory::cfg::analysis::Analysis;
use ag_theory::cfg::{spec, trace};

const MAX_MEBIBYTES: usize = 1;

pub fn cfg(arguments: &Cfg, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    match run(arguments, streams) {
        Err(failure) if arguments.format == Format::Json => {
            streams.print(&format!("{:#}\n", json!({ "diagnostics": entries(&failure.report) })))?;
            Ok(failure.status)
        }
        result => result,
    }
}

fn run(arguments: &Cfg, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    let Cfg { file, method, parse, transform, format } = arguments;
    let name = shown(file).to_string_lossy();
    let refusal = |message: String| Failure::of_file(BAD_INPUT, &*name, message);
    let wants_table = method.is_some() || parse.is_some();
    if *format == Format::Svg && wants_table {
        return Err(Failure::of_file(WRONG_USAGE, &*name, "syntax diagrams take neither --method nor --parse"));
    }
    let sources = Sources::from(read(file, Path::new(""), streams.input)?);
    if sources.main().text().len() > MAX_MEBIBYTES << 20 {
        return Err(refusal(format!("is larger than the limit of {MAX_MEBIBYTES} MiB for a grammar")));
    }
    let (mut grammar, mut diagram) = spec::read(sources.main().text())
        .map_err(|errors| Failure { status: BAD_INPUT, report: Report::Located(errors, sources) })?;
    for step in transform {
        grammar = step.apply(&grammar).map_err(refusal)?;
    }
    let printed = grammar.to_string();
    if !transform.is_empty() {
        if *format == Format::Text && !wants_table {
            return streams.print(&printed).map(|()| SUCCESS);
        }
        // Read again, so that symbols and productions are numbered as in the printed grammar.
        (grammar, diagram) = spec::read(&printed).map_err(|errors| refusal(errors.to_string()))?;
    }
    if *format == Format::Svg {
        return streams.print(&format!("{diagram}\n")).map(|()| SUCCESS);
    }

    let analysis = Analysis::of(grammar).map_err(refusal)?;
    let chosen = method.unwrap_or(Method::Lalr);
    let table = wants_table.then(|| methods::table(&analysis, chosen)).transpose().map_err(refusal)?;
    let word = parse.as_ref().map(|words| trace::scan(&analysis.grammar, words)).transpose().map_err(refusal)?;
    let trace = table.as_ref().zip(word).map(|(table, word)| match table {
        Table::Ll(table) => trace::top_down(&analysis, table, &word),
        Table::Lr(table) => trace::bottom_up(&analysis, table, &word),
    });
    let rejection = trace.as_ref().and_then(|trace| trace.outcome.as_ref().err());
    if *format == Format::Json {
        let mut all = json::analysis(&analysis, &Tables::of(&analysis), *method);
        all["grammar"] = printed.into();
        all["parse"] = trace.as_ref().map(json::trace).into();
        all["diagnostics"] = json!([]);
        return streams.print(&format!("{all:#}\n")).map(|()| if rejection.is_some() { BAD_INPUT } else { SUCCESS });
    }
    streams.print(&match (&trace, &table) {
        (Some(trace), _) => text::trace(trace),
        (None, Some(table)) => text::method(&analysis, chosen, table),
        (None, None) => text::summary(&analysis, &Tables::of(&analysis)),
    })?;
    rejection.map_or(Ok(SUCCESS), |reason| Err(refusal(reason.clone())))
}
