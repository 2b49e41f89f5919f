//! What is shown of a grammar's equations, without a word.

use ag_analysis::spec::class::Class;
use ag_theory::attributes::model::{Attribution, Occurrence, symbol_at};
use itertools::Itertools;
use serde_json::{Value, json};

use super::engine::Findings;
use crate::show::document::{Block, set};
use crate::show::forest::{Arrow, Cell, Forest, Node, Role};

pub(super) fn summary(all: &Attribution, findings: &Findings) -> Vec<Block> {
    let class = match findings.class {
        Some(Class::S) => "S-attributed",
        Some(Class::L) => "L-attributed",
        Some(Class::StronglyAcyclic) => "strongly acyclic, but not L-attributed",
        Some(Class::Acyclic) => "acyclic, but not strongly",
        Some(Class::Circular | Class::Fixpoint) => "circular",
        None => "not strongly acyclic; the exact test has passed its limit",
    };
    let cycles = findings.cycles.iter().map(|(number, cycle)| {
        let path = cycle.iter().chain(cycle.first()).map(|it| all.occurrence(*number, it)).join(" → ");
        format!("with R(X), {} has the cycle {path}", all.production(*number))
    });
    let rows = (0..all.attributes.len()).map(|n| {
        let is_new = |round: usize| round == 0 || findings.rounds[round][n] != findings.rounds[round - 1][n];
        let relation = |round: usize| set(findings.rounds[round][n].iter().map(|(from, to)| format!("{from} → {to}")));
        let rounds =
            (0..findings.rounds.len()).map(|round| if is_new(round) { relation(round) } else { String::new() });
        [all.grammar.nonterminals[n].clone(), all.names(n, true).join(", "), all.names(n, false).join(", ")]
            .into_iter()
            .chain(rounds)
            .collect()
    });
    let rounds = (0..findings.rounds.len()).map(|round| format!("R(X), round {round}"));
    let heading = ["X", "inherited", "synthesised"].map(String::from).into_iter().chain(rounds);
    vec![
        Block::Lines([format!("attributes: {class}")].into_iter().chain(cycles).collect()),
        Block::table("", heading, rows),
    ]
}

pub(super) fn json(all: &Attribution, findings: &Findings) -> Value {
    let names = || all.grammar.nonterminals.iter().enumerate();
    let symbols = names().map(|(n, name)| {
        (
            name,
            json!({ "inherited": all.names(n, true).collect_vec(), "synthesised": all.names(n, false).collect_vec() }),
        )
    });
    let rounds =
        findings.rounds.iter().map(|round| names().map(|(n, name)| (name, json!(round[n]))).collect::<Value>());
    json!({ "class": findings.class.map(Class::name), "symbols": symbols.collect::<Value>(), "rounds": rounds.collect_vec() })
}

pub(super) fn dependencies(all: &Attribution) -> Block {
    let rows = all.equations.iter().enumerate().flat_map(|(number, equations)| {
        equations.iter().enumerate().map(move |(at, equation)| {
            let name = |it: &Occurrence| all.occurrence(number, it);
            let production = if at == 0 { all.production(number) } else { String::new() };
            vec![
                production,
                equation.target.as_ref().map_or("print".to_owned(), name),
                equation.value.reads().into_iter().unique().map(name).join(", "),
            ]
        })
    });
    Block::table("", ["production", "attribute", "needs"], rows)
}

/// The graphs of all productions, side by side.
pub(super) fn graphs(all: &Attribution) -> Forest {
    let mut forest = Forest::default();
    for (number, (production, equations)) in all.grammar.productions.iter().zip(&all.equations).enumerate() {
        let root = forest.nodes.len();
        for position in 0..=production.right.len() {
            let owner = symbol_at(production, position).nonterminal();
            let reads = equations
                .iter()
                .flat_map(|it| it.value.reads())
                .filter(|it| owner.is_none() && it.position == position);
            let declared = owner.iter().flat_map(|&owner| &all.attributes[owner]).map(|it| (&it.name, it.is_inherited));
            let cells = declared.chain(reads.map(|it| (&it.attribute, false)).unique());
            let cells = cells.map(|(name, is_inherited)| Cell {
                text: name.clone(),
                name: name.clone(),
                role: Role::of(is_inherited),
            });
            let (parent, label) = ((position > 0).then_some(root), all.symbol(number, position));
            forest.nodes.push(Node {
                parent,
                label,
                is_terminal: owner.is_none(),
                cells: cells.collect(),
                ..Node::default()
            });
        }
        let place = |it: &Occurrence| {
            (
                root + it.position,
                forest.nodes[root + it.position].cells.iter().position(|cell| cell.text == it.attribute).unwrap_or(0),
            )
        };
        for (target, equation) in equations.iter().filter_map(|equation| Some((equation.target.as_ref()?, equation))) {
            forest.arrows.extend(
                equation.value.reads().into_iter().unique().map(|read| Arrow::new([place(read), place(target)], false)),
            );
        }
    }
    forest
}
