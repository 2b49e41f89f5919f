//! The engine's verdicts and schedules on random specs, against brute force.
//!
//! `AG_RANDOM_SPECS` sets how many seeds are tried.

use std::panic::catch_unwind;

use ag_analysis::spec::Analysis;
use ag_tests::random_spec::acyclicity::{Relation, strong_relations};
use ag_tests::random_spec::generate::{self, Style};
use ag_tests::random_spec::model::Spec;
use ag_tests::random_spec::tree::Tree;
use ag_tests::random_spec::{engine, naive, print};
use itertools::Itertools;

fn seeds() -> u64 {
    std::env::var("AG_RANDOM_SPECS").map_or(2000, |count| count.parse().expect("a number of specs"))
}

/// Checks one spec, and returns its analysis if it is accepted. A failure shows the spec.
fn check(seed: u64, style: Style) -> Option<Analysis> {
    let spec = generate::spec(seed, style);
    catch_unwind(|| compare(&spec, seed))
        .unwrap_or_else(|_| panic!("seed {seed}:\n{}", print::spec(&spec, "random.pest")))
}

fn compare(spec: &Spec, seed: u64) -> Option<Analysis> {
    let expected = strong_relations(spec);
    let analysis = match engine::analyse(spec) {
        Ok(analysis) => analysis,
        Err(messages) => {
            let are_cycles = messages
                .iter()
                .all(|message| message.contains("depend on each other") || message.contains("no tree is circular"));
            assert!(expected.is_none() && are_cycles, "wrongly refused: {messages:?}");
            return None;
        }
    };
    let number = |id| engine::attribute(&analysis, id);
    let relations: Vec<Relation> = (analysis.dependencies.relations.iter())
        .map(|relation| relation.iter().map(|&(from, to)| (number(from), number(to))).collect())
        .collect();
    assert_eq!(Some(relations), expected);
    for tree in (0..2).map(|round| Tree::random(spec, 2 * seed + round)) {
        assert!(Some(engine::interpret(&analysis, &tree)) == naive::evaluate(&tree), "on {}", print::text(&tree, 0));
    }
    Some(analysis)
}

fn most_visits(analysis: &Analysis) -> usize {
    analysis.schedule.iter().map(|plan| plan.results.len()).max().unwrap_or(0)
}

#[test]
fn exactly_the_strongly_acyclic_specs_are_accepted_and_their_schedules_are_right() {
    let (mut accepted, mut three_visits, mut several_plans) = (0, 0, 0);
    for analysis in (0..seeds()).filter_map(|seed| check(seed, Style::Free)) {
        accepted += 1;
        three_visits += u64::from(most_visits(&analysis) >= 3);
        several_plans += u64::from(!analysis.schedule.iter().map(|plan| plan.node).all_unique());
    }
    println!(
        "of {}: {accepted} accepted, {three_visits} with three visits, {several_plans} with several plans",
        seeds()
    );
    assert!((30..=80).contains(&(100 * accepted / seeds())), "both verdicts are common");
    assert!(25 * three_visits >= accepted, "some specs need three visits or more");
    assert!(3 * several_plans >= accepted, "many specs need several plans for a node");
}

#[test]
fn an_l_attributed_spec_gets_one_visit() {
    for seed in 0..seeds() / 4 {
        let visits = check(seed, Style::LeftToRight).as_ref().map(most_visits);
        let spec = generate::spec(seed, Style::LeftToRight);
        assert_eq!(visits, Some(1), "seed {seed}:\n{}", print::spec(&spec, "random.pest"));
    }
}
