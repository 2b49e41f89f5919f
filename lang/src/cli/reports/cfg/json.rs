//! The analysis as JSON.

use itertools::Itertools;
use serde_json::{Value, json};

use super::methods::{Table, Tables};
use super::tables::row_name;
use ag_theory::cfg::analysis::{Analysis, Conflict};
use ag_theory::cfg::lr;

/// Only the chosen method comes with its table.
pub(super) fn analysis(analysis: &Analysis, tables: &Tables, chosen: Option<(String, Table)>) -> Value {
    let methods = tables.0.iter().map(|(name, table)| match (chosen.as_ref().filter(|it| it.0 == *name), table) {
        (Some((_, table)), _) => (name, method(analysis, table, true)),
        (None, Ok(table)) => (name, method(analysis, table, false)),
        (None, Err(limit)) => (name, json!({ "limit": limit })),
    });
    let names = || analysis.nonterminals().map(|n| (analysis.nonterminal(n), n));
    json!({
        "start": analysis.symbol(analysis.start()),
        "terminals": (0..analysis.grammar.end()).map(|terminal| analysis.terminal(terminal)).collect_vec(),
        "nonterminals": names().map(|(name, _)| name).collect_vec(),
        "productions": (0..analysis.grammar.productions.len()).map(|n| analysis.production(n)).collect_vec(),
        "nullable": analysis.nullable(),
        "unproductive": analysis.unproductive(),
        "unreachable": analysis.unreachable(),
        "first": names().map(|(name, n)| (name, analysis.first(n))).collect::<Value>(),
        "follow": names().map(|(name, n)| (name, analysis.follow(n))).collect::<Value>(),
        "classes": tables.classes(),
        "methods": methods.collect::<Value>(),
    })
}

fn method(analysis: &Analysis, table: &Table, in_full: bool) -> Value {
    let mut all =
        json!({ "conflicts": table.conflicts().iter().map(|it| conflict(analysis, table, it)).collect_vec() });
    match table {
        Table::Ll(table) if in_full => {
            let rows = table.rows.iter().map(|row| {
                let cells =
                    row.cells.iter().map(|(&column, cell)| (table.columns.label(analysis, column), cell.clone()));
                (row_name(analysis, row), cells.collect::<Value>())
            });
            all["table"] = rows.collect();
        }
        Table::Ll(_) => {}
        Table::Lr(table) => {
            all["states"] = table.live.into();
            all["shift_reduce"] = table.shift_reduce.into();
            all["reduce_reduce"] = table.reduce_reduce.into();
            all["resolved"] = table.resolved.into();
            if in_full {
                all["table"] = (0..table.rows.len()).map(|number| state(analysis, table, number)).collect();
            }
        }
    }
    all
}

fn state(analysis: &Analysis, table: &lr::Table, number: usize) -> Value {
    let (state, label) = (&table.states[number], |column| table.columns.label(analysis, column));
    let items = state.items.iter().map(|(item, lookaheads)| {
        let lookaheads = (table.lookahead == lr::Lookahead::OfItem).then(|| lookaheads.ones().map(label).collect_vec());
        json!({ "item": analysis.item(*item), "lookaheads": lookaheads })
    });
    let actions = (table.rows[number].iter())
        .map(|(&column, cell)| (label(column), cell.iter().map(ToString::to_string).collect_vec()));
    let gotos = state.edges.iter().filter_map(|&(symbol, to)| Some((analysis.nonterminal(symbol.nonterminal()?), to)));
    json!({ "items": items.collect_vec(), "action": actions.collect::<Value>(), "goto": gotos.collect::<Value>() })
}

fn conflict(analysis: &Analysis, table: &Table, conflict: &Conflict) -> Value {
    json!({
        "kind": conflict.kind,
        "state": conflict.state,
        "lookahead": table.columns().label(analysis, conflict.lookahead),
        "items": conflict.items.iter().map(|&item| analysis.item(item)).collect_vec(),
        "prefix": conflict.prefix.iter().map(|&symbol| analysis.symbol(symbol)).collect_vec(),
    })
}
