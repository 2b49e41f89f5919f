//! The example programs, cut off anywhere or without any one token: each gets a tree and an answer to every request.
//!
//! A run takes a seeded share of those texts. `AGC_SHARE=1` takes all, and `AGC_SEED` moves the share and the cursors.

use std::ops::Range;
use std::path::Path;
use std::{env, fs, thread};

use ag_tests::lsp::Editor;
use itertools::Itertools;
use serde_json::{Value, json};

use super::with;

const REQUESTS: [&str; 13] = [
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
    "semanticTokens/full",
    "foldingRange",
    "selectionRange",
];
const CONSTANT: u64 = 14;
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

/// A program in an editor of its own.
struct Subject {
    editor: Editor,
    file: String,
    /// The last line and the name of its first symbol that cannot be a macro, and so needs a tree.
    first: (usize, Value),
}

impl Subject {
    fn new(file: String, text: &str) -> Self {
        let mut editor = with(&file, text);
        assert!(editor.published(&file).iter().all(|it| it["severity"] != 1));
        let all = editor.ask("documentSymbol", &Value::Null).unwrap();
        let symbol = |it: &Value| (it["range"]["end"]["line"].as_u64().unwrap() as usize, it["name"].clone());
        let first = all.as_array().unwrap().iter().find(|it| it["kind"] != CONSTANT).map(symbol).unwrap();
        Self { editor, file, first }
    }

    /// Asks everything at `cursor` about a text that is sound up to `damage`, and returns the number of errors.
    fn examine(&mut self, text: &str, damage: usize, cursor: usize) -> usize {
        let Self { editor, file, first: (last_line, first) } = self;
        editor.close(file);
        editor.type_in(file, &[&text[..cursor], "¦", &text[cursor..]].concat());
        let params = editor.params(&json!({ "newName": "renamed", "query": "a" }));
        let others = ["workspace/symbol", "agc/attributes"].map(String::from);
        for method in REQUESTS.iter().map(|it| format!("textDocument/{it}")).chain(others) {
            let Err(error) = editor.request(&method, &params) else { continue };
            let is_refusal = method.ends_with("ename") && error["code"] == REQUEST_FAILED;
            assert!(is_refusal && !error.to_string().contains("panicked"), "{method} at {cursor}: {error}\n{text}");
        }
        let outline = editor.ask("documentSymbol", &Value::Null).unwrap();
        let has_tree = outline.to_string().contains(&format!("\"name\":{first}"));
        assert!(has_tree || text[..damage].matches('\n').count() <= *last_line + 1, "{first} is lost:\n{text}");
        let found = editor.published(file);
        let is_fault =
            |it: &Value| ["panicked", "abruptly", "not parse"].iter().any(|word| it.to_string().contains(word));
        assert!(!found.iter().any(is_fault), "{found:?}\n{text}");
        editor.heard.clear();
        found.iter().filter(|it| it["severity"] == 1).count()
    }
}

/// The number of prefixes that it has tried, and the number of errors for each deletion.
fn example(path: &Path, share: u64) -> (usize, Vec<usize>) {
    let text = fs::read_to_string(path).unwrap();
    let mut random = fastrand::Rng::with_seed(setting("AGC_SEED").unwrap_or(0) + text.len() as u64);
    let mut subject = Subject::new(path.file_name().unwrap().to_str().unwrap().to_owned(), &text);
    let ends = text.char_indices().map(|(end, _)| end).filter(|_| random.u64(..share) == 0).collect_vec();
    for &end in &ends {
        let anywhere = (0..=random.usize(..=end)).rfind(|&at| text.is_char_boundary(at)).unwrap();
        subject.examine(&text[..end], end, if random.bool() { end } else { anywhere });
    }
    let without = |token: Range<usize>| {
        subject.examine(&[&text[..token.start], " ", &text[token.end..]].concat(), token.start, token.start)
    };
    (ends.len(), tokens(&text).into_iter().filter(|_| random.u64(..share) == 0).map(without).collect())
}

fn examples(extension: &str, usual_share: u64) {
    let share = setting("AGC_SHARE").unwrap_or(usual_share);
    let paths = fs::read_dir("../lang/examples").unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.extension().is_some_and(|it| it == extension));
    let threads = paths.map(|path| thread::spawn(move || example(&path, share))).collect_vec();
    let results = threads.into_iter().map(|thread| thread.join()).collect_vec();
    let (prefixes, counts): (Vec<_>, Vec<_>) = results.into_iter().map(Result::unwrap).unzip();
    let (prefixes, counts): (usize, _) = (prefixes.iter().sum(), counts.concat());
    let [none, one, more] = [0, 1, 2].map(|errors| counts.iter().filter(|&&count| count.min(2) == errors).count());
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
