//! Each kind of faulty spec in `compile_fail/`, with its errors in a file beside it. `AGC_BLESS=1` renews those.
//!
//! Our own messages are kept in full. Of rustc's, only the code and the place are kept, since the wording depends on
//! the release and on the components that are installed.

use std::path::{Path, PathBuf};
use std::{env, fs};

use ag_tests::scratch::Scratch;
use itertools::Itertools;
use proc_macro2::{TokenStream, TokenTree};
use serde_json::Value;

#[test]
fn faulty_specs_are_refused_at_the_offending_tokens() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("compile_fail");
    let cases = entries(&folder).filter(|path| is_rust(path)).collect_vec();
    let (messages, cargo_errors) = check(&cases);
    let templates = templates_in(&folder.join("../../ag-core"));
    let blesses = env::var_os("AGC_BLESS").is_some_and(|value| value == "1");

    let mut faults = Vec::new();
    for case in &cases {
        let own = messages.iter().filter(|line| line["target"]["name"] == name(case));
        // Like cargo, show only once what looks the same.
        let own = own.map(|line| &line["message"]).unique_by(|one| text(&one["rendered"])).collect_vec();
        assert!(own.iter().any(|one| one["level"] == "error"), "`{}` has no error\n{cargo_errors}", name(case));

        let rendered = own.iter().map(|one| text(&one["rendered"])).join("");
        if rendered.contains("__private") {
            faults.push(format!("`{}` shows an item of `__private`:\n{rendered}", name(case)));
        }
        let summaries = own.iter().filter_map(|one| summary(one, &folder, &templates));
        let found = summaries.sorted_by(|a, b| a.0.cmp(&b.0)).map(|(_, summary)| summary).dedup().join("\n");
        let snapshot = case.with_extension("errors");
        let expected = fs::read_to_string(&snapshot).unwrap_or_default();
        if blesses {
            fs::write(&snapshot, found).expect("the snapshot can be written");
        } else if found != expected {
            let path = snapshot.display();
            faults.push(format!("{path}\n--- expected\n{expected}--- found\n{found}--- rustc shows\n{rendered}"));
        }
    }
    assert!(faults.is_empty(), "{}\nhelp: if the new errors are right, run again with AGC_BLESS=1", faults.join("\n"));
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).expect("the folder exists").map(|entry| entry.expect("it can be listed").path()).sorted()
}

fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

fn name(case: &Path) -> &str {
    case.file_stem().and_then(|stem| stem.to_str()).expect("a case has a name")
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// Checks each case as a program of one crate. Gives the compiler's messages, and cargo's own.
fn check(cases: &[PathBuf]) -> (Vec<Value>, String) {
    let scratch = Scratch::new(env!("CARGO_TARGET_TMPDIR"), "compile_fail");
    let manifest = fs::read_to_string(scratch.folder().join("Cargo.toml")).expect("the crate has a manifest");
    let programs = cases.iter().map(|case| format!("[[bin]]\nname = {:?}\npath = {case:?}\n", name(case))).join("");
    scratch.write("Cargo.toml", manifest.replace("warnings = \"deny\"", "dead_code = \"allow\"") + &programs);

    let output = scratch.cargo(&["check", "--bins", "--keep-going", "--message-format=json"]);
    let lines = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let lines = lines.map(|line| line.expect("cargo prints JSON")).filter(|line| line["reason"] == "compiler-message");
    (lines.collect(), String::from_utf8_lossy(&output.stderr).into_owned())
}

/// A message as the snapshot has it, after the place that it is sorted by.
fn summary(message: &Value, folder: &Path, templates: &[String]) -> Option<((String, u64, u64), String)> {
    let mut span = message["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
    while !Path::new(text(&span["file_name"])).starts_with(folder) && span["expansion"].is_object() {
        span = &span["expansion"]["span"];
    }
    let file = Path::new(text(&span["file_name"])).strip_prefix(folder).unwrap_or(Path::new("elsewhere"));
    let file = file.iter().map(|part| part.display()).join("/");
    let [line, column, last_line, end] =
        ["line_start", "column_start", "line_end", "column_end"].map(|key| span[key].as_u64().unwrap_or_default());
    let marked: String = match line == last_line {
        true => text(&span["text"][0]["text"]).chars().take(end as usize - 1).skip(column as usize - 1).collect(),
        false => format!("… up to {last_line}:{end}"),
    };

    let (level, code, words) = (text(&message["level"]), text(&message["code"]["code"]), text(&message["message"]));
    let said = match code {
        "" => format!("{level}: {words}"),
        // A macro warns by using something deprecated, whose note follows its name.
        "deprecated" => format!("warning: {}", words.split_once("`: ").map_or(words, |(_, note)| note)),
        // Each release brings new lints. Those for unused code would show a fault in what we generate.
        _ if level == "warning" && !code.starts_with("unused") => return None,
        _ => {
            let notes = message["children"].as_array()?.iter().map(|child| text(&child["message"]));
            let all = [words, text(&span["label"])].into_iter().chain(notes);
            let ours = all.filter(|words| templates.iter().any(|template| fits(words, template)));
            ours.fold(format!("{level}[{code}]"), |said, words| said + "\n" + words)
        }
    };
    let said = said.lines().map(|line| format!("    {line}\n")).join("");
    Some(((file.clone(), line, column), format!("{file}:{line}:{column}: {marked}\n{said}")))
}

/// The texts of every `#[diagnostic::on_unimplemented]` in a file or a folder.
fn templates_in(path: &Path) -> Vec<String> {
    fn strings(tokens: TokenStream, is_inside: bool) -> Vec<String> {
        let mut follows_name = false;
        let of_token = |token: TokenTree| {
            let is_name = matches!(&token, TokenTree::Ident(name) if name == "on_unimplemented");
            match (token, std::mem::replace(&mut follows_name, is_name)) {
                (TokenTree::Group(group), follows_name) => strings(group.stream(), follows_name),
                (token, _) if is_inside => syn::parse2(token.into()).iter().map(syn::LitStr::value).collect(),
                _ => Vec::new(),
            }
        };
        tokens.into_iter().flat_map(of_token).collect()
    }
    if path.is_dir() {
        return entries(path).flat_map(|entry| templates_in(&entry)).collect();
    }
    let source = fs::read_to_string(path).ok().filter(|source| is_rust(path) && source.contains("on_unimplemented"));
    source.map_or_else(Vec::new, |source| strings(source.parse().expect("the source is Rust"), false))
}

/// Whether a text is a template with something in place of each `{…}`.
fn fits(words: &str, template: &str) -> bool {
    let mut fixed = template.split(['{', '}']).step_by(2);
    let rest = fixed.next().and_then(|first| words.strip_prefix(first));
    rest.and_then(|rest| fixed.try_fold(rest, |rest, part| Some(rest.split_once(part)?.1))).is_some()
}
