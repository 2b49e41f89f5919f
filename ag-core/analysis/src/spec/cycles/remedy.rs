//! Finds the `circular` declaration that allows a cycle, by trying those of its attributes.

use ag_text::ordered::{Order, SortedMap};
use proc_macro2::TokenStream;

use super::remote::Flow;
use super::stand_ins::dependencies;
use crate::spec::model::{Attribute, Kind, Spec, StartValue};
use crate::spec::problem::Problem;

/// Each trial is a whole analysis, and a slip in a large spec can close many cycles.
const MAX_TRIALS: usize = 16;

/// Adds the remedy to each problem that is a cycle.
pub(in crate::spec) fn advise(spec: &Spec, problems: &mut [Problem]) {
    let mut trials = SortedMap::new();
    for problem in problems.iter_mut().filter(|problem| !problem.cycle.is_empty()) {
        let mut candidates: Vec<_> = problem.cycle.iter().map(|&id| &spec.attributes[id]).collect();
        if let Some(tree) = candidates.iter().find(|it| matches!(it.kind, Kind::Tree)) {
            problem.help = Some(format!("the child `{}` has to be computed without what depends on it", tree.name));
            continue;
        }
        candidates.retain(|it| !matches!(it.kind, Kind::Sender));
        candidates.order_by_key(|it| (it.is_inherited(), it.is_local()));
        let remaining = |it: &&Attribute| match trials.get(&it.name.text) {
            None if trials.len() < MAX_TRIALS => *trials.entry(it.name.text.clone()).or_insert(flaws(spec, it)),
            known => known.copied().unwrap_or(usize::MAX),
        };
        let Some(best) = candidates.into_iter().min_by_key(remaining) else { continue };
        let advice = format!(
            "if the cycle is meant, add `circular {} from {};`, with the value that iteration is to start from",
            best.name,
            least(best.result_text())
        );
        problem.help = Some(problem.help.take().map_or(advice.clone(), |other| format!("{other}; {advice}")));
    }
}

/// How much is left of all cycles if an attribute is circular.
fn flaws(spec: &Spec, attribute: &Attribute) -> usize {
    let mut spec = spec.clone();
    for it in spec.attributes.iter_mut().filter(|it| it.name.text == attribute.name.text) {
        it.start = Some(StartValue { span: it.name.span, origin: it.origin, value: TokenStream::new() });
    }
    let all = dependencies(&mut spec);
    let local = all.graphs.iter().map(|graph| graph.edges_on_cycles().count() + graph.opposed_chains().iter().len());
    local.sum::<usize>() + Flow::of(&spec, &all).flaws()
}

/// The usual start for a type.
fn least(result: &str) -> &'static str {
    match result {
        "bool" => "false",
        "f32" | "f64" => "0.0",
        _ if result.starts_with("Option<") => "None",
        _ if result.strip_prefix(['i', 'u']).is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok()) => "0",
        _ => "Default::default()",
    }
}
