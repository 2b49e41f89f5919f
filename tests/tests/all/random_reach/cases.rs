//! The accepted specs, with trees and the oracle's results on them.

use std::panic::catch_unwind;

use ag_analysis::spec::Analysis;
use ag_tests::random_reach::model::Spec;
use ag_tests::random_reach::oracle::{self, Evaluation};
use ag_tests::random_reach::print::program::Run;
use ag_tests::random_reach::{generate, print, tree};
use ag_tests::random_spec::engine::analyse_text;
use ag_tests::random_spec::print::{pest, text};
use ag_tests::random_spec::tree::Tree;

use super::features;

/// Smaller trees seldom have a cycle.
const FEWEST_NODES: usize = 5;

/// How the analysis words each of its reasons to refuse a complete and well-typed spec.
const CYCLES: [&str; 5] =
    ["depend on each other", "depends on itself", "no tree is circular", "feed each other", "may depend on it in turn"];

pub struct Case {
    pub seed: u64,
    pub spec: Spec,
    pub runs: Vec<Run>,
    pub evaluations: Vec<Evaluation>,
    /// Those that occur in the spec, its schedule or its trees.
    pub features: Vec<&'static str>,
}

impl Case {
    /// The spec of a seed, if it is accepted, with at most so many trees. A panic shows the spec.
    pub fn of(seed: u64, trees: usize) -> Option<Self> {
        catch_unwind(|| Self::accepted(seed, trees))
            .unwrap_or_else(|_| panic!("seed {seed}:\n{}", print::spec(&generate::spec(seed), "random.pest")))
    }

    fn accepted(seed: u64, trees: usize) -> Option<Self> {
        let spec = generate::spec(seed);
        let scheduled = analyse(&spec, "")?;
        let on_demand = analyse(&spec, "evaluate on demand;\n").expect("what can be scheduled can run on demand");
        let unfolded = (0..20 * trees as u64).filter_map(|turn| {
            let input = 1000 * seed + turn;
            let parsed = Tree::random(&spec.skeleton, input);
            let nodes = tree::unfold(&spec, &parsed).filter(|nodes| nodes.len() >= FEWEST_NODES)?;
            Some((Run { text: text(&parsed, 0), input }, nodes))
        });
        let evaluated = unfolded
            .take(2 * trees)
            .filter_map(|(run, nodes)| oracle::evaluate(&spec, &nodes, run.input).map(|it| (run, it)));
        let (runs, evaluations): (Vec<_>, Vec<_>) = evaluated.take(trees).unzip();
        let features = features::of(&spec, [&scheduled, &on_demand], &evaluations);
        Some(Self { seed, spec, runs, evaluations, features })
    }
}

fn analyse(spec: &Spec, strategy: &str) -> Option<Analysis> {
    let check = |refusal: Box<ag_analysis::spec::Refusal>| {
        for problem in refusal.problems {
            assert!(CYCLES.iter().any(|words| problem.message.contains(words)), "wrongly refused: {}", problem.message);
        }
    };
    analyse_text(&(strategy.to_owned() + &print::spec(spec, "random.pest")), &pest(&spec.skeleton)).map_err(check).ok()
}
