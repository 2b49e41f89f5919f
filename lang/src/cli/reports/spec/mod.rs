//! `agc spec`: a spec's analysis, straight from its source.

mod arguments;
mod expand;
mod files;
mod gather;
mod graph;
mod implied;
mod json;
mod modules;
mod selection;
mod tables;
mod view;
mod visits;

use ag_analysis::spec::tokens::identity;
use ag_analysis::spec::{Refusal, analyse};
use ag_core::Source;
use ag_core::command::shared::{BAD_INPUT, Failure, SUCCESS, Streams, WRONG_USAGE};

pub use self::arguments::Spec;
use self::arguments::SpecFormat;
use self::files::Files;
use self::selection::Selection;
use self::view::View;
use crate::show::output::Format;

pub fn spec(arguments: &Spec, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    let wrong_usage = |message: String| Failure::of_file(WRONG_USAGE, &arguments.file, message);
    if arguments.graph.is_some() && matches!(arguments.format, Some(SpecFormat::Text | SpecFormat::Json)) {
        return Err(wrong_usage("a graph is written with `--format dot` or `--format svg`".into()));
    }
    let is_json = arguments.format == Some(SpecFormat::Json);
    let mut files = Files::new();
    let gathered = match gather::gather(&mut files, &arguments.file, arguments.module.as_deref()) {
        Ok(gathered) => gathered,
        Err(failure) if is_json => return streams.print(&json::failure(&failure.report)).map(|()| failure.status),
        Err(failure) => return Err(failure),
    };
    let mut pest_names = Vec::new();
    let outcome = analyse(&gathered.origins, |literal| {
        pest_names.push(identity(literal.span()));
        Source::read(gathered.folder.join(literal.value()))
    });
    // A fault in a `.pest` file is reported at its name.
    let is_read = |refusal: &Refusal| {
        refusal.source.is_some()
            && gathered.origins.iter().all(|origin| origin.problems.is_empty())
            && !refusal.problems.iter().any(|problem| pest_names.contains(&identity(problem.span)))
    };
    let (view, problems, pest, status) = match &outcome {
        Ok(analysis) => (Some(View::accepted(analysis)), &analysis.warnings, Some(&analysis.source), SUCCESS),
        Err(refusal) => {
            (View::refused(refusal, is_read(refusal)), &refusal.problems, refusal.source.as_ref(), BAD_INPUT)
        }
    };
    let remarks = Failure { status, report: files.report(problems, pest) };
    if !is_json {
        streams.report(&remarks);
    }
    let Some(view) = view else {
        return streams.print(&if is_json { json::failure(&remarks.report) } else { String::new() }).map(|()| status);
    };
    let selection = Selection::of(view.spec, &arguments.only).map_err(wrong_usage)?;
    let output = if let Some(name) = &arguments.graph {
        let production = selection::production(view.spec, name).map_err(wrong_usage)?;
        let format = if arguments.format == Some(SpecFormat::Svg) { Format::Svg } else { Format::Dot };
        let picture = graph::graph(&view, production).picture(&view.spec.productions[production].name.text, format);
        picture.map_err(|limit| Failure::of_file(BAD_INPUT, &arguments.file, limit))?
    } else if arguments.expand {
        outcome.as_ref().map_or_else(|_| String::new(), |analysis| expand::expand(analysis, &gathered))
    } else if is_json {
        json::analysis(&view, &selection, &files, &remarks.report)
    } else if arguments.implied {
        tables::implied(&view, &selection)
    } else {
        tables::analysis(&view, &selection, arguments.all || !arguments.only.is_empty())
    };
    streams.print(&output).map(|()| status)
}
