//! On seeded random grammars, each transformation keeps the short words, reaches its form and reads back.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::command::{run, text};

const MAX_LENGTH: usize = 5;

type Rules<'t> = Vec<(&'t str, Vec<&'t str>)>;

fn random_grammar(random: &mut fastrand::Rng) -> String {
    let symbols = ["S", "A", "B", "\"a\"", "\"b\"", "\"a\""];
    let rule = |left| {
        let count = random.usize(1..=3);
        let mut rights = (0..count).map(|_| (0..random.usize(0..=3)).map(|_| symbols[random.usize(..6)]).join(" "));
        format!("{left} -> {}\n", rights.join(" | "))
    };
    ["S", "A", "B"].map(rule).concat()
}

fn rules(grammar: &str) -> Rules<'_> {
    let lines = grammar.lines().map(|line| line.split_once(" -> ").unwrap());
    let rights = lines.flat_map(|(left, rights)| rights.split('|').map(move |right| (left, right)));
    rights.map(|(left, right)| (left, right.split_whitespace().filter(|&it| it != "ε").collect())).collect()
}

fn is_terminal(symbol: &str) -> bool {
    symbol.starts_with('"')
}

fn short_words(rules: &Rules<'_>) -> BTreeSet<String> {
    let mut words =
        BTreeMap::<&str, BTreeSet<String>>::from(["\"a\"", "\"b\""].map(|it| (it, [it[1..2].into()].into())));
    loop {
        let before = words.clone();
        for (left, right) in rules {
            let derived = right.iter().fold(BTreeSet::from([String::new()]), |heads, symbol| {
                let pairs = heads.iter().cartesian_product(words.get(symbol).into_iter().flatten());
                pairs.filter(|(a, b)| a.len() + b.len() <= MAX_LENGTH).map(|(a, b)| format!("{a}{b}")).collect()
            });
            words.entry(left).or_default().extend(derived);
        }
        if words == before {
            return words.remove(rules[0].0).unwrap();
        }
    }
}

fn is_left_recursive(rules: &Rules<'_>) -> bool {
    let (mut nullable, mut corners) = (BTreeSet::<&&str>::new(), BTreeSet::<(&str, &str)>::new());
    loop {
        let before = (nullable.len(), corners.len());
        for (left, right) in rules {
            let vanishing = right.iter().take_while(|symbol| nullable.contains(symbol)).count();
            nullable.extend((vanishing == right.len()).then_some(left));
            for first in right.iter().take(vanishing + 1) {
                let further = corners.iter().filter(|(from, _)| from == first).map(|&(_, to)| to).collect_vec();
                corners.extend(further.into_iter().chain([*first]).map(|to| (*left, to)));
            }
        }
        if before == (nullable.len(), corners.len()) {
            return corners.iter().any(|(from, to)| from == to);
        }
    }
}

fn has_form(transformation: &str, rules: &Rules<'_>) -> bool {
    let start = rules[0].0;
    let may_be_empty = |left| left == start && rules.iter().all(|(_, right)| !right.contains(&start));
    let each = |holds: fn(&[&str]) -> bool| {
        rules.iter().all(|(left, right)| if right.is_empty() { may_be_empty(*left) } else { holds(right) })
    };
    match transformation {
        "empty" => each(|_| true),
        "chain" => rules.iter().all(|(_, right)| right.len() != 1 || is_terminal(right[0])),
        "left-recursion" => !is_left_recursive(rules),
        "left-factor" => rules.iter().map(|(left, right)| (left, right.first())).all_unique(),
        "chomsky" => each(|right| right.len() <= 2 && right.iter().all(|it| is_terminal(it) == (right.len() == 1))),
        "greibach" => each(|right| right.iter().positions(|it| is_terminal(it)).eq([0])),
        _ => rules.iter().all(|(left, _)| *left == start || rules.iter().any(|(_, right)| right.contains(left))),
    }
}

#[test]
fn transformations_keep_the_language() {
    let (mut random, mut compared) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..150 {
        let grammar = random_grammar(&mut random);
        let words = short_words(&rules(&grammar));
        for name in ["reduce", "empty", "chain", "left-recursion", "left-factor", "chomsky", "greibach"] {
            let (status, printed, errors) = run(&grammar, &["--transform", name]);
            if status != 0 {
                let is_empty = words.is_empty() && errors.contains("the language is empty");
                assert!(is_empty || name == "greibach" && errors.contains("limit"), "{name}\n{grammar}{errors}");
                continue;
            }
            let result = rules(&printed);
            assert!(has_form(name, &result), "{name}\n{grammar}\n{printed}");
            assert_eq!(short_words(&result), words, "{name}\n{grammar}\n{printed}");
            assert_eq!(text(&printed, &["--transform", "reduce"]), printed);
            compared += 1;
        }
    }
    assert!(compared > 700, "only {compared} results");
}
