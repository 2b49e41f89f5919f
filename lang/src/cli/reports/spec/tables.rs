//! The analysis as tables.

use ag_analysis::spec::class::Class;
use ag_analysis::spec::exact::Verdict;
use ag_analysis::spec::islands::Slot;
use ag_analysis::spec::model::{AttributeId, ProductionId};
use itertools::Itertools;
use tabled::builder::Builder;
use tabled::settings::Style;

use super::selection::Selection;
use super::view::View;

/// A spec with more productions is only summarised, unless more is asked for.
const SMALL: usize = 20;

pub(super) fn analysis(view: &View<'_>, selection: &Selection, in_full: bool) -> String {
    let mut sections = Vec::from_iter(view.is_read.then(|| heading(view)));
    if view.analysis.is_none() && !in_full {
        return sections.concat();
    }
    if in_full || view.spec.productions.len() <= SMALL {
        sections.extend([
            attributes(view, selection),
            reach(view, selection),
            visits(view, selection),
            sequences(view, selection),
        ]);
    } else {
        sections.push(summary(view, selection));
        sections.push(
            "For attributes, R(X) and visit sequences, add `--only NODE`, `--only PRODUCTION` or `--all`.\n".into(),
        );
    }
    sections.iter().filter(|section| !section.is_empty()).join("\n")
}

pub(super) fn implied(view: &View<'_>, selection: &Selection) -> String {
    let groups = selection.productions.iter().map(|&id| {
        let rows = view.implied(id).into_iter().map(|it| vec![words(&it.equation, 80), it.by.to_owned()]);
        (view.spec.productions[id].name.to_string(), rows.collect())
    });
    match table("Implied equations", &["production", "equation", "implied by"], groups) {
        table if table.is_empty() => "No equation is implied.\n".to_owned(),
        table => table,
    }
}

fn heading(view: &View<'_>) -> String {
    let spec = view.spec;
    let mut text = format!(
        "class: {}\nnodes: {}, productions: {}, written equations: {}, implied: {}\n",
        view.class.map_or("unknown", Class::name),
        spec.nodes.len(),
        spec.productions.len(),
        spec.equations.len(),
        spec.productions.indices().map(|id| view.implied(id).len()).sum::<usize>(),
    );
    if let Some(islands) = view.analysis.filter(|_| spec.reaches_beyond()).map(|analysis| &analysis.islands) {
        let scheduled = islands.tiers.values().filter(|tier| tier.is_scheduled()).count();
        let demanded =
            islands.tiers.iter().filter(|(slot, tier)| !tier.is_scheduled() && !matches!(slot, Slot::Survey(_)));
        let passes = if scheduled > 0 { islands.passes() + 1 } else { 0 };
        text += &format!("passes: {passes}, attributes scheduled: {scheduled}, on demand: {}\n", demanded.count());
    }
    if let (Verdict::Acyclic(alarms), Some(_)) = (view.verdict, view.analysis) {
        let name = |id: ProductionId| &spec.productions[id].name;
        text += "It is evaluated on demand, and has no visits.\n";
        for alarm in alarms {
            let merged = alarm.merged.iter().map(|part| part.production).dedup().map(name).join(", ");
            let reason =
                if alarm.is_in_some_tree { format!("by merging: {merged}") } else { "which is in no tree".into() };
            text += &format!("The strong test fails in {}, {reason}.\n", name(alarm.production));
        }
    }
    text
}

fn summary(view: &View<'_>, selection: &Selection) -> String {
    let spec = view.spec;
    let groups = selection.nodes.iter().map(|&id| {
        let (node, visits) = (&spec.nodes[id], view.visits(id));
        let storing = node.productions.iter().filter(|&&id| view.work(id).iter().any(|work| !work.stored.is_empty()));
        let counts = [
            node.productions.len(),
            spec.inherited(id).count(),
            spec.synthesised(id).count(),
            visits.last().map_or(0, |visit| visit.plan),
            visits.iter().map(|visit| visit.visit).max().unwrap_or(0),
            storing.count(),
        ];
        (node.name.to_string(), vec![counts.map(|count| count.to_string()).into()])
    });
    let header = ["node", "productions", "inherited", "synthesised", "plans", "most visits", "productions that store"];
    table("Nodes", &header, groups)
}

