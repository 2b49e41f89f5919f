//! The example programs, cut off anywhere or without any one token: each gets a tree and an answer to every request.
//!
//! A run takes a seeded share of those texts. `AGC_SHARE=1` takes all, and `AGC_SEED` moves the share and the cursors.

use std::ops::Range;
use std::{env, fs};

use ag_tests::lsp::Editor;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::agc;

const REQUESTS: [&str; 14] = [
    "definition",
    "declaration",
    "references",
    "documentHighlight",
    "prepareRename",
    "rename",
    "hover",
    "inlayHint",
    "completion",
    "codeAction",
    "documentSymbol",
    "semanticTokens/full",
    "foldingRange",
    "selectionRange",
];
const REQUEST_FAILED: i64 = -32803;
const PAIRS: [&str; 15] = ["->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", ":=", "+=", "-=", "*="];

fn setting(name: &str) -> Option<u64> {
    env::var(name).ok().map(|number| number.parse().expect("a number"))
}

/// The four languages are alike enough for one scanner.
fn tokens(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let (rest, is_letter) = (&text[at..], |one: char| one.is_alphanumeric() || one == '_');
        let until = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
        let (length, is_token) = match first {
            _ if rest.starts_with("//") => (until("\n"), false),
            _ if rest.starts_with("/*") => (until("*/"), false),
            '"' | '\'' => {
                let mut is_escaped = true;
                let closes = |one: char| {
                    let is_plain = !std::mem::take(&mut is_escaped);
                    is_escaped = is_plain && one == '\\';
                    is_plain && one == first
                };
                (rest.find(closes).unwrap() + 1, true)
            }
            '0'..='9' => (rest.find(|one| !is_letter(one) && one != '.').unwrap(), true),
            _ if is_letter(first) => (rest.find(|one| !is_letter(one)).unwrap(), true),
            _ if PAIRS.iter().any(|pair| rest.starts_with(pair)) => (2, true),
            _ => (first.len_utf8(), !first.is_whitespace()),
        };
        found.extend(is_token.then_some(at..at + length));
        at += length;
    }
    found
}

/// Asks everything at `cursor`, and returns the number of errors.
fn examine(editor: &mut Editor, file: &str, text: &str, cursor: usize) -> usize {
    editor.close(file);
    editor.type_in(file, &[&text[..cursor], "¦", &text[cursor..]].concat());
    let params = editor.params(&json!({ "newName": "renamed", "query": "a" }));
    let methods = REQUESTS.iter().map(|it| format!("textDocument/{it}")).chain(["workspace/symbol".into()]);
    for method in methods {
        let Err(error) = editor.request(&method, &params) else { continue };
        let is_refusal = method.ends_with("ename") && error["code"] == REQUEST_FAILED;
        assert!(is_refusal && !error.to_string().contains("panicked"), "{method} at {cursor}: {error}\n{text}");
    }
    let attributes = editor.request("agc/attributes", &params).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let found = editor.published(file);
    let is_fault =
        |it: &Value| ["panicked", "abruptly", "does not parse"].iter().any(|word| it.to_string().contains(word));
    assert!(!found.iter().any(is_fault), "{found:?}\n{text}");
    assert!(
        attributes.is_null()
            || attributes["nodes"][0]["parent"].is_null() && attributes["nodes"][0]["rule"].is_string()
    );
    editor.heard.clear();
    found.iter().filter(|it| it["severity"] == 1).count()
}

fn examples(extension: &str, usual_share: u64) {
    let mut random = fastrand::Rng::with_seed(setting("AGC_SEED").unwrap_or(0));
    let (mut editor, share) = (agc(), setting("AGC_SHARE").unwrap_or(usual_share));
    let paths = fs::read_dir("../lang/examples").unwrap().map(|entry| entry.unwrap().path());
    let (file, mut prefixes, mut counts) = (format!("a.{extension}"), 0, Vec::new());
    for path in paths.filter(|path| path.extension().is_some_and(|it| it == extension)).sorted() {
        let text = fs::read_to_string(&path).unwrap();
        assert_eq!(examine(&mut editor, &file, &text, 0), 0, "{path:?}");
        for (end, _) in text.char_indices() {
            if random.u64(..share) == 0 {
                let anywhere = (0..=random.usize(..=end)).rfind(|&at| text.is_char_boundary(at)).unwrap();
                examine(&mut editor, &file, &text[..end], if random.bool() { end } else { anywhere });
                prefixes += 1;
            }
        }
        for token in tokens(&text) {
            if random.u64(..share) == 0 {
                let rest = [&text[..token.start], " ", &text[token.end..]].concat();
                counts.push(examine(&mut editor, &file, &rest, token.start).min(2));
            }
        }
    }
    let [none, one, more] = [0, 1, 2].map(|errors| counts.iter().filter(|&&count| count == errors).count());
    println!(
        ".{extension}: {prefixes} prefixes; of {} deletions, {none} give no error, {one} one, {more} more",
        counts.len()
    );
    assert!(one > more && prefixes > 0);
}

#[test]
fn mini() {
    examples("mini", 20);
}

#[test]
fn bps() {
    examples("bps", 1);
}

#[test]
fn java() {
    examples("java", 40);
}

#[test]
fn c() {
    examples("c", 1000);
}
