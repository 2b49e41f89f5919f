//! The summary of a grammar, and the table of one method.

use std::iter::once;

use ag_text::ordered::Ordered;
use ag_theory::cfg::analysis::Analysis;
use ag_theory::cfg::grammar::Symbol;
use ag_theory::cfg::lookahead::{Lookaheads, MAX_STEPS, Words};
use ag_theory::cfg::{ll, lr};
use itertools::Itertools;

use super::methods::{Table, Tables};
use crate::show::document::{Block, set};

/// `remarks` follow the first lines.
pub(super) fn summary(analysis: &Analysis, tables: &Tables, k: usize, remarks: Vec<String>) -> Vec<Block> {
    let lists = [
        ("classes", tables.classes()),
        ("nullable", analysis.nullable()),
        ("unproductive", analysis.unproductive()),
        ("unreachable", analysis.unreachable()),
    ];
    let nearest = (lists[0].1.is_empty() && k == 1).then(|| Tables::nearest(analysis)).flatten();
    let list = |(title, names): &(&str, Vec<&str>)| {
        format!("{title}: {}", if names.is_empty() { "none".into() } else { names.join(", ") })
    };
    let lines =
        lists.iter().map(list).chain(nearest.map(|names| format!("with more lookahead: {names}"))).chain(remarks);
    let sets = (analysis.nonterminals())
        .map(|n| vec![analysis.nonterminal(n).to_owned(), analysis.first(n).join(" "), analysis.follow(n).join(" ")]);
    let methods = tables.0.iter().map(|(name, table)| {
        let cells = match table {
            Ok(Table::Ll(table)) => vec![String::new(), table.conflicts.len().to_string()],
            Ok(Table::Lr(table)) => [table.live, table.conflicts.len(), table.resolved].map(|n| n.to_string()).into(),
            Err(limit) => vec![String::new(), limit.clone()],
        };
        once(name.clone()).chain(cells).collect()
    });
    let mut blocks = vec![Block::Lines(lines.collect()), Block::table("", ["nonterminal", "FIRST", "FOLLOW"], sets)];
    if let Some(sets) = (k > 1).then(|| Lookaheads::of(analysis, k, MAX_STEPS).ok()).flatten() {
        let row = |n| {
            vec![
                analysis.nonterminal(n).to_owned(),
                words(analysis, &sets.first()[n]),
                words(analysis, &sets.follow()[n]),
            ]
        };
        let heading = ["nonterminal".to_owned(), format!("FIRST({k})"), format!("FOLLOW({k})")];
        blocks.push(Block::table("", heading, analysis.nonterminals().map(row)));
    }
    blocks.push(Block::table("", ["method", "states", "conflicts", "resolved by precedence"], methods));
    blocks.extend(tables.lalr().and_then(|table| conflicts(analysis, "LALR(1)", table)));
    blocks
}

pub(super) fn words(analysis: &Analysis, words: &Words) -> String {
    set(words.iter().ordered_by_key(|word| word.is_empty()).map(|word| analysis.word(word)))
}

pub(super) fn method(analysis: &Analysis, name: &str, table: &Table) -> Vec<Block> {
    let numbers = usize::from(matches!(table, Table::Ll(_)))..analysis.grammar.productions.len();
    let mut blocks =
        vec![Block::table("", ["", "production"], numbers.map(|n| vec![n.to_string(), analysis.production(n)]))];
    match table {
        Table::Ll(table) => blocks.push(predictions(analysis, table)),
        Table::Lr(table) => {
            let state = |number| {
                once(format!("state {number}"))
                    .chain(items(analysis, table, number).into_iter().map(|it| format!("  {it}")))
            };
            blocks
                .extend([Block::Listing((0..table.states.len()).flat_map(state).collect()), actions(analysis, table)]);
        }
    }
    blocks.push(conflicts(analysis, name, table).unwrap_or_else(|| Block::line(format!("{name}: no conflicts"))));
    blocks
}

pub(super) fn row_name(analysis: &Analysis, row: &ll::Row) -> String {
    let context = row.context.iter().map(|context| format!(" before {}", words(analysis, context))).join("");
    format!("{}{context}", analysis.nonterminal(row.nonterminal))
}

fn predictions(analysis: &Analysis, table: &ll::Table) -> Block {
    let columns = || 0..table.columns.words.len();
    let rows = table.rows.iter().map(|row| {
        let cells = columns().map(|column| row.cells.get(&column).into_iter().flatten().join("/"));
        once(row_name(analysis, row)).chain(cells).collect()
    });
    Block::table("", once(String::new()).chain(columns().map(|column| table.columns.label(analysis, column))), rows)
}

pub(super) fn items(analysis: &Analysis, table: &lr::Table, state: usize) -> Vec<String> {
    let items = table.states[state].items.iter().map(|(item, lookaheads)| match table.lookahead {
        lr::Lookahead::OfItem => {
            let mut labels = lookaheads.ones().map(|column| table.columns.label(analysis, column));
            format!("{}   [{}]", analysis.item(*item), labels.join(if table.columns.k > 1 { ", " } else { " " }))
        }
        _ => analysis.item(*item),
    });
    items.collect()
}

fn actions(analysis: &Analysis, table: &lr::Table) -> Block {
    let width = table.columns.words.len();
    let rows = table.rows.iter().zip(table.states.iter()).enumerate().map(|(number, (row, state))| {
        let mut cells = vec![String::new(); 1 + width + analysis.nonterminals().len()];
        cells[0] = number.to_string();
        row.iter().for_each(|(column, cell)| cells[1 + column] = cell.iter().join("/"));
        for &(symbol, to) in &state.edges {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                cells[1 + width + nonterminal] = to.to_string();
            }
        }
        cells
    });
    let terminals = (0..width).map(|column| table.columns.label(analysis, column));
    let nonterminals = analysis.nonterminals().map(|number| analysis.nonterminal(number).to_owned());
    Block::table("", once("state".to_owned()).chain(terminals).chain(nonterminals), rows)
}

fn conflicts(analysis: &Analysis, name: &str, table: &Table) -> Option<Block> {
    let shown = table.conflicts().iter().flat_map(|conflict| {
        let state = conflict.state.map(|state| format!(" in state {state}")).unwrap_or_default();
        let heading = format!(
            "{name}: {} conflict{state} on `{}`",
            conflict.kind,
            table.columns().label(analysis, conflict.lookahead)
        );
        let prefix = format!("  shortest prefix: {}", analysis.symbols(&conflict.prefix));
        [heading, prefix].into_iter().chain(conflict.items.iter().map(|&item| format!("  {}", analysis.item(item))))
    });
    (!table.conflicts().is_empty()).then(|| Block::Listing(shown.collect()))
}
