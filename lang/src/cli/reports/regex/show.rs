//! Attributes, automata and verdicts as tables, JSON and DOT.

use std::collections::BTreeSet;

use ag_core::printable;
use itertools::Itertools;
use serde_json::{Map, Value, json};
use tabled::builder::Builder;
use tabled::settings::Style;

use ag_theory::regex::{Automaton, Row};

pub(super) fn attributes(pattern: &str, rows: &[Row]) -> String {
    let rows = rows.iter().map(|row| {
        let expression = match &pattern[row.span.range()] {
            "" => "ε".into(),
            text => printable(text).to_string(),
        };
        vec![expression, yes_or_no(row.empty).into(), set(&row.first), set(&row.next), set(&row.last)]
    });
    table("attributes", &["expression", "empty", "first", "next", "last"], rows)
}

pub(super) fn tables(automata: &[(&str, Automaton)]) -> String {
    let one = |(name, Automaton { states }): &(&str, Automaton)| {
        let columns = if states[0].members.is_empty() { 3 } else { 4 };
        let rows = states.iter().enumerate().map(|(number, state)| {
            let moves = state.moves.iter().map(|step| format!("{} → {}", step.label(), step.to)).join(", ");
            let is_final = if state.accepts.is_some() { "yes" } else { "" };
            [number.to_string(), is_final.into(), moves, set(&state.members)][..columns].to_vec()
        });
        table(name, &["state", "final", "moves", "stands for"][..columns], rows)
    };
    automata.iter().map(one).join("\n")
}

pub(super) fn json(pattern: &str, rows: &[Row], automata: &[(&str, Automaton)]) -> String {
    let attributes = rows.iter().map(|Row { span, empty, first, next, last }| {
        json!({ "expression": &pattern[span.range()], "empty": empty, "first": first, "next": next, "last": last })
    });
    let automata = automata.iter().map(|(name, automaton)| {
        let states = automaton.states.iter().map(|state| {
            let moves =
                state.moves.iter().map(|step| json!({ "on": step.on.as_ref().map(|_| step.label()), "to": step.to }));
            json!({ "final": state.accepts.is_some(), "moves": moves.collect_vec(), "stands_for": state.members })
        });
        (name.to_string(), states.collect())
    });
    format!(
        "{:#}\n",
        json!({ "attributes": attributes.collect_vec(), "automata": automata.collect::<Map<String, Value>>() })
    )
}

pub(super) fn verdicts<'w>(verdicts: impl Iterator<Item = (&'w str, bool)>) -> String {
    verdicts.map(|(word, matches)| format!("{}\t{word:?}\n", yes_or_no(matches))).collect()
}

pub(super) fn verdicts_json<'w>(verdicts: impl Iterator<Item = (&'w str, bool)>) -> String {
    let words = verdicts.map(|(word, matches)| json!({ "word": word, "matches": matches }));
    format!("{:#}\n", json!({ "words": words.collect_vec() }))
}

pub(super) fn dot(automaton: &Automaton) -> String {
    let states = automaton.states.iter().enumerate();
    let vertices = states.clone().map(|(number, state)| {
        let shape = if state.accepts.is_some() { "doublecircle" } else { "circle" };
        let fill = if number == 0 { ", style=filled, fillcolor=\"#d6e6fa\"" } else { "" };
        format!("    s{number} [label=\"{number}\", shape={shape}{fill}];\n")
    });
    let edges = states.flat_map(|(from, state)| {
        state.moves.iter().map(move |step| {
            let label = step.label().replace('\\', r"\\").replace('"', "\\\"");
            format!("    s{from} -> s{} [label=\"{label}\"];\n", step.to)
        })
    });
    format!("digraph automaton {{\n    rankdir=LR;\n{}}}\n", vertices.chain(edges).join(""))
}

fn yes_or_no(truth: bool) -> &'static str {
    if truth { "yes" } else { "no" }
}

fn set(members: &BTreeSet<usize>) -> String {
    format!("{{{}}}", members.iter().join(", "))
}

fn table(title: &str, header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut builder = Builder::from_iter(rows);
    builder.insert_record(0, header.iter().copied());
    let table = builder.build().with(Style::psql()).to_string();
    format!("{title}\n{}\n", table.lines().map(str::trim_end).join("\n"))
}
