//! The analysis as JSON. Every key is there for a refused spec too.

use ag_analysis::spec::class::Class;
use ag_analysis::spec::exact::{FalseAlarm, Verdict, Witness};
use ag_analysis::spec::islands::Slot;
use ag_analysis::spec::model::{NodeId, ProductionId};
use ag_core::command::shared::{Report, entries};
use itertools::Itertools;
use serde_json::{Value, json};

use super::files::Files;
use super::selection::Selection;
use super::view::View;

/// For a spec of which nothing is known but its errors.
pub(super) fn failure(report: &Report) -> String {
    format!("{:#}\n", outline(report))
}

pub(super) fn analysis(view: &View<'_>, selection: &Selection, files: &Files, report: &Report) -> String {
    let mut all = outline(report);
    all["class"] = view.class.map(Class::name).into();
    all["accepted"] = view.analysis.is_some().into();
    all["nodes"] = selection.nodes.iter().map(|&id| node(view, id)).collect();
    all["productions"] = selection.productions.iter().map(|&id| production(view, id)).collect();
    match view.verdict {
        Verdict::Circular(witnesses) => {
            all["witnesses"] = witnesses.iter().map(|it| witness(view, files, it)).collect()
        }
        Verdict::Acyclic(alarms) if view.class.is_some() => {
            all["false_alarms"] = alarms.iter().map(|it| false_alarm(view, it)).collect();
        }
        _ => {}
    }
    format!("{all:#}\n")
}

fn outline(report: &Report) -> Value {
    json!({
        "class": null, "accepted": false, "diagnostics": entries(report),
        "witnesses": [], "false_alarms": [], "nodes": [], "productions": [],
    })
}

fn node(view: &View<'_>, id: NodeId) -> Value {
    let node = &view.spec.nodes[id];
    let attributes = node.attributes.iter().map(|&it| {
        let mut entry =
            json!({ "name": view.name(it), "direction": view.direction(it), "kind": view.kind(it), "type": view.ty(it) });
        if view.spec.reaches_beyond() {
            let (slot, attribute) = (Slot::on(view.spec, id, it), &view.spec.attributes[it]);
            entry["parameters"] = attribute.parameters.iter().map(|(name, _)| name.as_ref()).collect();
            entry["circular"] = attribute.start.is_some().into();
            entry["evaluation"] = view.evaluation(slot).into();
            entry["references"] = view.read_from_afar(slot).into();
        }
        entry
    });
    let relation = view.dependencies.relations[id].iter().map(|&(from, to)| [view.name(from), view.name(to)]);
    let visits = (view.visits(id).into_iter())
        .map(|it| json!({ "plan": it.plan, "visit": it.visit, "reads": it.reads, "yields": it.yields }));
    json!({
        "name": node.name.text, "attributes": attributes.collect_vec(),
        "relation": relation.collect_vec(), "visits": visits.collect_vec(),
    })
}

fn production(view: &View<'_>, id: ProductionId) -> Value {
    let production = &view.spec.productions[id];
    let visits = (view.work(id).into_iter())
        .map(|it| json!({ "plan": it.plan, "visit": it.visit, "steps": it.steps, "stored": it.stored }));
    let implied = view.implied(id).into_iter().map(|it| json!({ "equation": it.equation, "by": it.by }));
    let mut entry = json!({
        "name": production.name.text, "node": view.spec.nodes[production.node].name.text,
        "visits": visits.collect_vec(), "implied": implied.collect_vec(),
    });
    view.forward(id).into_iter().for_each(|tree| entry["forward"] = tree.into());
    entry
}

fn witness(view: &View<'_>, files: &Files, witness: &Witness) -> Value {
    let spec = view.spec;
    let cycle = witness.cycle.iter().map(|step| {
        let place = files.sources.locate(files.span(step.span(spec)).start());
        json!({
            "production": spec.productions[step.production].name.text, "at": witness.way_to(spec, step),
            "from": step.from.spell(spec, step.production), "to": step.to.spell(spec, step.production),
            "implied": step.equation.is_none(), "file": place.file, "line": place.line, "column": place.column,
        })
    });
    let production = &spec.productions[witness.production()].name.text;
    json!({ "production": production, "tree": witness.text(spec), "cycle": cycle.collect_vec() })
}

fn false_alarm(view: &View<'_>, alarm: &FalseAlarm) -> Value {
    let (spec, production) = (view.spec, &view.spec.productions[alarm.production]);
    let cycle = alarm.cycle.iter().map(|&(occurrence, _)| view.occurrence(production, occurrence));
    let merged = alarm.merged.iter().map(|part| {
        let production = &spec.productions[part.production].name.text;
        json!({ "production": production, "from": view.name(part.inherited), "to": view.name(part.synthesised) })
    });
    json!({
        "production": production.name.text, "in_some_tree": alarm.is_in_some_tree,
        "cycle": cycle.collect_vec(), "merged": merged.collect_vec(),
    })
}
