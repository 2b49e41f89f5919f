//! The attributes and automata of one pattern, and its verdicts on words.

use ag_core::Source;
use ag_core::command::shared::{BAD_INPUT, Failure};
use ag_theory::regex::{Automaton, Row, analyse, doubts, linear, minimise, powerset};
use clap::ValueEnum;
use itertools::Itertools;
use serde_json::{Value, json};

use super::arguments::{Construction, Regex, too_large};
use crate::show::automaton::View;
use crate::show::document::{Block, set, written};
use crate::show::output::{Format, Output, located};

const PATTERN: &str = "<pattern>";

pub(super) fn pattern(text: &str, arguments: &Regex, output: &mut Output<'_, '_>) -> Result<(), Failure> {
    let (source, format) = (Source::new(PATTERN, text), arguments.format);
    output.warn(&doubts(text, false), &source);
    let (text, analysis) = analyse(text).map_err(|errors| located(errors, &source))?;
    let deterministic =
        || powerset(&analysis.berry_sethi, arguments.max_states).map_err(|limit| too_large(PATTERN, limit));
    let build = |construction: Construction| -> Result<View<'_>, Failure> {
        let automaton = match construction {
            Construction::Thompson => analysis.thompson.clone(),
            Construction::BerrySethi => analysis.berry_sethi.clone(),
            Construction::Powerset => deterministic()?.automaton(),
            Construction::Minimal => minimise(&deterministic()?).automaton(),
        };
        Ok(View::new(construction.name(), automaton))
    };
    let single = arguments.automaton.unwrap_or(Construction::Minimal);
    let blocks = if !arguments.words.is_empty() {
        let automaton = build(arguments.automaton.unwrap_or(Construction::BerrySethi))?.automaton;
        let verdicts = arguments.words.iter().map(|word| (word, automaton.accepts(word))).collect_vec();
        output.object["words"] =
            verdicts.iter().map(|(word, matches)| json!({ "word": word, "matches": matches })).collect();
        if format == Format::Text {
            return output
                .streams
                .print(&verdicts.iter().map(|(word, it)| format!("{}\t{word:?}\n", yes_or_no(*it))).join(""));
        }
        vec![Block::table(
            "",
            ["word", "matches"],
            verdicts.iter().map(|(word, it)| vec![(*word).clone(), yes_or_no(*it)]),
        )]
    } else if format.is_picture() {
        let machine = build(single)?.machine(single == Construction::Thompson, single == Construction::Powerset);
        return output
            .streams
            .print(&machine.picture(format).map_err(|limit| Failure::of_file(BAD_INPUT, PATTERN, limit))?);
    } else if arguments.grammar {
        let grammar = linear::grammar(&build(single)?.automaton).to_string();
        output.object["grammar"] = grammar.as_str().into();
        vec![Block::listing(&grammar)]
    } else {
        let chosen = arguments.automaton.as_ref().map_or(Construction::value_variants(), std::slice::from_ref);
        let (views, rows): (Vec<_>, _) = (chosen.iter().copied().map(build).try_collect()?, analysis.rows.to_vec());
        if format == Format::Json {
            let attributes = rows.iter().map(|Row { span, empty, first, next, last }| {
                json!({ "expression": &text[span.range()], "empty": empty, "first": first, "next": next, "last": last })
            });
            let automata: Value = views.iter().map(|view| (view.title.as_str(), states(&view.automaton))).collect();
            output.object = json!({ "attributes": attributes.collect_vec(), "automata": automata });
            return Ok(());
        }
        let attributes = chosen.contains(&Construction::BerrySethi).then(|| attributes(&text, &rows));
        attributes.into_iter().chain(views.iter().map(View::table)).collect()
    };
    if format == Format::Json { Ok(()) } else { output.streams.print(&written(&blocks, format)) }
}

fn attributes(pattern: &str, rows: &[Row]) -> Block {
    let rows = rows.iter().map(|row| {
        let expression = Some(&pattern[row.span.range()]).filter(|text| !text.is_empty()).unwrap_or("ε");
        vec![expression.to_owned(), yes_or_no(row.empty), set(&row.first), set(&row.next), set(&row.last)]
    });
    Block::table("attributes", ["expression", "empty", "first", "next", "last"], rows)
}

fn states(automaton: &Automaton) -> Value {
    let states = automaton.states.iter().map(|state| {
        let moves =
            state.moves.iter().map(|step| json!({ "on": step.on.as_ref().map(|_| step.label()), "to": step.to }));
        json!({ "final": state.accepts.is_some(), "moves": moves.collect_vec(), "stands_for": state.members })
    });
    states.collect()
}

fn yes_or_no(truth: bool) -> String {
    if truth { "yes" } else { "no" }.to_owned()
}
