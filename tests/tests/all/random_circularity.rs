//! The exact test and the classes on random specs, against the evaluation of every small tree.
//!
//! `AG_RANDOM_SPECS` sets how many seeds are tried.

use std::collections::BTreeMap;

use ag_analysis::spec::class::Class;
use ag_analysis::spec::exact::Verdict;
use ag_tests::random_spec::enumerate::Enumerator;
use ag_tests::random_spec::generate::{self, Style};
use ag_tests::random_spec::model::{Count, Spec};
use ag_tests::random_spec::tree::Tree;
use ag_tests::random_spec::{acyclicity, engine, naive, print, tangle};
use itertools::Itertools;

/// Trees are tried by size, up to the first size that has more than this many.
const TREES: usize = 150;
const LARGEST: usize = 8;

fn seeds() -> u64 {
    std::env::var("AG_RANDOM_SPECS").map_or(400, |count| count.parse().expect("a number of specs"))
}

/// In the notation of witnesses.
fn term(spec: &Spec, tree: &Tree, node: usize) -> String {
    let node = &tree.nodes[node];
    let fields = node.children.iter().enumerate().filter_map(|(field, elements)| {
        let terms = elements.iter().map(|&child| term(spec, tree, child)).join(", ");
        match spec.productions[node.production].fields[field].count {
            Count::Many => Some(format!("f{field}: [{terms}]")),
            _ => (!terms.is_empty()).then(|| format!("f{field}: {terms}")),
        }
    });
    format!("p{}({})", node.production, fields.format(", ")).replace("()", "")
}

/// The circular trees of the least size that has any, and the largest size that was tried.
fn smallest_circular(spec: &Spec) -> (Vec<String>, usize) {
    let mut enumerator = Enumerator::new(spec);
    for size in 1..=LARGEST {
        let trees = enumerator.trees(size);
        let count = trees.len();
        let circular = trees.filter(|tree| naive::evaluate(tree).is_none()).map(|it| term(spec, &it, 0)).collect_vec();
        if !circular.is_empty() || count > TREES {
            return (circular, size);
        }
    }
    (Vec::new(), LARGEST)
}

/// Compares one spec that fails the strong test, and says what kind of case it was.
fn compare(spec: &Spec) -> &'static str {
    let text = print::spec(spec, "random.pest");
    let refusal = engine::analyse_text(&text, &print::pest(spec)).err().expect("a refusal");
    let findings = refusal.findings.expect("the spec is refused for its dependencies");
    let on_demand = engine::analyse_text(&format!("evaluate on demand; {text}"), &print::pest(spec));
    assert_eq!(on_demand.is_ok(), findings.class == Some(Class::Acyclic), "{text}");
    let (circular, tried) = smallest_circular(spec);
    match &findings.verdict {
        Verdict::Acyclic(alarms) => {
            assert!(circular.is_empty(), "{circular:?} in\n{text}");
            if alarms.iter().any(|alarm| alarm.is_in_some_tree) { "acyclic" } else { "cycle in no tree" }
        }
        Verdict::Circular(witnesses) => {
            assert!(witnesses.iter().all(|witness| !witness.cycle.is_empty()), "{text}");
            let witness = witnesses[0].text(&refusal.spec);
            let size = witness.matches('p').count();
            if circular.is_empty() && size > tried {
                return "witness too large to enumerate";
            }
            assert!(circular.contains(&witness), "{witness} is not among {circular:?} in\n{text}");
            if size > 2 { "circular in three nodes or more" } else { "circular in one or two nodes" }
        }
        Verdict::StronglyAcyclic | Verdict::Undecided(_) => panic!("no exact verdict on\n{text}"),
    }
}

#[test]
fn the_exact_test_agrees_with_enumeration_and_its_witnesses_are_smallest() {
    let specs = (0..seeds()).flat_map(|seed| [generate::spec(seed, Style::Free), tangle::spec(seed)]);
    let cases = specs.filter(|spec| acyclicity::strong_relations(spec).is_none()).map(|spec| compare(&spec)).counts();
    println!("{:?}", BTreeMap::from_iter(&cases));
    for case in ["acyclic", "cycle in no tree", "circular in three nodes or more"] {
        assert!(cases[case] as u64 >= seeds() / 40, "too few cases are {case}");
    }
    assert!(cases.get("witness too large to enumerate").is_none_or(|&count| count as u64 <= seeds() / 50));
}

#[test]
fn a_left_to_right_spec_is_in_l_and_a_spec_in_l_needs_one_visit() {
    for seed in 0..seeds() / 4 {
        let spec = generate::spec(seed, Style::LeftToRight);
        let expected = if spec.attributes.iter().any(|it| it.is_inherited()) { Class::L } else { Class::S };
        assert_eq!(engine::analyse(&spec).map(|analysis| analysis.class), Ok(expected), "seed {seed}");
        if let Ok(analysis) = engine::analyse(&generate::spec(seed, Style::Free)) {
            let has_one_visit = analysis.schedule.iter().all(|plan| plan.results.len() <= 1);
            assert!(has_one_visit || analysis.class == Class::StronglyAcyclic, "seed {seed}");
        }
    }
}

#[test]
fn the_work_limit_leaves_a_spec_undecided_and_never_gives_a_wrong_verdict() {
    let mut undecided = 0;
    for spec in (0..100).map(tangle::spec) {
        let answer = engine::analyse_text(&print::spec(&spec, "random.pest"), &print::pest(&spec));
        let Err(refusal) = answer else { continue };
        let findings = refusal.findings.unwrap();
        match Verdict::of(&refusal.spec, &findings.dependencies, 60) {
            Verdict::Undecided(_) => undecided += 1,
            verdict => assert_eq!(std::mem::discriminant(&verdict), std::mem::discriminant(&findings.verdict)),
        }
    }
    assert!(undecided > 0);
}
