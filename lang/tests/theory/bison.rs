//! LALR(1) against GNU Bison 3.8.2.

use std::process::Command;

use fastrand::Rng;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::command::{file, json, run, sample};
use crate::random;

/// States, shift/reduce and reduce/reduce conflicts in the report of `bison -v` on the same rules.
const BISON: &[(&str, u64, u64, u64)] = &[
    ("expression", 13, 0, 0),
    ("ambiguous", 13, 6, 0),
    ("precedence", 16, 0, 0),
    ("partial_precedence", 10, 5, 0),
    ("dangling_else", 9, 1, 0),
    ("assignment", 11, 0, 0),
    ("merged_cores", 14, 0, 2),
    ("three_reductions", 12, 1, 2),
    ("palindromes", 9, 4, 2),
    ("nullable", 14, 3, 0),
    ("useless", 6, 0, 0),
    ("cyclic", 5, 4, 6),
    ("cut_off", 6, 0, 0),
    ("language", 365, 2, 0),
];

#[test]
fn states_and_conflicts_are_those_of_bison() {
    for &(name, states, shift_reduce, reduce_reduce) in BISON {
        let lalr = &json(&sample(name), &[])["methods"]["LALR(1)"];
        let found = json!([lalr["states"], lalr["shift_reduce"], lalr["reduce_reduce"]]);
        // Bison shifts the end marker into one more state.
        assert_eq!(found, json!([states - 1, shift_reduce, reduce_reduce]), "{name}");
    }
}

#[test]
fn a_file_for_bison_has_its_counts() {
    let all = json(&file("grammars/calculator.y"), &[]);
    assert_eq!(
        json!([all["start"], all["bison"]]),
        json!(["lines", { "states": 25, "shift_reduce": 6, "reduce_reduce": 0 }])
    );
    assert!(run("%%\ns: x;", &[]).2.contains("declare it with `%token`"));
}

/// The counts in the report of `bison -v`, unless it refuses the file.
fn report(grammar: &str) -> Option<Value> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), grammar).unwrap();
    Command::new("bison")
        .args(["-v", "g.y"])
        .current_dir(&folder)
        .output()
        .expect("bison")
        .status
        .success()
        .then_some(())?;
    let report = std::fs::read_to_string(folder.path().join("g.output")).unwrap();
    let (conflicts, states): (Vec<_>, Vec<_>) =
        report.lines().filter(|it| it.starts_with("State ")).partition(|it| it.contains("conflicts"));
    let count = |kind| -> usize {
        let words = conflicts.iter().flat_map(|line| line.split([' ', ','])).tuple_windows();
        words.filter(|(_, word)| *word == kind).map(|(number, _)| number.parse::<usize>().unwrap()).sum()
    };
    Some(
        json!({ "states": states.len(), "shift_reduce": count("shift/reduce"), "reduce_reduce": count("reduce/reduce") }),
    )
}

#[test]
#[ignore = "needs bison"]
fn counts_are_those_of_bison_itself() {
    let mut rng = Rng::with_seed(1);
    let mut grammar = || {
        let levels = ["'a'", "'b' P", "'c'"].map(|tokens| {
            format!("%{} {tokens}\n", rng.choice(["left", "right", "nonassoc", "precedence", "token"]).unwrap())
        });
        let rules = random::rules(&mut rng, "ABCD", "abc", 4).into_iter().map(|(left, right)| {
            let mut symbols =
                right.chars().map(|it| if it.is_uppercase() { it.to_string() } else { format!("'{it}'") });
            let right = symbols.join(if rng.u8(..8) == 0 { " { } " } else { " " });
            format!("{left}: {right} {};\n", rng.choice(["", "", "", "{ f(); }", "%prec P", "%prec 'c' { }"]).unwrap())
        });
        format!("{}%%\n{}", levels.concat(), rules.collect::<String>())
    };
    let grammars = (0..300).map(|_| grammar()).chain([file("grammars/calculator.y")]);
    let compared = grammars.filter_map(|grammar| Some((report(&grammar)?, grammar)));
    assert!(
        compared.inspect(|(theirs, grammar)| assert_eq!(json(grammar, &[])["bison"], *theirs, "{grammar}")).count()
            > 200
    );
}
