//! `agc regex`: automata, matching and scanning.

use fastrand::Rng;
use itertools::Itertools;
use regex::Regex;
use serde_json::{Value, json};

use crate::command::{self, Ended};

const AUTOMATA: [&str; 4] = ["thompson", "berry-sethi", "powerset", "minimal"];

fn agc(arguments: &[&str], input: &str) -> Ended {
    command::agc(&[&["regex"], arguments].concat(), input)
}

fn parsed((status, output, errors): Ended) -> Value {
    assert_eq!(status, 0, "{errors}");
    serde_json::from_str(&output).unwrap()
}

fn scan(rules: &str, text: &str, format: &str) -> Ended {
    command::scan(rules, text, &["--format", format])
}

fn column<'v>(rows: &'v Value, key: &str) -> Vec<&'v Value> {
    rows.as_array().unwrap().iter().map(|row| &row[key]).collect()
}

/// Each state as its moves, with a `!` if it is final.
fn states(automaton: &Value) -> Vec<String> {
    let state = |state: &Value| {
        let moves = state["moves"].as_array().unwrap().iter();
        let moves = moves.map(|step| format!("{}{}", step["on"].as_str().unwrap(), step["to"])).join(" ");
        if state["final"] == true { moves + "!" } else { moves }
    };
    automaton.as_array().unwrap().iter().map(state).collect()
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    const LEAVES: [&str; 14] =
        ["a", "b", "a", "b", "", ".", "[ab]", "[^a]", "[α-ω1-]", r"\d", r"\S", r"\n", r"\u{3b2}", r"[^\s\S]"];
    match if depth == 0 { 0 } else { rng.u32(..7) } {
        0 => rng.choice(LEAVES).unwrap().into(),
        1..=3 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        4 => format!("{}|{}", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => format!("({}){}", pattern(rng, depth - 1), rng.choice(["*", "*", "+", "?"]).unwrap()),
    }
}

fn word(rng: &mut Rng, longest: usize) -> String {
    (0..rng.usize(..=longest))
        .map(|_| rng.choice(['a', 'a', 'a', 'b', 'b', '1', '-', 'β', '\n', '😀']).unwrap())
        .collect()
}

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).unwrap()
}

#[test]
fn the_second_letter_from_the_end_is_a() {
    let result = parsed(agc(&["(a|b)*a(a|b)", "--format", "json"], ""));
    let automata = &result["automata"];
    assert_eq!(states(&automata["berry-sethi"]), ["a1 b2 a3", "a1 b2 a3", "a1 b2 a3", "a4 b5", "!", "!"]);
    assert_eq!(json!(column(&automata["powerset"], "stands_for")), json!([[0], [1, 3], [2], [1, 3, 4], [2, 5]]));
    assert_eq!(states(&automata["minimal"]), ["a1 b0", "a2 b3", "a2 b3!", "a1 b0!"]);
    let root = json!({ "expression": "(a|b)*a(a|b)", "empty": false, "first": [1, 2, 3], "next": [], "last": [4, 5] });
    assert_eq!(result["attributes"][9], root);
}

#[test]
fn all_automata_agree_with_the_regex_crate() {
    let (mut rng, mut matched) = (Rng::with_seed(1), 0);
    for _ in 0..300 {
        let pattern = pattern(&mut rng, 4);
        let words = (0..40).map(|_| word(&mut rng, 5)).collect_vec();
        let oracle = whole(&pattern);
        let expected = words.iter().map(|word| oracle.is_match(word)).collect_vec();
        matched += expected.iter().filter(|&&matches| matches).count();
        for automaton in AUTOMATA {
            let mut arguments = vec!["--format", "json", "--automaton", automaton, "--", &pattern];
            arguments.extend(words.iter().map(String::as_str));
            let result = parsed(agc(&arguments, ""));
            assert_eq!(json!(column(&result["words"], "matches")), json!(expected), "{automaton} {pattern} {words:?}");
        }
    }
    assert!((1_000..11_000).contains(&matched), "{matched}");
}

#[test]
fn one_language_has_one_minimal_size() {
    let size = |pattern: &str| states(&parsed(agc(&[pattern, "--format", "json"], ""))["automata"]["minimal"]).len();
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let (r, s) = (pattern(&mut rng, 3), pattern(&mut rng, 2));
        assert_eq!(size(&format!("({r})(({s})({r}))*")), size(&format!("(({r})({s}))*({r})")), "{r} {s}");
    }
    assert_eq!(["(a|b)*a(a|b)(a|b)(a|b)", r"a[^\s\S]", r"b|a[^\s\S]"].map(size), [16, 1, 2]);
}

