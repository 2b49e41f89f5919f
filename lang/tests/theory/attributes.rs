//! Equations beside the rules, with the lectures' results.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::command::{json, lecture, rows, run, text};

const DECLARATIONS: &str = "D → T L   L.in := T.type; D.all := L.all\nT → int  T.type := integer\nT → real  T.type := real\n\
                            L → L1, id   L1.in := L.in; L.all := L1.all ∪ {id.name || ':' || L.in}\nL → id   L.all := {id.name + ':' + L.in}";

fn root(grammar: &str, word: &str, options: &[&str]) -> Value {
    let all = json(grammar, &[&["--parse", word], options].concat());
    assert_eq!(all["diagnostics"], json!([]));
    all["parse"]["tree"][0]["attributes"].clone()
}

fn computed(grammar: &str, word: &str, options: &[&str]) -> String {
    let steps = json(grammar, &[&["--parse", word], options].concat())["parse"]["steps"].clone();
    steps
        .as_array()
        .unwrap()
        .iter()
        .map(|step| step["computes"].as_str().unwrap())
        .filter(|it| !it.is_empty())
        .join(", ")
}

#[test]
fn each_class_is_found_with_its_rounds() {
    let circular = "S → A  i.1 = s.1\nA → a  s.0 = i.0";
    let grammars =
        [lecture("calculator"), lecture("declared"), lecture("binary"), lecture("not_strongly"), circular.to_owned()];
    let found = grammars.map(|grammar| json(&grammar, &[])["attributes"].clone());
    assert_eq!(
        found.iter().map(|it| &it["class"]).collect_vec(),
        ["S", "L", "strongly-acyclic", "acyclic", "circular"]
    );
    let needs = json!([["p", "v"]]);
    assert_eq!(
        found[2]["rounds"],
        json!([{"N": [], "L": [], "B": []}, {"N": [], "L": [], "B": needs}, {"N": [], "L": needs, "B": needs}])
    );
    assert!(run(circular, &["--parse", "a"]).2.contains("depends on itself"));
}

#[test]
fn the_lectures_words_have_their_values() {
    assert_eq!(root(&lecture("binary"), "1101.01", &[])["v"], "13.25");
    assert_eq!(root(&lecture("calculator"), "(2+3)*3 nl", &[])["print"], "15");
    assert_eq!(
        root(&lecture("stack_code"), "((3+X)*(Y+5))", &[])["c"],
        "\"LIT 3; LOAD X; ADD; LOAD Y; LIT 5; ADD; MULT\""
    );
    assert_eq!(
        ["a; c; a; b; a := c; c := b", "a; a := c"].map(|it| root(&lecture("declared"), it, &[])["decl"].clone()),
        ["true", "false"]
    );
    assert_eq!(["a", "b"].map(|word| root(&lecture("not_strongly"), word, &[])["r"].clone()), ["1", "2"]);
    let order = text(&lecture("binary"), &["--parse", "1", "--show", "dependencies"]);
    assert_eq!(rows(&order)[1..4], [["L[2].p", "0", ""], ["B[3].p", "0", "L[2].p"], ["B[3].v", "1", "B[3].p"]]);
}

#[test]
fn operators_have_their_usual_meanings() {
    for (expression, value) in [
        ("1 + 2 * 3 ^ 2 - -1", "20"),
        ("2^{-2} + 1/3", "7/12"),
        ("-7 div 2 + 7 mod 2 + max(1, 2.5) - abs(-3)", "-2.5"),
        ("if 1 < 2 and not false then 'y' else 1/0", "\"y\""),
        ("1 ≥ 2 ∨ x = y ? {} : ({a, b} ∪ {c}) \\ {b}", "{a, c}"),
        ("size({1, 2} ∩ {2}) == 1 && 3 ∉ ∅ && {1} ⊆ {1, 2}", "true"),
        ("node('+', 1, leaf(x))", "\"node(+, 1, leaf(x))\""),
    ] {
        let grammar = format!("S -> S1 a {{ S.v := S1.v }}\nS -> a {{ S.v := {expression} }}");
        assert_eq!(
            [&[][..], &["--transform", "left-recursion"]].map(|options| root(&grammar, "aa", options)["v"].clone()),
            [value; 2]
        );
    }
}

#[test]
fn a_parser_computes_what_the_tree_has() {
    let stack = json(&lecture("calculator"), &["--parse", "(2+3)*3 nl"])["parse"]["steps"].clone();
    assert_eq!([9, 10].map(|step| stack[step]["values"].clone()), ["_ 2 _ 3", "_ 5"]);
    let postfix = "print(9), print(5), print(\"-\"), print(2), print(\"+\")";
    assert_eq!(
        ["ll1", "lalr"].map(|method| computed(&lecture("postfix"), "9-5+2", &["--method", method])),
        [postfix; 2]
    );
    assert!(text(DECLARATIONS, &["--parse", "real x, y"]).contains("D -> T M1 L"));
    for options in [
        &[][..],
        &["--transform", "left-recursion", "--method", "ll1"],
        &["--transform", "left-recursion", "--method", "lr1"],
    ] {
        assert!(
            computed(DECLARATIONS, "real x, y", options).ends_with("D.all = {\"x:real\", \"y:real\"}"),
            "{options:?}"
        );
    }
}

#[test]
fn removing_left_recursion_keeps_the_values() {
    let indirect = "S → Aa  v.0 = 2 * v.1; i.1 = 3\nS → b  v.0 = 1\nA → Sd  v.0 = v.1 + i.0\nA → Ac  v.0 = v.1 - i.0; i.1 = i.0 + 1";
    for (grammar, word) in
        [(lecture("binary").as_str(), "1101.01"), (&lecture("calculator"), "9-2-3*2*4 nl"), (indirect, "bdccada")]
    {
        let rewritten = text(grammar, &["--transform", "left-recursion"]);
        assert_eq!(root(&rewritten, word, &[]), root(grammar, word, &[]), "{rewritten}");
        assert_eq!(json(&rewritten, &["--transform", "left-recursion"])["grammar"], json(&rewritten, &[])["grammar"]);
    }
    let all = json(&lecture("calculator"), &["--transform", "left-recursion"]);
    assert_eq!(json!([all["attributes"]["class"], all["classes"][0]]), json!(["L", "LL(1)"]));
}

#[test]
fn faulty_equations_are_explained() {
    let deep = format!("S → a  v.0 = {}1", "-".repeat(200).replace('-', "- "));
    for (grammar, message) in [
        ("S → a  v.0 = 1\nS → b", "`S -> b` has no equation for `S.v`"),
        ("S → a  v.0 = 1; v.0 = 2", "defined twice"),
        ("S → A  v.0 = w.1\nA → a", "no equation of the grammar defines it"),
        ("S → A  v.1 = 1\nA → a  v.0 = 1", "synthesised elsewhere"),
        ("S → A A  S.v := A.v\nA → a  A.v := 1", "several `A`"),
        ("S → a  v.0 = v.7", "no symbol 7"),
        ("S → a  v.0 = 1 +", "expected a value"),
        ("S → 'a'*  v.0 = 1", "cannot have EBNF"),
        ("S → a  v.0 = 1 + {}", "does not take a number and a set"),
        ("S → a  v.0 = 1/0", "divides by zero"),
        ("S → a  v.0 = 2^99", "63 bits"),
        (&deep, "limit of 100"),
    ] {
        let (status, _, errors) = run(grammar, &["--parse", "a"]);
        assert!(status == 1 && errors.contains(message), "{grammar}: {errors}");
    }
}
