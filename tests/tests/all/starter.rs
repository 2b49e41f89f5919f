//! `agc new`.

use std::fs;
use std::path::Path;
use std::process::Command;

use ag_tests::golden::{Transcript, agc};
use ag_tests::scratch::Scratch;

fn new(folder: &Path, from: &str) -> Transcript {
    agc(&["new", folder.to_str().unwrap(), "--from", from], b"")
}

/// The project lies under our own target folder, and so inside another workspace.
fn project(name: &str) -> Scratch {
    let scratch = Scratch::vacant(env!("CARGO_TARGET_TMPDIR"), name);
    let made = new(scratch.folder(), "..");
    assert_eq!(made.status, 0, "{made}");
    scratch
}

/// Runs a line of the shell, `[VARIABLE=VALUE] cargo …`, and gives whether it succeeded and all that it printed.
fn shell(project: &Scratch, line: &str) -> (bool, String) {
    let (variables, arguments) = line.split_once("cargo ").expect("a cargo command");
    let output = (project.command().args(arguments.split(' ').filter(|word| *word != "-q")))
        .envs(variables.split_whitespace().filter_map(|variable| variable.split_once('=')))
        .output()
        .unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let warned = printed.lines().any(|line| line.starts_with("warning") && !line.contains("hides an earlier"));
    assert!(!warned, "only the language itself may warn: {line}\n{printed}");
    (output.status.success(), printed)
}

#[test]
fn a_new_project_passes_its_tests_and_blesses_new_ones() {
    let project = project("my-language");
    let expect = |line: &str, succeeds: bool, text: &str| {
        let (succeeded, printed) = shell(&project, line);
        assert!(succeeded == succeeds && printed.contains(text), "{line}\n{printed}");
    };
    expect("cargo test", true, "1 passed");
    expect("cargo run -- tests/cases/arithmetic.my-language", true, "42\n-5\n");
    project.write("tests/cases/new.my-language", "let a = 1; let a = 7; print a;");
    expect("cargo run -- tests/cases/new.my-language", true, "7\nwarning: this hides an earlier `a`\n");
    expect("cargo run -- check tests/cases/mistakes.my-language --format json", false, "\"line\": 3");
    expect("cargo test", false, "FAILED new.my-language: has no expectation");
    expect("AGC_FILTER=mistakes cargo test", true, "1 passed");
    expect("AGC_BLESS=1 cargo test", true, "1 passed");
    let blessed = fs::read_to_string(project.folder().join("tests/cases/snapshots/new.my-language.snap")).unwrap();
    assert!(blessed.contains("status: 0\n--- stdout\n7\n--- stderr\nwarning: this hides"), "{blessed}");
    expect("cargo test", true, "1 passed");
    expect("cargo run -- test tests/cases", true, "3 passed");
}

#[test]
fn refusals_leave_nothing_behind() {
    let root = tempfile::tempdir().unwrap();
    fs::create_dir(root.path().join("full")).unwrap();
    fs::write(root.path().join("full/.notes"), "mine").unwrap();
    let no_repository = format!("file://{}", root.path().display());
    for (name, from, reason) in [
        ("full", "..", "has files in it"),
        ("full/.notes/x", "..", "cannot create"),
        ("9lives", "..", "not a valid name"),
        ("two words", "..", "not a valid name"),
        ("ag_core", "..", "reserved"),
        ("x", ".", "is not the agc repository"),
        ("x", "absent", "neither a folder nor a git URL"),
        ("x", &no_repository, "cannot clone"),
    ] {
        let refused = new(&root.path().join(name), from);
        assert!(refused.status != 0 && refused.stderr.contains(reason), "{name} {from}: {refused}");
    }
    let count = |folder: &Path| fs::read_dir(folder).unwrap().count();
    assert_eq!((count(root.path()), count(&root.path().join("full"))), (1, 1));
}

#[test]
fn a_git_url_gives_git_dependencies_and_an_empty_folder_is_filled() {
    let root = tempfile::tempdir().unwrap();
    let (repository, folder) = (root.path().join("agc"), root.path().join("tiny"));
    for package in ["ag-core", "ag-macros", "assembler", "vm"] {
        fs::create_dir_all(repository.join(package)).unwrap();
        fs::copy(format!("../{package}/Cargo.toml"), repository.join(package).join("Cargo.toml")).unwrap();
    }
    for line in ["init", "add .", "-c user.name=test -c user.email=test@example.org commit --no-gpg-sign -m test"] {
        assert!(Command::new("git").args(line.split(' ')).current_dir(&repository).output().unwrap().status.success());
    }
    fs::create_dir(&folder).unwrap();
    let url = format!("file://{}", repository.display());
    assert_eq!(new(&folder, &url).stderr, "");
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
    assert_eq!(manifest.matches(&format!(" = {{ git = {url:?} }}\n")).count(), 4, "{manifest}");
}
