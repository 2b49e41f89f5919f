//! Parsing by any grammar, more lookahead, and the other constructions of the lectures.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use itertools::Itertools;
use serde_json::json;

use crate::command::{agc, json, rows, run, sample, text};
use crate::random;

const RIGHT_RECURSIVE: &str = "E → TE'\nE' → +TE'|ε\nT → FT'\nT' → *FT'|ε\nF → (E)|a";

fn accepts(grammar: &str, word: &str, options: &[&str]) -> bool {
    run(grammar, &[&["--parse", word], options].concat()).0 == 0
}

#[test]
fn any_grammar_parses_and_an_ambiguous_word_has_two_trees() {
    let (mut rng, mut ambiguous) = (Rng::with_seed(1), 0);
    for _ in 0..40 {
        let rules = random::rules(&mut rng, "ABC", "ab", 3);
        let (grammar, words) = (random::text(&rules), random::words(&rules, 3));
        for word in random::all_words("ab", 3) {
            let (status, output, _) = run(&grammar, &["--parse", &word, "--show", "leftmost"]);
            let trees = if status == 0 { output.matches("leftmost derivation").count() } else { 0 };
            assert_eq!(trees, words.get(&word).copied().unwrap_or(0), "{word} in\n{grammar}");
            let derivations = output
                .split("another")
                .map(|it| rows(it).into_iter().filter(|row| row[0].starts_with('⇒')).collect_vec());
            let ends = |steps: &Vec<Vec<&str>>| steps.last().unwrap()[0].replace(['⇒', ' ', 'ε'], "") == word;
            assert!(
                trees == 0 || derivations.clone().all(|steps| ends(&steps)) && derivations.clone().all_unique(),
                "{output}"
            );
            ambiguous += trees / 2;
        }
    }
    assert!(ambiguous > 10 && accepts(&sample("palindromes"), "abba", &[]));
}

#[test]
fn derivations_expand_at_their_own_ends() {
    let forms = |side| {
        rows(&text("S → AB\nA → a\nB → b", &["--parse", "ab", "--show", side]))[1..].iter().map(|row| row[0]).join(" ")
    };
    assert_eq!([forms("leftmost"), forms("rightmost")], ["S ⇒ A B ⇒ a B ⇒ a b", "S ⇒ A B ⇒ A b ⇒ a b"]);
}

/// The rounds are plain iteration, and the sets come from circular attributes.
#[test]
fn the_rounds_end_with_first_and_follow() {
    let mut rng = Rng::with_seed(2);
    for grammar in (0..60).map(|_| random::text(&random::rules(&mut rng, "ABCD", "abc", 4))) {
        let all = json(&grammar, &["--show", "rounds"]);
        for (table, key) in all["shown"].as_array().unwrap().iter().zip(["first", "follow"]) {
            for row in table["rows"]
                .as_array()
                .unwrap()
                .iter()
                .map(|row| row.as_array().unwrap().iter().map(|it| it.as_str().unwrap()).collect_vec())
            {
                let expected = all[key][row[0]].as_array().unwrap().iter().map(|it| it.as_str().unwrap()).join(", ");
                assert_eq!(*row.iter().rfind(|cell| !cell.is_empty()).unwrap(), format!("{{{expected}}}"), "{grammar}");
            }
        }
    }
    assert_eq!(rows(&text(RIGHT_RECURSIVE, &["--show", "rounds"]))[1], ["E", "{}", "", "", "{(, a}"]);
}

#[test]
fn classes_with_more_lookahead_are_the_textbooks() {
    let classes = |grammar, k| json(grammar, &["-k", k])["classes"].clone();
    assert_eq!(classes("S → aAaa | bAba\nA → b | ε", "2"), json!(["LL(2)", "LR(2)"]));
    assert_eq!(classes("S → Abb | Bbc\nA → aA | a\nB → aB | a", "2"), json!(["LR(2)"]));
    assert_eq!(classes("S → aAc\nA → bAb | b", "4"), json!([]));
    assert!(text("S → Axy | Bxz\nA → a\nB → a", &[]).contains("with more lookahead: LR(2)"));
    let (status, _, errors) = run(&sample("language"), &["--method", "lr", "-k", "4"]);
    assert!(status == 1 && errors.contains("limit"), "{errors}");
}

#[test]
fn tables_for_k_and_the_lr1_of_an_lrk_grammar_keep_the_language() {
    let (mut rng, mut tried) = (Rng::with_seed(3), [0, 0]);
    while tried[1] < 25 {
        let rules = random::rules(&mut rng, "ABC", "abc", 3);
        let grammar = random::text(&rules);
        let deterministic = |method, k| run(&grammar, &["--method", method, "-k", k]).1.ends_with("no conflicts\n");
        if deterministic("lr", "1") || !deterministic("lr", "2") {
            continue;
        }
        let (words, simpler, is_ll) =
            (random::words(&rules, 4), text(&grammar, &["--transform", "lr1"]), deterministic("ll", "2"));
        assert!(text(&simpler, &["--method", "lr1"]).ends_with("no conflicts\n"), "{grammar}");
        for word in words.keys().cloned().chain(random::all_words("abc", 2)) {
            let verdicts =
                [accepts(&grammar, &word, &["--method", "lr2"]), accepts(&simpler, &word, &["--method", "lr1"])];
            assert_eq!(verdicts, [words.contains_key(&word); 2], "{word} in\n{grammar}");
            assert!(!is_ll || accepts(&grammar, &word, &["--method", "ll2"]) == verdicts[0], "{word} in\n{grammar}");
        }
        tried = [tried[0] + usize::from(is_ll), tried[1] + 1];
    }
    assert!(tried[0] > 0);
}

