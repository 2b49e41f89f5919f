//! `agc cfg`: analyses, runs, rewrites or draws a context-free grammar.

mod arguments;
mod attributes;
mod engine;
mod json;
mod methods;
mod parse;
mod report;
mod sections;
mod subject;
mod tables;
mod word;

use ag_core::command::shared::{BAD_INPUT, Failure, SUCCESS, Streams, WRONG_USAGE, shown};
use ag_theory::cfg::analysis::Analysis;

pub use self::arguments::Cfg;
use self::parse::Parse;
use self::report::Report;
use self::subject::Subject;
use self::word::Word;
use crate::show::document::{Block, written};
use crate::show::output::{Format, Output, located};

pub fn cfg(arguments: &Cfg, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    Output::of(arguments.format, streams, false, |output| run(arguments, output))
}

fn run(arguments: &Cfg, output: &mut Output<'_, '_>) -> Result<u8, Failure> {
    let &Cfg { method, format, .. } = arguments;
    if let Some(misuse) = arguments.misuse() {
        return Err(Failure::of_file(WRONG_USAGE, shown(&arguments.file), misuse));
    }
    let subject = &Subject::of(arguments, output)?;
    let refusal = |message| subject.refusal(message);
    let asks_nothing = method.is_none() && arguments.parse.is_none() && arguments.show.is_empty();
    if asks_nothing && format == Format::Svg {
        let diagrams = subject.reading.diagrams().map_err(|errors| refusal(errors.to_string()))?;
        return output.streams.print(&diagrams).map(|()| SUCCESS);
    } else if asks_nothing && format != Format::Json && !arguments.transform.is_empty() && arguments.lookahead.is_none()
    {
        let account =
            if subject.account.goes_without_saying { String::new() } else { format!("# {}\n", subject.account.text) };
        return output
            .streams
            .print(&written(&[Block::listing(&(account + &subject.printed))], format))
            .map(|()| SUCCESS);
    }

    let analysis = &Analysis::of(subject.reading.grammar.clone()).map_err(refusal)?;
    let findings =
        subject.attribution.as_ref().map(|all| engine::findings(all, analysis)).transpose().map_err(refusal)?;
    let mut parse = arguments
        .parse
        .as_ref()
        .map(|text| Parse::of(analysis, text, method, arguments.k()))
        .transpose()
        .map_err(refusal)?;
    if let (Some(parse), Some(all), Some(findings)) = (&mut parse, &subject.attribution, &findings) {
        parse.evaluate(all, findings.class, method, arguments.k()).map_err(refusal)?;
    }
    let report =
        Report { arguments, subject, analysis, findings, word: parse.as_ref().map(|parse| Word { analysis, parse }) };
    let rejection = parse.as_ref().and_then(|parse| parse.trees.as_ref().err());
    match format {
        Format::Json => output.object = report.json().map_err(refusal)?,
        Format::Dot | Format::Svg if rejection.is_some() => {}
        Format::Dot | Format::Svg => output.streams.print(&report.picture().map_err(refusal)?)?,
        _ => output.streams.print(&written(&report.document().map_err(refusal)?, format))?,
    }
    match (rejection, parse.iter().flat_map(|parse| &parse.evaluation).find_map(|it| it.failure.clone())) {
        (Some(_), _) if format == Format::Json => Ok(BAD_INPUT),
        (Some(reason), _) => Err(refusal(reason.clone())),
        (None, Some(failure)) => Err(located(failure.into(), &subject.source)),
        (None, None) => Ok(SUCCESS),
    }
}
