//! The worked results for the expression grammar, and the grammars that separate the classes.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::command::{json, run, sample, text};

fn column<'v>(rows: &'v Value, key: &str) -> Vec<&'v str> {
    rows.as_array().unwrap().iter().map(|row| row[key].as_str().unwrap()).collect()
}

#[test]
fn first_follow_and_the_ll1_table() {
    let grammar = text(&sample("expression"), &["--transform", "left-recursion"]);
    let expected = "E -> T E'\nT -> F T'\nF -> '(' E ')' | 'id'\nE' -> '+' T E' | ε\nT' -> '*' F T' | ε\n";
    assert_eq!(grammar.replace('"', "'"), expected);
    let all = json(&grammar, &["--method", "ll1", "--parse", "id+id"]);
    let (open, sum, product) = (["(", "id"], [")", "$"], [")", "+", "$"]);
    assert_eq!(all["first"], json!({ "E": open, "T": open, "F": open, "E'": ["+", "ε"], "T'": ["*", "ε"] }));
    assert_eq!(all["follow"], json!({ "E": sum, "E'": sum, "T": product, "T'": product, "F": [")", "+", "*", "$"] }));
    let table = json!({
        "E": { "(": [1], "id": [1] },
        "T": { "(": [2], "id": [2] },
        "F": { "(": [3], "id": [4] },
        "E'": { "+": [5], ")": [6], "$": [6] },
        "T'": { "*": [7], "+": [8], ")": [8], "$": [8] },
    });
    assert_eq!(all["methods"]["LL(1)"]["table"], table);
    assert_eq!(column(&all["parse"]["tree"], "symbol").join(" "), "E T F id T' ε E' + T F id T' ε E' ε");
    assert_eq!(all["parse"]["tree"], json(&grammar, &["--parse", "id+id"])["parse"]["tree"]);
}

#[test]
fn the_slr_table_has_twelve_states() {
    let expected = [
        "s5 . . s4 . . 1 2 3",
        ". s6 . . . acc . . .",
        ". r2 s7 . r2 r2 . . .",
        ". r4 r4 . r4 r4 . . .",
        "s5 . . s4 . . 8 2 3",
        ". r6 r6 . r6 r6 . . .",
        "s5 . . s4 . . . 9 3",
        "s5 . . s4 . . . . 10",
        ". s6 . . s11 . . . .",
        ". r1 s7 . r1 r1 . . .",
        ". r3 r3 . r3 r3 . . .",
        ". r5 r5 . r5 r5 . . .",
    ];
    let all = json(&sample("expression"), &["--method", "slr"]);
    let rows = all["methods"]["SLR(1)"]["table"].as_array().unwrap().iter().map(|state| {
        let actions = ["id", "+", "*", "(", ")", "$"].map(|it| state["action"][it][0].to_string());
        let gotos = ["E", "T", "F"].map(|it| state["goto"][it].to_string());
        actions.iter().chain(&gotos).join(" ").replace("null", ".").replace('"', "")
    });
    assert_eq!(rows.collect_vec(), expected);
    assert_eq!(all["methods"]["LR(1)"]["states"], 22);
}

#[test]
fn the_trace_has_fourteen_steps() {
    let steps = &json(&sample("expression"), &["--method", "slr", "--parse", "id*id+id"])["parse"]["steps"];
    let stacks = "0,0id5,0F3,0T2,0T2*7,0T2*7id5,0T2*7F10,0T2,0E1,0E1+6,0E1+6id5,0E1+6F3,0E1+6T9,0E1";
    assert_eq!(column(steps, "stack").join(",").replace(' ', ""), stacks);
    let actions = "shift 5,F -> id,T -> F,shift 7,shift 5,F -> id,T -> T * F,E -> T,\
                   shift 6,shift 5,F -> id,T -> F,E -> E + T,accept";
    assert_eq!(column(steps, "action").join(",").replace("reduce ", ""), actions);
}

#[test]
fn each_class_has_a_grammar_that_the_smaller_ones_lack() {
    let all = json(r#"S -> "a" S | "b""#, &[]);
    assert_eq!(all["classes"], json!(["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"]));
    for (name, classes) in [
        ("expression", json!(["SLR(1)", "LALR(1)", "LR(1)"])),
        ("assignment", json!(["LALR(1)", "LR(1)"])),
        ("merged_cores", json!(["LR(1)"])),
        ("precedence", json!([])),
    ] {
        assert_eq!(json(&sample(name), &[])["classes"], classes, "{name}");
    }
}

#[test]
fn a_conflict_has_its_items_and_a_shortest_prefix() {
    let expected = "on `else`\n  shortest prefix: if c S\n  S -> if c S •\n  S -> if c S • else S\n";
    assert!(text(&sample("dangling_else"), &["--method", "lalr"]).ends_with(expected));
    let factored = json(&sample("dangling_else"), &["--transform", "left-factor"]);
    let conflict = &factored["methods"]["LL(1)"]["conflicts"][0];
    assert_eq!(json!([conflict["kind"], conflict["prefix"]]), json!(["FIRST/FOLLOW", ["if", "c", "S"]]));
}

#[test]
fn precedence_shapes_the_tree() {
    let grammar = sample("precedence");
    for (word, order) in
        [("n-n-n", "E E E n - E n - E n"), ("n^n^n", "E E n ^ E E n ^ E n"), ("-n*n", "E E - E n * E n")]
    {
        assert_eq!(column(&json(&grammar, &["--parse", word])["parse"]["tree"], "symbol").join(" "), order);
    }
    let (status, _, errors) = run(&grammar, &["--parse", "n<n<n"]);
    assert!(status == 1 && errors.contains("unexpected `<` at word 4"), "{errors}");
}