#[test]
fn petters_two_grammars_become_his() {
    let simpler = |grammar| json(grammar, &["--transform", "lr1"])["grammar"].as_str().unwrap().replace('"', "");
    let first = "S -> <A b> b | <B b> c\n<A b> -> a <A b> | a b\n<B b> -> a <B b> | a b\n";
    assert_eq!(simpler("S → Abb | Bbc\nA → aA | a\nB → aB | a"), first);
    let names = [("<a/S a>", "D"), ("<b/S a>", "E"), ("<a/S>", "A"), ("<b/S>", "B"), ("<S a>", "C"), (" ", "")];
    let second = names.iter().fold(simpler("S → bSS | a | aac"), |text, (name, his)| text.replace(name, his));
    let his = "A->ε|ac B->CA|SbB C->bCD|bSbE|aa|aaca D->a|aca E->CD|SbE S->bCA|bSbB|a|aac";
    let productions = |rule: &str| rule[3..].split('|').map(|right| format!("{}{right}", &rule[..3])).collect_vec();
    assert_eq!(
        second.lines().flat_map(productions).sorted().collect_vec(),
        his.split(' ').flat_map(productions).sorted().collect_vec()
    );
    assert!(run("S → aAc\nA → bAb | b", &["--transform", "lr1"]).2.contains("is not LR(k)"));
}

#[test]
fn items_and_merges_are_the_textbooks() {
    let merges = text("S → CC\nC → cC | d", &["--show", "merges"]);
    assert_eq!(rows(&merges)[1..].iter().map(|row| row[1]).collect_vec(), ["3, 6", "4, 7", "8, 9"]);
    assert!(text(&sample("merged_cores"), &["--show", "merges"]).contains("reduce/reduce on"));
    let items = text("S → ε | aSb", &["--show", "items"]);
    assert_eq!(rows(&items)[5], ["4", "S -> a • S b", "", "S → 5, ε → 2, ε → 3"]);
    assert_eq!(rows(&text("S → ε | aSb", &["--show", "pushdown"])).len(), 1 + 10);
}

#[test]
fn a_generated_parser_compiles_and_derives() {
    let folder = tempfile::tempdir().unwrap();
    let (source, program) = (folder.path().join("parser.rs"), folder.path().join("parser"));
    let grammar = format!("{RIGHT_RECURSIVE} | '\"' <self type> | '\\' e\n<self type> → '{{'\ne → ε");
    std::fs::write(&source, text(&grammar, &["--notation", "book", "--show", "parser"])).unwrap();
    assert!(
        Command::new("rustc")
            .args(["-Dwarnings", "--edition=2021", "-o"])
            .args([&program, &source])
            .status()
            .unwrap()
            .success()
    );
    for word in ["a+a*(a)", "\"{+\\", "a+", "a a", "b"] {
        let mut child =
            Command::new(&program).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(word.as_bytes()).unwrap();
        let (output, (status, ours, _)) = (
            child.wait_with_output().unwrap(),
            run(&grammar, &["--notation", "book", "--parse", word, "--show", "leftmost"]),
        );
        assert_eq!(output.status.success(), status == 0, "{word}");
        let steps =
            rows(&ours).into_iter().filter_map(|row| Some(format!("{}\n", row[1].split_once(": ")?.1))).join("");
        assert!(status != 0 || steps.as_bytes() == output.stdout, "{word}");
    }
    assert!(run("E -> E + a | a", &["--show", "parser"]).2.contains("needs LL(1)"));
}

#[test]
fn automata_and_regular_grammars_become_each_other() {
    let koehlers = text("E ::= C 0 | B 1\nC ::= 1 | E 1\nB ::= 0 | E 0", &["--show", "automaton"]);
    assert_eq!(rows(&koehlers)[1..3], [["start", "", "1 → C, 0 → B"], ["E", "yes", "1 → C, 0 → B"]]);
    for automaton in ["thompson", "berry-sethi", "powerset", "minimal"] {
        let grammar = agc(&["regex", "(a|b)*a[ab]", "--grammar", "--automaton", automaton], "").1;
        assert!(
            random::all_words("ab", 4)
                .iter()
                .all(|it| accepts(&grammar, it, &[]) == (it.chars().nth_back(1) == Some('a')))
        );
        assert_eq!(rows(text(&grammar, &["--show", "automaton"]).split("minimal").last().unwrap()).len(), 1 + 4);
    }
    assert!(run("S -> aSb | ε", &["--show", "automaton"]).2.contains("is not regular"));
}
