//! Each request, on Mini and BPS.

use itertools::Itertools;
use serde_json::{Value, json};

use super::{NONE, agc, fixes, hints, hover, offers, rename, strings, with};

const PROGRAM: &str = "const TOP = 9;
var total, other;
// Adds.
// Twice.
function add(n) {
    var sum;
    sum = total + n;
    return sum + TOP;
}
total = add(1);
print total;
";

fn at(before: &str) -> String {
    assert!(PROGRAM.contains(before));
    PROGRAM.replacen(before, &format!("{before}¦"), 1)
}

#[test]
fn names_lead_to_their_declarations_and_back() {
    let mut editor = with("a.mini", &at("print tot"));
    assert_eq!(editor.diagnostics("a.mini"), NONE);
    assert_eq!(editor.places("definition"), ["a.mini:2:5"]);
    assert_eq!(editor.places("references"), ["a.mini:10:1", "a.mini:11:7", "a.mini:2:5", "a.mini:7:11"]);
    assert_eq!(editor.places("documentHighlight").len(), 4);
    editor.type_in("a.mini", &at("total = add"));
    assert_eq!(editor.places("definition"), ["a.mini:5:10"]);
    assert_eq!(hover(&mut editor), "```mini\nfunction add(n)\n```");
    editor.type_in("a.mini", &at("pri"));
    assert_eq!(editor.places("definition"), NONE);
    assert_eq!(hints(&mut editor), ["= 9"]);
}

#[test]
fn a_rename_keeps_the_meaning_of_every_name() {
    let mut editor = with("a.mini", &at("print tot"));
    assert_eq!(rename(&mut editor, "all"), Ok(vec![PROGRAM.replace("total", "all")]));
    for (name, reason) in [
        ("sum", "would mean something else"),
        ("n", "would mean something else"),
        ("other", "other"),
        ("while", "cannot be a name"),
        ("a b", "cannot be a name"),
        ("a, b", "cannot be a name"),
        ("a // b", "cannot be a name"),
        ("", "cannot be a name"),
    ] {
        let refusal = rename(&mut editor, name).unwrap_err();
        assert!(refusal.contains(reason), "{name}: {refusal}");
    }
    editor.type_in("a.mini", &at("var su"));
    assert!(rename(&mut editor, "TOP").is_err(), "it would capture the constant");
    assert_eq!(rename(&mut editor, "other"), Ok(vec![PROGRAM.replace("sum", "other")]), "hiding alone changes nothing");
}

#[test]
fn completion_offers_what_is_in_scope_and_what_the_grammar_allows() {
    let mut editor = with("a.mini", &PROGRAM.replace("    return", "    sum = 1 + ¦\n    return"));
    offers(&mut editor, &["sum", "n", "total", "TOP", "add"], &["while", "var"]);
    editor.type_in("a.mini", &format!("{PROGRAM}¦"));
    offers(&mut editor, &["total", "while", "print"], &["sum", "n", "else", "const"]);
    editor.type_in("a.mini", &format!("{PROGRAM}if (tot¦"));
    assert_eq!(editor.completions()[0], "total");
    editor.type_in("a.mini", &format!("{PROGRAM}// tot¦"));
    assert_eq!(editor.completions(), NONE);
}

#[test]
fn a_broken_statement_hides_no_other_error_and_causes_none() {
    let mut editor = with("a.mini", "var x;\nx = 1 + ;\nprint y;\nprint ¦x");
    let lines = editor.diagnostics("a.mini").iter().map(|it| it[..1].to_owned()).join(" ");
    assert_eq!(lines, "2 3 4");
    assert_eq!(editor.places("definition"), ["a.mini:1:5"]);
}

#[test]
fn a_declaration_without_its_name_causes_no_errors_at_the_uses() {
    let mut editor = with("a.mini", "var ;\nprint x;\nprint y + x;");
    assert_eq!(editor.diagnostics("a.mini"), ["1:5 expected a name", "3:7 `y` is not declared"]);
}

#[test]
fn quick_fixes_mend_a_sign_and_a_name() {
    let mut editor = with("a.mini", "var count;\ncount = 1¦\nprint count;");
    assert_eq!(fixes(&mut editor), ["var count;\ncount = 1;\nprint count;"]);
    editor.type_in("a.mini", "var count;\nprint cuo¦nt;");
    assert_eq!(fixes(&mut editor), ["var count;\nprint count;"]);
}

#[test]
fn the_grammar_gives_colours_folds_and_selections() {
    let mut editor = with("a.mini", &at("sum = tot"));
    let folds = editor.ask("foldingRange", &Value::Null).unwrap();
    assert_eq!(folds, json!([{ "startLine": 2, "endLine": 3, "kind": "comment" }, { "startLine": 4, "endLine": 7 }]));
    let selection = editor.ask("selectionRange", &Value::Null).unwrap();
    let ranges = std::iter::successors(Some(&selection[0]), |it| it.get("parent"));
    let texts = ranges.map(|it| editor.text("a.mini", &it["range"])).collect_vec();
    assert_eq!(texts[..3], ["total", "total + n", "sum = total + n"]);

    editor.type_in("a.mini", "const K = 1; // 😀\nprint K;");
    let tokens = editor.ask("semanticTokens/full", &Value::Null).unwrap();
    let (keyword, operator, number, comment, variable) = (0, 1, 3, 4, 5);
    let expected = [
        [0, 0, 5, keyword, 0],
        [0, 6, 1, variable, 3],
        [0, 2, 1, operator, 0],
        [0, 2, 1, number, 0],
        [0, 3, 5, comment, 0],
        [1, 0, 5, keyword, 0],
        [0, 6, 1, variable, 2],
    ];
    assert_eq!(tokens["data"], json!(expected.concat()));
}

#[test]
fn symbols_come_from_the_document_and_from_files_that_are_not_open() {
    let mut editor = with("a.mini", PROGRAM);
    editor.save("deep/b.mini", "function address() { return 1; }");
    let symbols = editor.ask("documentSymbol", &Value::Null).unwrap();
    assert_eq!(strings(&symbols, "name"), ["TOP", "total", "other", "add"]);
    let found = editor.request("workspace/symbol", &json!({ "query": "add" })).unwrap();
    assert_eq!(strings(&found, "name"), ["add", "address"]);
}

#[test]
fn the_author_sees_the_attributes_at_the_cursor() {
    let mut editor = with("a.mini", "print 1 + ¦2");
    let found = editor.request("agc/attributes", &editor.params(&Value::Null)).unwrap();
    let literal = found["nodes"].as_array().unwrap().iter().find(|node| node["rule"] == "literal").unwrap();
    assert_eq!((&literal["attributes"]["register"]["value"], &literal["column"]), (&json!("2"), &json!(11)));
    assert!(found["text"].as_str().unwrap().contains("register = 2"));
}

#[test]
fn bps_knows_its_nested_procedures() {
    let mut editor = agc();
    editor.type_in("a.bps", "in/out n;\nvar x;\nproc p;\n  var x;\n  x := n;\nbegin p(); n := ¦x end.");
    assert_eq!(editor.diagnostics("a.bps"), NONE);
    assert_eq!(editor.places("references"), ["a.bps:2:5", "a.bps:6:17"]);
    assert_eq!(hints(&mut editor), ["(0, 1)", "(2, 1)", "(1, 1)", "(0, 1)"]);
}
