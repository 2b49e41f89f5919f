//! The analysis as tables.

use std::iter::once;

use itertools::Itertools;
use tabled::builder::Builder;
use tabled::settings::Style;

use super::methods::{Method, Table, Tables};
use ag_theory::cfg::analysis::Analysis;
use ag_theory::cfg::grammar::Symbol;
use ag_theory::cfg::trace::Trace;
use ag_theory::cfg::{ll, lr};

pub(super) fn summary(analysis: &Analysis, tables: &Tables) -> String {
    let lists = [
        ("classes", tables.classes()),
        ("nullable", analysis.nullable()),
        ("unproductive", analysis.unproductive()),
        ("unreachable", analysis.unreachable()),
    ];
    let list = |(title, names): &(&str, Vec<&str>)| match names.is_empty() {
        true => format!("{title}: none\n"),
        false => format!("{title}: {}\n", names.join(", ")),
    };
    let sets = (analysis.nonterminals())
        .map(|n| vec![analysis.nonterminal(n).to_owned(), analysis.first(n).join(" "), analysis.follow(n).join(" ")]);
    let methods = tables.iter().map(|(method, table)| {
        let cells = match table {
            Ok(Table::Ll(table)) => vec![String::new(), table.conflicts.len().to_string()],
            Ok(Table::Lr(table)) => [table.live, table.conflicts.len(), table.resolved].map(|n| n.to_string()).into(),
            Err(limit) => vec![String::new(), limit.clone()],
        };
        once(method.name().to_owned()).chain(cells).collect()
    });
    let mut sections = vec![
        lists.iter().map(list).join(""),
        grid(["nonterminal", "FIRST", "FOLLOW"], sets),
        grid(["method", "states", "conflicts", "resolved by precedence"], methods),
    ];
    sections.extend(tables.get(Method::Lalr).ok().and_then(|table| conflicts(analysis, Method::Lalr, table)));
    sections.push("For a table and its conflicts, add `--method ll1`, `lr0`, `slr`, `lalr` or `lr1`.\n".to_owned());
    sections.join("\n")
}

pub(super) fn method(analysis: &Analysis, method: Method, table: &Table) -> String {
    let numbers = usize::from(method == Method::Ll1)..analysis.grammar.productions.len();
    let mut sections = vec![grid(["", "production"], numbers.map(|n| vec![n.to_string(), analysis.production(n)]))];
    match table {
        Table::Ll(table) => sections.push(predictions(analysis, table)),
        Table::Lr(table) => sections.extend([item_sets(analysis, table), actions(analysis, table)]),
    }
    sections.push(conflicts(analysis, method, table).unwrap_or_else(|| format!("{}: no conflicts\n", method.name())));
    sections.join("\n")
}

pub(super) fn trace(trace: &Trace<'_>) -> String {
    let steps = trace.steps.iter().zip(1..);
    let rows = steps.map(|(it, n)| vec![n.to_string(), it.stack.clone(), it.input.clone(), it.action.clone()]);
    let tree = trace
        .outcome
        .iter()
        .map(|tree| tree.iter().map(|(depth, label)| format!("{}{label}\n", "│ ".repeat(*depth))).join(""));
    once(grid(["step", "stack", "input", "action"], rows)).chain(tree).join("\n")
}

fn predictions(analysis: &Analysis, table: &ll::Table) -> String {
    let terminals = || 0..=analysis.grammar.end();
    let rows = table.rows.iter().enumerate().map(|(left, row)| {
        let cells = terminals().map(|terminal| row.get(&terminal).into_iter().flatten().join("/"));
        once(analysis.nonterminal(left).to_owned()).chain(cells).collect()
    });
    grid(once("").chain(terminals().map(|terminal| analysis.terminal(terminal))), rows)
}

fn item_sets(analysis: &Analysis, table: &lr::Table) -> String {
    let states = table.states.iter().enumerate().map(|(number, state)| {
        let mut items = state.items.iter().map(|(item, lookaheads)| match table.lookahead {
            lr::Lookahead::OfItem => {
                format!("  {}   [{}]\n", analysis.item(*item), analysis.terminals(lookaheads).join(" "))
            }
            _ => format!("  {}\n", analysis.item(*item)),
        });
        format!("state {number}\n{}", items.join(""))
    });
    states.collect()
}

fn actions(analysis: &Analysis, table: &lr::Table) -> String {
    let terminals = (0..=analysis.grammar.end()).map(Symbol::Terminal);
    let columns = terminals.chain(analysis.nonterminals().map(Symbol::Nonterminal)).collect_vec();
    let rows = table.rows.iter().enumerate().map(|(state, row)| {
        let cells = columns.iter().map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => row.get(&terminal).into_iter().flatten().join("/"),
            Symbol::Nonterminal(_) => table.goto(state, symbol).iter().join(""),
        });
        once(state.to_string()).chain(cells).collect()
    });
    grid(once("state").chain(columns.iter().map(|&symbol| analysis.symbol(symbol))), rows)
}

fn conflicts(analysis: &Analysis, method: Method, table: &Table) -> Option<String> {
    let shown = table.conflicts().iter().map(|conflict| {
        format!(
            "{}: {} conflict{} on `{}`\n  shortest prefix: {}\n{}",
            method.name(),
            conflict.kind,
            conflict.state.map(|state| format!(" in state {state}")).unwrap_or_default(),
            analysis.terminal(conflict.lookahead),
            analysis.symbols(&conflict.prefix),
            conflict.items.iter().map(|&item| format!("  {}\n", analysis.item(item))).join(""),
        )
    });
    (!table.conflicts().is_empty()).then(|| shown.collect())
}

fn grid<'t>(heading: impl IntoIterator<Item = &'t str>, rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut builder = Builder::new();
    builder.push_record(heading);
    rows.for_each(|row| builder.push_record(row));
    builder.build().with(Style::psql()).to_string().lines().map(|line| format!("{}\n", line.trim_end())).join("")
}
