//! The verdicts of the exact test as errors.

use itertools::Itertools;

use super::blame::FalseAlarm;
use super::search::{MAX_STEPS, MAX_WITNESS};
use super::witness::{Step, Witness};
use crate::spec::graph::sources;
use crate::spec::model::{Occurrence, Production, Spec};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem};

pub(super) fn circular(spec: &Spec, witness: &Witness) -> Problem {
    let production = &spec.productions[witness.production()];
    let occurrences = witness
        .steps_at_top()
        .flat_map(|step| [Some(step.from.occurrence), read_for(spec, step), Some(step.to.occurrence)])
        .flatten();
    let path = path(spec, production, occurrences);
    let written = witness.cycle.first().filter(|step| step.equation.is_some());
    let span = written.map_or(production.name.span, |step| step.span(spec));
    let tree = format!("the smallest tree with a cycle here is `{}`", witness.text(spec));
    let problem = Problem::new(span, format!("attributes depend on each other in `{}`: {path}", production.name))
        .note(Place::Spec(production.name.span), tree);
    let mut problem = match indexed_list(spec, witness) {
        Some(list) => problem.help(format!(
            "`{list}[…]` at another position counts as a read of every element; \
             to pass a value from one element to the next, declare a `chain`"
        )),
        None => problem,
    };
    problem.cycle = witness.cycle.iter().map(|step| step.from.occurrence.attribute()).collect();
    witness.cycle.iter().fold(problem, |problem, step| {
        let [from, to] = [step.from, step.to].map(|instance| instance.spell(spec, step.production));
        let place = match witness.way_to(spec, step) {
            way if way.is_empty() => format!("in `{}`", production.name),
            way => format!("in `{}` at `{way}`", spec.productions[step.production].name),
        };
        let read = read_for(spec, step).map(|read| spec.spell(&spec.productions[step.production], read));
        let from = read.map_or(from.clone(), |read| format!("{read}`, which needs `{from}"));
        let note = match step.equation {
            Some(_) => format!("{place}, `{to}` reads `{from}`"),
            None => format!("{place}, `{to}` takes `{from}` by an implied equation"),
        };
        problem.note(Place::Spec(step.span(spec)), note)
    })
}

/// What a step really reads, if that is of a field that has moved or is computed.
fn read_for(spec: &Spec, step: &Step) -> Option<Occurrence> {
    let (production, from) = (&spec.productions[step.production], step.from.occurrence);
    let mut reads = sources(production, production.definitions.get(&step.to.occurrence)?).into_iter().map(|it| it.0);
    reads.find(|read| {
        let tree = read.field().and_then(|field| production.fields[field].tree()).map(Occurrence::Own);
        tree == Some(from) || production.stand_ins.get(read).is_some_and(|needs| needs.contains(&from))
    })
}

/// A list of which the cycle reads one element by an index.
fn indexed_list<'s>(spec: &'s Spec, witness: &Witness) -> Option<&'s Name> {
    let production = &spec.productions[witness.production()];
    witness.steps_at_top().find_map(|step| {
        let formulas = production.definitions.get(&step.to.occurrence)?.formulas();
        let field = step.from.occurrence.field()?;
        formulas
            .iter()
            .any(|formula| formula.indexed.contains(&step.from.occurrence))
            .then(|| &production.fields[field].name)
    })
}

pub(super) fn acyclic(spec: &Spec, alarm: &FalseAlarm) -> Problem {
    merged_cycle(spec, alarm, "no tree is circular, but the spec is not strongly acyclic")
        .help("add `evaluate on demand;` to the grammar, which needs no order of visits that suits every tree")
}

pub(super) fn undecided(spec: &Spec, alarm: &FalseAlarm) -> Problem {
    merged_cycle(spec, alarm, "the spec is not strongly acyclic, and may be circular").help(format!(
        "the exact test found no circular tree within its limit of {MAX_STEPS} steps and {MAX_WITNESS} nodes; \
         remove one of these dependencies"
    ))
}

fn merged_cycle(spec: &Spec, alarm: &FalseAlarm, verdict: &str) -> Problem {
    let production = &spec.productions[alarm.production];
    let path = path(spec, production, alarm.cycle.iter().map(|&(occurrence, _)| occurrence));
    let span = alarm.cycle[0].1.equation.map_or(production.name.span, |equation| spec.equations[equation].span);
    let mut problem =
        Problem::new(span, format!("{verdict}: merged dependencies form a cycle in `{}`: {path}", production.name));
    for (&(from, edge), &(to, _)) in alarm.cycle.iter().zip(alarm.cycle.iter().cycle().skip(1)) {
        if let Some(equation) = edge.equation.filter(|_| !matches!(from, Occurrence::Uniform(..))) {
            let [from, to] = [from, to].map(|occurrence| spec.spell(production, occurrence));
            let note = format!("in `{}`, `{to}` reads `{from}`", production.name);
            problem = problem.note(Place::Spec(spec.equations[equation].span), note);
        }
    }
    if !alarm.is_in_some_tree {
        let note = format!("no tree of the start node can contain `{}`", production.name);
        return problem.note(Place::Spec(production.name.span), note);
    }
    alarm.merged.iter().fold(problem, |problem, part| {
        let source = &spec.productions[part.production];
        let equation = source.definitions.get(&Occurrence::Own(part.synthesised)).and_then(|it| it.equation());
        let [from, to] = [part.inherited, part.synthesised].map(|id| &spec.attributes[id].name);
        let unused = if part.is_in_some_tree { "" } else { ", though no tree can contain it" };
        let note = format!("merged from `{}`, where `self.{to}` depends on `self.{from}`{unused}", source.name);
        problem.note(Place::Spec(equation.map_or(source.name.span, |id| spec.equations[id].span)), note)
    })
}

/// "a -> b -> a". A field's value and its elements' are spelled alike, and show as one.
fn path(spec: &Spec, production: &Production, cycle: impl Iterator<Item = Occurrence>) -> String {
    let mut names = cycle.map(|occurrence| spec.spell(production, occurrence)).dedup().collect_vec();
    if names.len() == 1 || names.first() != names.last() {
        names.push(names[0].clone());
    }
    names.join(" -> ")
}
