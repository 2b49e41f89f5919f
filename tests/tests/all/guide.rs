//! Follows the pages of `docs/guide` and `docs/theory` as a reader would. `AGC_FILTER=repl` keeps the pages with that text in their names.
//!
//! A page is followed if it has a `console` block and writes a file. It starts in an empty folder, where `cargo` builds
//! `src/main.rs` against `ag-core` and `ag-macros`, with warnings denied. Its blocks are taken in order.
//!
//! An `sh` block is only shown. Any other block but `console` needs a paragraph before it that ends with one of these:
//!
//! | ending | the block is |
//! |---|---|
//! | write `FILE`: | the whole file |
//! | append to `FILE`: | more of it |
//! | change `FILE`: | a diff, with a line `@@` between hunks; each hunk has to fit in one place |
//!
//! A `console` block holds commands, each after `$ ` and followed by what it prints on both streams.
//!
//! - The commands are `[VARIABLE=VALUE] cargo …`, `agc …`, `cd FOLDER` and `rm FILE`. Words are split at spaces, except
//!   within `'`. `--from agc` means this repository.
//! - A line `…` stands for any lines. If no output is shown, any will do.
//! - What follows `> ` at the start of a line is typed in, and the program prints that prompt.
//! - A command has to fail if it shows a line that begins with `error` and nothing is typed in, and to succeed otherwise.
//!   It may print a line that begins with `warning` only if it shows one.

use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, panic};

use ag_tests::lsp::Editor;
use ag_tests::scratch::Scratch;

const REPOSITORY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const PROMPT: &str = "> ";
const REQUIRED: [&str; 16] = [
    "attributes",
    "cfg",
    "notation",
    "regex",
    "subtyping",
    "checks",
    "classes",
    "dataflow",
    "desugaring",
    "imports",
    "indentation",
    "interpreter",
    "own-grammar",
    "repl",
    "tutorial",
    "type-inference",
];

#[test]
fn every_page_can_be_followed() {
    let scratch = Scratch::new(env!("CARGO_TARGET_TMPDIR"), "guide");
    let manifest = fs::read_to_string(scratch.folder().join("Cargo.toml")).unwrap();
    let mut pages = pages();
    for name in REQUIRED {
        assert!(pages.iter().any(|page| page.0 == name), "{name}.md has left the convention");
    }
    pages.retain(|(name, _)| name.contains(&env::var("AGC_FILTER").unwrap_or_default()));
    assert!(!pages.is_empty(), "no page matches AGC_FILTER");

    let mut failed = Vec::new();
    for (name, text) in &pages {
        let binary = format!("[[bin]]\nname = \"guide-{name}\"\npath = \"{name}/src/main.rs\"\n");
        scratch.write("Cargo.toml", format!("{manifest}\n{binary}"));
        fs::create_dir(scratch.folder().join(name)).unwrap();
        if panic::catch_unwind(|| follow(&scratch, scratch.folder().join(name), text)).is_err() {
            failed.push(name);
        }
    }
    assert!(failed.is_empty(), "these pages cannot be followed: {failed:?}");
    if pages.iter().any(|page| page.0 == "tutorial") {
        the_tutorial_reaches_a_definition(&scratch);
    }
}

fn the_tutorial_reaches_a_definition(scratch: &Scratch) {
    let project = scratch.folder().join("tutorial/tiny");
    let mut editor = Editor::start(scratch.command().args(["run", "--", "lsp"]).current_dir(&project));
    let program = fs::read_to_string(project.join("tests/cases/functions.tiny")).unwrap();
    for (before, place) in [("print pi", "a.tiny:6:4"), ("{ b = ", "a.tiny:6:22"), ("return res", "a.tiny:2:9")] {
        editor.type_in("a.tiny", &program.replace(before, &format!("{before}¦")));
        assert_eq!(editor.places("definition"), [place]);
    }
}

/// The name and text of each page that is to be followed.
fn pages() -> Vec<(String, String)> {
    let mut pages = Vec::new();
    for entry in
        ["docs/guide", "docs/theory"].into_iter().flat_map(|it| fs::read_dir(Path::new(REPOSITORY).join(it)).unwrap())
    {
        let path = entry.unwrap().path();
        let Some(name) = path.file_name().unwrap().to_str().unwrap().strip_suffix(".md") else { continue };
        let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        if blocks(&text).any(|block| block.kind == "console") && blocks(&text).any(|block| block.edit().is_some()) {
            pages.push((name.to_owned(), text));
        }
    }
    pages.sort();
    pages
}

struct Block<'a> {
    prose: &'a str,
    kind: &'a str,
    text: &'a str,
}

enum Edit {
    Write,
    Append,
    Change,
}

fn blocks(page: &str) -> impl Iterator<Item = Block<'_>> {
    let mut parts = page.split("```");
    std::iter::from_fn(move || {
        let prose = parts.next()?;
        let (kind, text) = parts.next()?.split_once('\n').expect("a fence ends its line");
        Some(Block { prose, kind, text })
    })
}

