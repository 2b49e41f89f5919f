//! `agc types`: proofs of equality and subtyping, and typing derivations.

use std::path::PathBuf;

use ag_core::command::shared::{BAD_INPUT, Failure, SUCCESS, Streams};
use ag_theory::subtyping::{Answer, Line, answer};
use clap::Args;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::show::document::{Block, written};
use crate::show::forest::{Forest, Node, Role};
use crate::show::output::{Format, Output, located};

#[derive(Args)]
#[command(after_help = "\
A file has definitions, declarations and queries:
  typedef struct { int info; A* next; } A;    A <= A;    A == A;
  int* a[11];    *a[1] + 2;

Examples:
  agc types queries.types
  agc types queries.types --format svg > proofs.svg")]
pub struct Types {
    /// The queries; `-` is standard input
    file: PathBuf,
    /// Indented proofs, JSON, or trees
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

pub fn types(Types { file, format }: &Types, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    Output::of(*format, streams, false, |output| {
        let source = output.read(file)?;
        let answers = answer(source.text()).map_err(|errors| located(errors, &source))?;
        let text = match format {
            Format::Json => {
                output.object = json!({ "answers": answers.iter().map(json).collect_vec() });
                return Ok(SUCCESS);
            }
            Format::Dot | Format::Svg => forest(&answers)
                .picture("proofs", *format)
                .map_err(|limit| Failure::of_file(BAD_INPUT, source.name(), limit))?,
            _ => written(&answers.iter().map(|answer| Block::listing(&answer.to_string())).collect_vec(), *format),
        };
        output.streams.print(&text).map(|()| SUCCESS)
    })
}

fn json(answer: &Answer) -> Value {
    let line = |Line { depth, judgement, rule }: &Line| json!({ "depth": depth, "judgement": judgement, "rule": rule.as_ref().ok(), "failure": rule.as_ref().err() });
    json!({ "holds": answer.holds(), "proof": answer.lines.iter().map(line).collect_vec() })
}

fn forest(answers: &[Answer]) -> Forest {
    let (mut forest, mut path) = (Forest::default(), Vec::new());
    for Line { depth, judgement, rule } in answers.iter().flat_map(|answer| &answer.lines) {
        path.truncate(*depth);
        let note = rule.as_ref().map_or_else(
            |reason| (format!("fails: {reason}"), Role::Synthesised),
            |rule| (format!("[{rule}]"), Role::Inherited),
        );
        forest.nodes.push(Node {
            parent: path.last().copied(),
            label: judgement.clone(),
            notes: vec![note],
            ..Node::default()
        });
        path.push(forest.nodes.len() - 1);
    }
    forest
}