#[test]
fn errors_have_places_and_limits_are_named() {
    let exponential = format!("(a|b)*a{}", "(a|b)".repeat(14));
    for (pattern, expected) in [
        ("a(b", ":1:4"),
        ("a|*", ":1:3"),
        ("ab[z-a]", ":1:4"),
        (r"a\q", ":1:2"),
        (r"\u{d800}", "names no character"),
        ("a{x}", "expected a count"),
        ("a{3,2}", "runs backwards"),
        ("(a{99}){99}", "beyond the limit"),
        ("[[:foo:]]", "no class of this name"),
        ("^a", "no anchors"),
        (&"a".repeat(2_001), "limit of 2000 characters"),
        (&exponential, "limit of 10000 states"),
    ] {
        let (status, output, errors) = agc(&[pattern], "");
        assert!(status == 1 && output.is_empty() && errors.contains(expected), "{pattern}: {errors}");
    }
    assert_eq!(agc(&[&exponential, "b"], "").1, "no\t\"b\"\n");
    assert_eq!(["3", "2"].map(|limit| agc(&["ab", "--max-states", limit], "").0), [0, 1]);
}

#[test]
fn drawings() {
    assert!(agc(&[&"a".repeat(301), "--format", "svg"], "").2.contains("the limit for SVG is 300"));
    assert!(agc(&[r#"\\""#, "--format", "dot"], "").1.contains(r#"s0 -> s1 [label="\\\\"];"#));
    for (pattern, automaton) in ["", "a*", "(a|b)*a(a|b)", r#"(<|&\\)+"é"#].into_iter().cartesian_product(AUTOMATA) {
        let (status, svg, _) = agc(&[pattern, "--format", "svg", "--automaton", automaton], "");
        assert!(status == 0 && svg.contains("<polygon") && !svg.contains("><<") && !svg.contains(">&\\"), "{svg}");
    }
}

#[test]
fn the_longest_match_wins_and_then_the_first() {
    let rules = "# words\r\nletter = [a-z{}]\r\n\r\nif: if  \nname: {letter}({letter}|\\u{e9})*\n_space: [ \\n]+";
    let (status, output, errors) = scan(rules, "if iffy\n aé ?", "text");
    assert_eq!((status, output.as_str()), (1, "1:1\tif\t\"if\"\n1:4\tname\t\"iffy\"\n2:2\tname\t\"aé\"\n"), "{errors}");
    assert!(errors.contains("<stdin>:2:5"), "{errors}");
}

#[test]
fn scanning_agrees_with_trying_every_prefix() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..100 {
        let mut patterns = (0..3).map(|_| format!("({})[ab]", pattern(&mut rng, 3))).collect_vec();
        patterns.push(r"[\s\S]".into());
        let (oracles, text) = (patterns.iter().map(|pattern| whole(pattern)).collect_vec(), word(&mut rng, 30));
        let (mut rest, mut expected) = (text.as_str(), Vec::new());
        while !rest.is_empty() {
            let mut prefixes = (1..=rest.len()).rev().filter_map(|end| rest.get(..end));
            let (rule, lexeme) =
                prefixes.find_map(|it| Some((oracles.iter().position(|r| r.is_match(it))?, it))).unwrap();
            expected.push((format!("r{rule}"), lexeme));
            rest = &rest[lexeme.len()..];
        }
        let rules = patterns.iter().enumerate().map(|(rule, pattern)| format!("r{rule}: {pattern}")).join("\n");
        let tokens = &parsed(scan(&rules, &text, "json"))["tokens"];
        let found = column(tokens, "name").into_iter().zip(column(tokens, "text")).collect_vec();
        assert_eq!(json!(found), json!(expected), "{rules}");
    }
}

#[test]
fn backing_up_takes_linear_time() {
    let result = parsed(scan("one: a\nrun: a*b", &"a".repeat(20_000), "json"));
    assert_eq!(column(&result["tokens"], "name"), vec!["one"; 20_000]);
    assert!(result["moves"].as_u64().unwrap() <= 4 * 20_000, "{}", result["moves"]);
}

#[test]
fn bad_rules_are_located() {
    let doubling = (0..40).map(|n| format!("d{} = {{d{n}}}{{d{n}}}\n", n + 1)).join("");
    for (rules, expected) in [
        ("t: {d}", ":1:5"),
        ("d = a\nt: {d}[z-a]", ":2:8"),
        ("d = a\nd = b", "already defined"),
        ("t: a*", "cannot be empty"),
        ("", "no token rule"),
        (&format!("d0 = a\n{doubling}"), "limit of 2000 characters"),
    ] {
        let (status, _, errors) = scan(rules, "a", "text");
        assert!(status == 1 && errors.contains(expected), "{rules}: {errors}");
    }
}