fn attributes(view: &View<'_>, selection: &Selection) -> String {
    let spec = view.spec;
    let groups = selection.nodes.iter().map(|&node| {
        let rows = spec.inherited(node).chain(spec.synthesised(node)).map(|id| {
            let needs = list(&view.needs(node, id), ",", 36);
            vec![view.name(id), view.direction(id).into(), view.kind(id).into(), words(&view.ty(id), 28), needs]
        });
        (spec.nodes[node].name.to_string(), rows.collect())
    });
    table("Attributes", &["node", "attribute", "direction", "kind", "type", "R(X): depends on"], groups)
}

/// What only a spec has that reaches beyond parent and child.
fn reach(view: &View<'_>, selection: &Selection) -> String {
    let spec = view.spec;
    let row = |name: String, slot| Some(vec![name, view.evaluation(slot)?, list(&view.read_from_afar(slot), ",", 36)]);
    let nodes = selection.nodes.iter().map(|&node| {
        let named =
            |id: AttributeId| row(view.name(id) + &spec.attributes[id].parameter_list(), Slot::on(spec, node, id));
        (
            spec.nodes[node].name.to_string(),
            spec.inherited(node).chain(spec.synthesised(node)).filter_map(named).collect(),
        )
    });
    let productions = selection.productions.iter().map(|&id| {
        let production = &spec.productions[id];
        let locals = production.definitions.keys().filter(|it| spec.attributes[it.attribute()].is_local());
        (
            production.name.to_string(),
            locals.filter_map(|&it| row(spec.spell(production, it), Slot::Local(id, it))).collect(),
        )
    });
    let header = ["node or production", "attribute", "is", "reads through references"];
    let evaluation = table("Evaluation", &header, nodes.chain(productions).filter(|_| spec.reaches_beyond()));
    let forwards = selection.productions.iter().map(|&id| {
        (spec.productions[id].name.to_string(), view.forward(id).iter().map(|tree| vec![words(tree, 80)]).collect())
    });
    [evaluation, table("Forwards", &["production", "stands for"], forwards)]
        .iter()
        .filter(|it| !it.is_empty())
        .join("\n")
}

fn visits(view: &View<'_>, selection: &Selection) -> String {
    let groups = selection.nodes.iter().map(|&node| {
        let rows = view.visits(node).into_iter().map(|it| {
            vec![it.plan.to_string(), it.visit.to_string(), list(&it.reads, ",", 40), list(&it.yields, ",", 40)]
        });
        (view.spec.nodes[node].name.to_string(), rows.collect())
    });
    table("Visits", &["node", "plan", "visit", "reads", "yields"], groups)
}

fn sequences(view: &View<'_>, selection: &Selection) -> String {
    let groups = selection.productions.iter().map(|&id| {
        let rows = view.work(id).into_iter().map(|it| {
            vec![it.plan.to_string(), it.visit.to_string(), list(&it.steps, ";", 56), list(&it.stored, ",", 28)]
        });
        (view.spec.productions[id].name.to_string(), rows.collect())
    });
    table("Visit sequences", &["production", "plan", "visit", "steps", "stored for later"], groups)
}

/// Each group's name stands in its first row. A table without rows is left out.
fn table(title: &str, header: &[&str], groups: impl Iterator<Item = (String, Vec<Vec<String>>)>) -> String {
    let mut builder = Builder::new();
    builder.push_record(header.iter().copied());
    for (mut name, rows) in groups {
        rows.into_iter().for_each(|row| builder.push_record(std::iter::once(std::mem::take(&mut name)).chain(row)));
    }
    if builder.count_records() == 1 {
        return String::new();
    }
    let table = builder.build().with(Style::psql()).to_string();
    format!("{title}\n{}\n", table.lines().map(str::trim_end).join("\n"))
}

/// Breaks lines between items, and within one only if it is too long for a line.
fn list(items: &[String], separator: &str, width: usize) -> String {
    let joined = items.join(&format!("{separator}\n"));
    fill(joined.lines().flat_map(|item| item.splitn(if item.len() > width { usize::MAX } else { 1 }, ' ')), width)
}

fn words(text: &str, width: usize) -> String {
    fill(text.split(' '), width)
}

fn fill<'t>(pieces: impl Iterator<Item = &'t str>, width: usize) -> String {
    let fits = |line: &str, piece: &str| line.len() + 1 + piece.len() <= width;
    (pieces.map(str::to_owned))
        .coalesce(|line, piece| if fits(&line, &piece) { Ok(format!("{line} {piece}")) } else { Err((line, piece)) })
        .join("\n")
}
