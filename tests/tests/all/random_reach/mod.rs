//! Random specs with references, parameters, gathers, cycles, forwards and computed children, against naive iteration.
//!
//! `AG_RANDOM_REACH` gives other seeds, as a range such as `100..300`. All of their accepted specs are then built.

mod cases;
mod features;
mod tally;

use std::ops::Range;

use ag_tests::random_reach::print::program::{self, Options};
use ag_tests::random_spec::print::pest;
use ag_tests::scratch::Scratch;
use itertools::Itertools;

use self::cases::Case;
use self::tally::Tally;

const SEEDS: Range<u64> = 0..80;
const SPECS_IN_A_CRATE: usize = 16;
const TREES: usize = 20;
/// These are always built. 101 keeps values across a visit that has nothing to do, and 116 the sum of a list for a
/// published attribute.
const RARE_SEEDS: [u64; 2] = [101, 116];

fn chosen() -> Option<Range<u64>> {
    let range = std::env::var("AG_RANDOM_REACH").ok()?;
    let bounds = range.split("..").map(|bound| bound.parse().expect("a number")).collect_tuple();
    Some(bounds.map(|(start, end)| start..end).expect("a range"))
}

/// Builds each spec in both strategies, and compares all that the program prints.
fn check(batch: &[Case]) {
    let scratch = Scratch::new(env!("CARGO_TARGET_TMPDIR"), "random_reach");
    let (mut names, mut expected) = (Vec::new(), Vec::new());
    for (case, on_demand) in batch.iter().cartesian_product([false, true]) {
        let (name, grammar) = (
            format!("seed{}_{}", case.seed, if on_demand { "demand" } else { "visits" }),
            format!("seed{}.pest", case.seed),
        );
        let options = Options { on_demand, inspects: case.seed % 5 == u64::from(on_demand) };
        let (source, reported) = program::module(&case.spec, &grammar, &case.runs, options);
        scratch.write(format!("src/{name}.rs"), source);
        scratch.write(format!("src/{grammar}"), pest(&case.spec.skeleton));
        for ((run, evaluation), id) in case.runs.iter().zip(&case.evaluations).cartesian_product(reported) {
            expected.push((name.clone(), &run.text, format!("a{id} = {:?}", evaluation.outputs[&id])));
        }
        names.push(name);
    }
    let modules = names.iter().map(|name| format!("mod {name};\n")).join("");
    let calls = names.iter().map(|name| format!("{name}::main();\n")).join("");
    let shared = "pub mod prelude;\npub mod random_spec { pub mod hash; }\npub mod words;\n";
    scratch.write("src/main.rs", format!("{shared}{modules}fn main() {{\n{calls}}}\n"));
    scratch.write("src/prelude.rs", program::PRELUDE);
    scratch.write("src/random_spec/hash.rs", include_str!("../../../src/random_spec/hash.rs"));
    scratch.write("src/words.rs", include_str!("../../../src/random_reach/words.rs"));
    for (line, (name, text, expected)) in
        scratch.succeed(&["run", "--features=ag-core/inspect"]).lines().zip_eq(expected)
    {
        assert_eq!(line, expected, "{name}.rs in {}, on {text}", scratch.folder().display());
    }
}

#[test]
fn both_strategies_compute_what_naive_iteration_does_whatever_is_asked_for_first() {
    let (mut tally, mut cases, builds_all) = (Tally::default(), Vec::new(), chosen().is_some());
    for case in chosen().unwrap_or(SEEDS).filter_map(|seed| Case::of(seed, 2)) {
        // A spec takes seconds to build, so by default it has to bring something new.
        if !case.runs.is_empty() && (builds_all || tally.lacks_any_of(&case)) {
            let case = Case::of(case.seed, TREES).expect("it has been accepted");
            tally.add(&case);
            cases.push(case);
        }
        if !builds_all && tally.is_complete() {
            break;
        }
    }
    println!("built: {tally}");
    let rare = RARE_SEEDS.into_iter().filter(|&seed| cases.iter().all(|case| case.seed != seed)).collect_vec();
    cases.extend(rare.into_iter().map(|seed| Case::of(seed, TREES).expect("it is accepted")));
    cases.chunks(SPECS_IN_A_CRATE).for_each(check);
    assert!(builds_all || tally.is_complete(), "some feature never occurs: {tally}");
}

#[test]
fn the_analysis_refuses_only_for_cycles_and_accepts_no_undeclared_one() {
    let (seeds, mut tally) = (chosen().unwrap_or(SEEDS), Tally::default());
    seeds.clone().filter_map(|seed| Case::of(seed, 1)).for_each(|case| tally.add(&case));
    println!("accepted, of the seeds {seeds:?}: {tally}");
    if seeds.clone().count() >= SEEDS.count() {
        assert!((50..=85).contains(&(100 * tally.specs / seeds.count())), "both verdicts are common");
        assert!(tally.is_complete(), "some feature never occurs: {tally}");
        assert!(2 * tally.counts["a cycle"] >= tally.specs, "most specs have a cycle: {tally}");
    }
}
