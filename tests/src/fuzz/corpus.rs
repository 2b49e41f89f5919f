//! The inputs that mutation starts from: our own suites and specs.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

use super::input::{GRAMMAR_FOLLOWS, Input};
use crate::golden::agc;

/// Larger files would cost more time than they find faults.
const MAX_BYTES: usize = 4000;

/// The small programs of the suites that have this extension.
pub(super) fn programs(extension: &str) -> Vec<Input> {
    let programs = files(&tests_folder().join("suites"), extension).into_iter();
    let programs = programs.map(|path| Input::read(&path).expect("a readable program"));
    programs.filter(|input| input.bytes.len() <= MAX_BYTES).collect()
}

/// C that is mostly directives: the programs that define or test macros, and the front end's own test cases.
pub(super) fn directives() -> Vec<Input> {
    let cases = fs::read_to_string(tests_folder().join("../lang/src/languages/c/front/tests.rs"))
        .expect("the front end's tests");
    let cases = strings(cases.parse().expect("Rust tokens")).into_iter().map(|case| Input::new("c", case + "\n"));
    let has_directive = |input: &Input| {
        let text = String::from_utf8_lossy(&input.bytes);
        text.lines().any(|line| line.starts_with("#define ") || line.starts_with("#if"))
    };
    programs("c").into_iter().chain(cases).filter(has_directive).collect()
}

fn strings(tokens: TokenStream) -> Vec<String> {
    let within = |token| match token {
        TokenTree::Group(group) => strings(group.stream()),
        TokenTree::Literal(literal) => match Lit::new(literal) {
            Lit::Str(string) => vec![string.value()],
            _ => Vec::new(),
        },
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(within).collect()
}

/// Assembly for both machines: that of the suites, and what the compilers make of theirs.
pub(super) fn assembly() -> Vec<Input> {
    let compiled = |language: &'static str, machine: &'static str, step: usize| {
        programs(language).into_iter().step_by(step).zip(["-O0", "-O1"].into_iter().cycle()).filter_map(
            move |(source, level)| {
                let compiled = agc(&["compile", level, "--lang", language, "-"], &source.bytes);
                (compiled.status == 0).then(|| Input::new(machine, compiled.stdout))
            },
        )
    };
    let written = programs("r16").into_iter().chain(programs("rcma"));
    let all = written.chain(compiled("mini", "r16", 8)).chain(compiled("c", "rcma", 1));
    all.filter(|input| input.bytes.len() <= 2 * MAX_BYTES).collect()
}

/// Every Rust file of the tests that names a grammar, together with that grammar.
pub(super) fn specs() -> Vec<Input> {
    let with_grammar = |path: PathBuf| {
        let spec = fs::read_to_string(&path).ok()?;
        let (name, _) = spec.split_once("syntax \"")?.1.split_once('"')?;
        let grammar = fs::read_to_string(path.with_file_name(name)).ok()?;
        Some(Input::new("spec", [&spec, GRAMMAR_FOLLOWS, &grammar].concat()))
    };
    let folders = ["specs", "compile_fail", "tests/engine", "tests/trees", "tests/editor/linked"].into_iter();
    folders.flat_map(|folder| files(&tests_folder().join(folder), "rs")).filter_map(with_grammar).collect()
}

fn tests_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Sorted, so that a seed means the same on every machine.
fn files(path: &Path, extension: &str) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flatten().flat_map(|entry| files(&entry.path(), extension)).sorted().collect(),
        Err(_) => path.extension().filter(|found| *found == extension).map(|_| path.to_owned()).into_iter().collect(),
    }
}