impl Block<'_> {
    /// What the paragraph before the block says to do with it, and to which file.
    fn edit(&self) -> Option<(Edit, &Path)> {
        let (before, file) = self.prose.trim_end().strip_suffix("`:")?.rsplit_once('`')?;
        let edit = match before.to_lowercase().split_whitespace().collect::<Vec<_>>()[..] {
            [.., "write"] => Edit::Write,
            [.., "append", "to"] => Edit::Append,
            [.., "change"] => Edit::Change,
            _ => return None,
        };
        Some((edit, Path::new(file)))
    }
}

fn follow(scratch: &Scratch, mut folder: PathBuf, page: &str) {
    for block in blocks(page) {
        match block.kind {
            "sh" => {}
            "console" => {
                let session = block.text.strip_prefix("$ ").expect("a session begins with a command");
                session.split("\n$ ").for_each(|exchange| converse(scratch, &mut folder, exchange));
            }
            _ => edit(&folder, &block),
        }
    }
}

fn edit(folder: &Path, block: &Block) {
    let (edit, file) = block.edit().unwrap_or_else(|| panic!("no instruction at the end of {:?}", block.prose));
    let file = &folder.join(file);
    let old = || fs::read_to_string(file).unwrap();
    let text = match edit {
        Edit::Write => block.text.to_owned(),
        Edit::Append => old() + block.text,
        Edit::Change => block.text.split("@@\n").fold(old(), |text, hunk| patch(&text, hunk)),
    };
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(file, text).unwrap();
}

fn patch(text: &str, hunk: &str) -> String {
    let without = |sign| -> String {
        hunk.lines()
            .filter(|line| !line.starts_with(sign))
            .flat_map(|line| [line.get(1..).unwrap_or(""), "\n"])
            .collect()
    };
    assert_eq!(text.matches(&without('+')).count(), 1, "this has to fit in one place:\n{hunk}");
    text.replace(&without('+'), &without('-'))
}

/// Runs one command, and compares what it prints with the lines after it.
fn converse(scratch: &Scratch, folder: &mut PathBuf, exchange: &str) {
    let (command, transcript) = exchange.split_once('\n').unwrap_or((exchange, ""));
    let (mut typed, mut shown) = (String::new(), String::new());
    for line in transcript.lines() {
        match line.strip_prefix(PROMPT) {
            Some(input) => {
                typed.extend([input, "\n"]);
                shown.push_str(PROMPT);
            }
            None => shown.extend([line, "\n"]),
        }
    }
    if !typed.is_empty() {
        shown.push_str(PROMPT);
    }

    let (succeeded, printed) = run(scratch, folder, command, &typed);
    let has = |text: &str, start| text.lines().any(|line| line.starts_with(start));
    let report = format!("$ {command}\n{printed}\n--- the page shows\n{shown}");
    assert!(shown.is_empty() || fits(&lines(&shown), &lines(&printed)), "the output differs\n{report}");
    assert_eq!(succeeded, !has(&shown, "error") || !typed.is_empty(), "the status differs\n{report}");
    assert!(has(&shown, "warning") || !has(&printed, "warning"), "there is a warning\n{report}");
}

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["…", rest @ ..] => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && fits(rest, &printed[1..]),
    }
}

/// Whether the command succeeded, and all that it printed.
fn run(scratch: &Scratch, folder: &mut PathBuf, command: &str, typed: &str) -> (bool, String) {
    let parts = command.split('\'').zip([false, true].into_iter().cycle());
    let mut words: Vec<_> = parts
        .flat_map(|(part, is_quoted)| if is_quoted { vec![part] } else { part.split_whitespace().collect() })
        .collect();
    if let Some(at) = words.windows(2).position(|pair| pair == ["--from", "agc"]) {
        words[at + 1] = REPOSITORY;
    }
    let variables: Vec<_> = words.iter().map_while(|word| word.split_once('=')).collect();
    let (mut program, arguments) = match &words[variables.len()..] {
        ["cd", inner] => {
            folder.push(inner);
            return (folder.is_dir(), String::new());
        }
        ["rm", file] => return (fs::remove_file(folder.join(file)).is_ok(), String::new()),
        ["agc", arguments @ ..] => (Command::new(env!("CARGO_BIN_EXE_served-agc")), arguments),
        ["cargo", arguments @ ..] => (scratch.command(), arguments),
        _ => panic!("`{command}` is not a command that a page may use"),
    };
    program.args(arguments.iter().filter(|word| **word != "-q")).current_dir(folder);
    printed_by(program.env_remove("AGC_FILTER").env_remove("AGC_BLESS").envs(variables), typed)
}

/// Both streams go to one file, which keeps their order as a terminal does.
fn printed_by(program: &mut Command, typed: &str) -> (bool, String) {
    let [mut input, mut output] = [(); 2].map(|()| tempfile::tempfile().unwrap());
    input.write_all(typed.as_bytes()).and_then(|()| input.rewind()).unwrap();
    program.stdin(input).stdout(output.try_clone().unwrap()).stderr(output.try_clone().unwrap());
    let succeeded = program.status().unwrap().success();
    let mut printed = String::new();
    output.rewind().and_then(|()| output.read_to_string(&mut printed)).unwrap();
    (succeeded, printed)
}
