//! The code generated for random specs, built as a user builds it, against naive evaluation.
//!
//! `AG_RANDOM_PROGRAMS` picks the accepted specs to build, as a range such as `30..300`.

use std::collections::HashMap;
use std::ops::Range;

use ag_tests::random_spec::generate::{self, Style};
use ag_tests::random_spec::instance::Slot;
use ag_tests::random_spec::model::Spec;
use ag_tests::random_spec::tree::Tree;
use ag_tests::random_spec::{acyclicity, naive, print};
use ag_tests::scratch::Scratch;
use itertools::Itertools;

const SPECS_IN_A_CRATE: usize = 30;
const TREES: u64 = 8;

/// What equations call. `run` logs each result, so the log shows every equation that ran, and how often.
const PRELUDE: &str = r#"
pub use crate::hash::{IDENTITY, compose};
use crate::hash::hash;

static LOG: std::sync::Mutex<Vec<u64>> = std::sync::Mutex::new(Vec::new());

pub trait Words { fn words(&self) -> &[u64]; }
impl Words for u64 { fn words(&self) -> &[u64] { std::slice::from_ref(self) } }
impl Words for Vec<u64> { fn words(&self) -> &[u64] { self } }

pub fn one(value: &impl Words) -> u64 { all([value]) }

pub fn all<'v, T: Words + 'v>(values: impl IntoIterator<Item = &'v T>) -> u64 {
    hash(0, &values.into_iter().map(|value| hash(0, value.words())).collect::<Vec<_>>())
}

pub fn run(salt: u64, inputs: &[u64]) -> u64 {
    let result = hash(salt, inputs);
    LOG.lock().unwrap().push(result);
    result
}

pub fn report(outputs: &[&[u64]]) {
    let mut log = std::mem::take(&mut *LOG.lock().unwrap());
    log.sort_unstable();
    println!("{outputs:?} {log:?}");
}
"#;

fn chosen() -> Range<usize> {
    let Ok(range) = std::env::var("AG_RANDOM_PROGRAMS") else { return 0..SPECS_IN_A_CRATE };
    let bounds = range.split("..").map(|bound| bound.parse().expect("a number")).collect_tuple();
    bounds.map(|(start, end)| start..end).expect("a range")
}

/// A module with the spec and a `main` that reports on each tree.
fn module(seed: u64, spec: &Spec, trees: &[Tree], strategy: &str) -> String {
    let evaluation = |tree: &Tree| {
        let input = |(&id, value): (&usize, &Vec<u64>)| {
            format!("a{id}: {}", print::wrapped(spec.attributes[id].ty, &value[0].to_string()))
        };
        let fields = tree.inputs.iter().map(input).join(", ");
        let inputs = if fields.is_empty() { fields } else { format!("cst::Inputs {{ {fields} }}") };
        format!("show(cst::parse(&arena, {:?}).unwrap().evaluate({inputs}));\n", print::text(tree, 0))
    };
    format!(
        "#![allow(deprecated, reason = \"random attributes go unread\")]\n\
         use crate::prelude::*;\nag_macros::grammar! {{\n{strategy}\n{}}}\n\
         fn show(_output: Output) {{ report(&[{}]); }}\n\
         pub fn main() {{\nlet arena = cst::Arena::new();\n{}}}\n",
        print::spec(spec, &format!("seed{seed}.pest")),
        spec.synthesised(0).map(|id| format!("_output.a{id}.words()")).join(", "),
        trees.iter().map(evaluation).join(""),
    )
}

fn expected_report(spec: &Spec, tree: &Tree) -> String {
    let evaluation = naive::evaluate(tree).expect("no tree of a strongly acyclic spec is circular");
    let outputs = spec.synthesised(0).map(|id| &evaluation.values[&(0, Slot::Own(id))]).collect_vec();
    format!("{outputs:?} {:?}", evaluation.log)
}

/// Builds the specs with a strategy, and hands each report to `compare` with the expected one and a description.
fn check(name: &str, strategy: &str, batch: &[(u64, Spec)], compare: fn(&str, &str, &str)) {
    let scratch = Scratch::new(env!("CARGO_TARGET_TMPDIR"), name);
    let mut expected = Vec::new();
    for &(seed, ref spec) in batch {
        let trees = (0..TREES).map(|round| Tree::random(spec, TREES * seed + round)).collect_vec();
        scratch.write(format!("src/seed{seed}.rs"), module(seed, spec, &trees, strategy));
        scratch.write(format!("src/seed{seed}.pest"), print::pest(spec));
        expected.extend(trees.iter().map(|tree| (seed, print::text(tree, 0), expected_report(spec, tree))));
    }
    let modules = batch.iter().map(|(seed, _)| format!("mod seed{seed};\n")).join("");
    let calls = batch.iter().map(|(seed, _)| format!("seed{seed}::main();\n")).join("");
    scratch.write("src/main.rs", format!("pub mod hash;\npub mod prelude;\n{modules}fn main() {{\n{calls}}}\n"));
    scratch.write("src/hash.rs", include_str!("../../src/random_spec/hash.rs"));
    scratch.write("src/prelude.rs", PRELUDE);
    for (report, (seed, text, expected)) in scratch.succeed(&["run"]).lines().zip_eq(expected) {
        compare(report, &expected, &format!("seed{seed}.rs in {}, on {text}", scratch.folder().display()));
    }
}

fn accepted() -> Vec<(u64, Spec)> {
    let specs = (0..).map(|seed| (seed, generate::spec(seed, Style::Free)));
    let accepted = specs.filter(|(_, spec)| acyclicity::strong_relations(spec).is_some());
    let chosen = chosen();
    accepted.take(chosen.end).skip(chosen.start).collect()
}

#[test]
fn generated_code_runs_each_equation_once_and_computes_what_recursion_does() {
    for batch in accepted().chunks(SPECS_IN_A_CRATE) {
        check("random_programs", "", batch, |report, expected, case| assert_eq!(report, expected, "{case}"));
    }
}

#[test]
fn on_demand_it_computes_the_same_and_runs_no_equation_twice() {
    fn parts(report: &str) -> (&str, HashMap<&str, usize>) {
        let (outputs, log) = report.rsplit_once(" [").expect("outputs and a log");
        (outputs, log.split([',', ' ', ']']).filter(|run| !run.is_empty()).counts())
    }
    for batch in accepted().chunks(SPECS_IN_A_CRATE) {
        check("random_demands", "evaluate on demand;", batch, |report, expected, case| {
            let ((outputs, runs), (expected, all_runs)) = (parts(report), parts(expected));
            assert_eq!(outputs, expected, "{case}");
            assert!(runs.iter().all(|(run, times)| all_runs.get(run) >= Some(times)), "{case}");
        });
    }
}
