//! The file format, diagrams, mistakes and limits.

use itertools::Itertools;
use serde_json::json;

use crate::command::{json, run, sample, text};

#[test]
fn ebnf_becomes_plain_rules() {
    let grammar = "# a list\r\nL ::= 'a' { ',' <an item> } [ ';' ] // why\n\n  |\n<an item> → ('x' | ε) 'y'+";
    let expected = "L -> 'a' L_1 L_2 | ε\n<an item> -> <an item>_1 <an item>_2\nL_1 -> ',' <an item> L_1 | ε\n\
                    L_2 -> ';' | ε\n<an item>_1 -> 'x' | ε\n<an item>_2 -> 'y' <an item>_2 | 'y'\n";
    let printed = text(grammar, &["--transform", "reduce"]);
    assert_eq!(printed.replace('"', "'"), expected);
    assert_eq!(text(&printed, &["--transform", "reduce"]), printed);
}

#[test]
fn useless_symbols_are_listed() {
    let all = json(&sample("useless"), &[]);
    assert_eq!(json!([all["unproductive"], all["unreachable"]]), json!([["U"], ["V", "W"]]));
    assert_eq!(json("S -> S 'a'", &[])["unproductive"], json!(["S"]));
}

#[test]
fn diagrams_are_svg() {
    let svg = text("S -> { '<' S } | ε", &["--format", "svg"]);
    assert!(svg.starts_with("<svg") && svg.contains("&lt;") && svg.contains("class=\"repeat\""), "{svg}");
}

#[test]
fn every_bad_line_is_reported() {
    let (status, _, errors) = run("S -> ( 'a'\nA -> 'b'\nB 'c'\n", &[]);
    assert!(status == 1 && errors.contains("<stdin>:1:") && errors.contains("<stdin>:3:"), "{errors}");
}

#[test]
fn mistakes_and_limits_are_explained() {
    let nested = format!("S -> {}'a'{}", "(".repeat(5_000), ")".repeat(5_000));
    let doubling = (0..20).map(|n| format!("A{n} -> A{0} 'a' | A{0} 'b'\n", n + 1)).join("") + "A20 -> 'c'";
    // Each level may or may not add a lookahead, so LR(1) has a state for every subset.
    let subsets = (0..14).map(|n| format!("A{n} -> 'x' A{0} | 'y' A{0} B{n}\nB{n} -> 'b{n}' | ε\n", n + 1)).join("");
    let subsets = subsets + "A14 -> 'z'";
    for (grammar, options, message) in [
        ("", "", "expected a rule"),
        ("S -> 'a' %prec X", "", "`X` has no precedence"),
        ("%left 'a' 'a'\nS -> 'a'", "", "precedence twice"),
        ("S -> S", "--transform chomsky", "the language is empty"),
        ("S -> 'a'", "--parse b", "`b` is not a terminal"),
        ("S -> S 'a' | 'a'", "--parse a --method ll1", "conflict for `S` on `a`"),
        ("S -> B\nA -> A | 'a'\nB -> A 'b'", "--parse aa --method lr0", "limit of 2000 steps"),
        (&nested, "", "limit of 100"),
        (&doubling, "--transform greibach", "limit of 100000 symbols"),
        (&subsets, "--method lr1", "limit of 10000 states"),
    ] {
        let (status, _, errors) = run(grammar, &options.split_whitespace().collect_vec());
        assert!(status == 1 && errors.contains(message), "{message}: {errors}");
    }
    assert!(json(&subsets, &[])["classes"].as_array().unwrap().contains(&json!("LR(1)")));
}
