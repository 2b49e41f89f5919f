//! The syntax of patterns, what is warned of, flex files, and the product automaton.

use itertools::Itertools;
use regex::Regex;
use serde_json::Value;

use crate::command::{agc, file, rows, scan};
use crate::random::all_words;

#[test]
fn counts_and_named_classes_match_as_elsewhere() {
    let words = all_words("ab1", 5);
    for pattern in
        ["(a|ε)b", "a{2}", "(ab?){1,2}1", "a{2,}b{0,}", "a{0}b|(a{1,2}b){2}", "[[:alpha:]]{,3}[^[:lower:]]", "a*{2}1"]
    {
        let theirs = pattern.replace('ε', "").replace("{,", "{0,").replace("a*{2}", "a*");
        let theirs = Regex::new(&format!("^({theirs})$")).unwrap();
        let expected = words
            .iter()
            .map(|word| format!("{}\t{word:?}\n", if theirs.is_match(word) { "yes" } else { "no" }))
            .join("");
        let arguments = ["regex", pattern].into_iter().chain(words.iter().map(String::as_str)).collect_vec();
        assert_eq!(agc(&arguments, ""), (0, expected, String::new()), "{pattern}");
    }
}

#[test]
fn what_is_hardly_meant_literally_is_pointed_out() {
    for (rules, message) in [
        ("A: a | b", "this blank is matched"),
        ("A: a·b", "`·` is matched"),
        ("A: \"if\"", "these quotes"),
        ("A: if  # a keyword", "a part of the pattern"),
        ("A: [a-z]+\nB: if", "can never win"),
        ("A: <COMMENT>x", "start states"),
        ("A: [0-9]+/\\.", "trailing context"),
        ("A: [:digit:]", "a named class"),
    ] {
        let (status, _, errors) = scan(rules, "", &[]);
        assert!(status == 0 && errors.contains(message), "{rules}: {errors}");
    }
    let sound = "A: else if\nB: \"[^\"]*\"\nC: '.'\nD: /\\*.*\\*/\nE: /\nF: //.*\nG: ( |\\t)+\nH: #[a-z]* +x\nI: /=";
    assert_eq!(scan(sound, "", &[]).2, "");
}

#[test]
fn errors_are_json_too() {
    for (status, output, _) in
        [agc(&["regex", "a(", "--format", "json"], ""), scan("A: a", "ab", &["--format", "json"])]
    {
        let all: Value = serde_json::from_str(&output).unwrap();
        assert!(
            status == 1 && all["diagnostics"][0]["severity"] == "error" && all["diagnostics"][0]["line"] == 1,
            "{output}"
        );
    }
}

#[test]
fn a_flex_file_gives_what_its_actions_return() {
    let text = "#x If f (1..2.5) a:b /* /* */ */ \"s t\" <<= #1234;\n/*";
    let (status, output, errors) = scan(&file("grammars/scanner.l"), text, &[]);
    let names = "DIRECTIVE KEYWORD CALLEE '(' INTEGER DOTS REAL ')' NAME TYPE TEXT '<' '<' '=' '#' INTEGER INTEGER LAST UNCLOSED";
    assert_eq!(
        (status, output.lines().map(|it| it.split('\t').nth(1).unwrap()).join(" "), errors),
        (0, names.to_owned(), String::new())
    );
    for (rules, message) in [
        ("%%\na if (x) return A; else return B;", "depends on C code"),
        ("%%\na REJECT;", "`REJECT` is not followed"),
        ("%%\nb return B;", "no rule matches this character"),
        ("%%\n<X>a ;", "no start condition `X`"),
        ("D {D}\n%%\n{D} ;", "limit of 100"),
        ("%%\na {", "never closed"),
        ("%%\nb*/a ;", "again and again"),
    ] {
        assert!(scan(rules, "a", &[]).2.contains(message), "{rules}");
    }
}

#[test]
fn the_product_automaton_backtracks() {
    let (_, output, _) = scan("A: a\nB: a*b", "aac", &["--trace"]);
    let rows = rows(&output);
    assert_eq!(rows[1..3], [["0", "", "a → 1, b → 2", "(0, 0)"], ["1", "A", "a → 3, b → 2", "(1, 0)"]]);
    assert_eq!(rows[6..9], [["N", "[0]aac", ""], ["A", "[1]ac", ""], ["A", "a[3]c", "A \"a\", back over \"a\""]]);
}
