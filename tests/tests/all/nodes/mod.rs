//! `agc nodes` and `agc new --grammar`. Each `NAME.nodes` is the proposal for `NAME.pest`.

use std::fs;
use std::path::{Path, PathBuf};

use ag_tests::golden::agc;
use ag_tests::random_grammar::Grammar;
use ag_tests::scratch::Scratch;

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
fn the_proposals_are_those_that_one_would_write() {
    for name in ["script", "ladder", "template"] {
        let expected = fs::read_to_string(format!("tests/all/nodes/{name}.nodes")).unwrap().replace("\r\n", "\n");
        assert_eq!(agc(&["nodes", &format!("tests/all/nodes/{name}.pest")], b"").stdout, expected);
    }
}

/// Writes the proposal into another folder than the grammar's, and has `agc spec` look at it there.
fn is_accepted(arguments: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let spec = folder.path().join("spec.rs");
    let written = agc(&[&["nodes", "-o", text(&spec)], arguments].concat(), b"");
    assert_eq!((written.status, written.stderr.as_str()), (0, ""), "{arguments:?}");
    let checked = agc(&["spec", text(&spec)], b"");
    assert_eq!((checked.status, checked.stderr.as_str()), (0, ""), "{arguments:?}");
}

fn grammars_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { grammars_under(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|extension| extension == "pest")).collect()
}

#[test]
fn each_of_our_own_grammars_gets_a_spec() {
    let grammars =
        ["../lang/src", "../assembler/src", "specs", "tests"].map(|folder| grammars_under(Path::new(folder)));
    let whole: Vec<_> = grammars.concat().into_iter().filter(|path| !path.ends_with("grammars/pairs.pest")).collect();
    assert!(whole.len() > 40);
    whole.iter().for_each(|path| is_accepted(&[text(path)]));
    is_accepted(&["tests/trees/grammars/lexical.pest", "tests/trees/grammars/pairs.pest"]);
}

#[test]
fn any_rule_of_a_random_grammar_can_be_the_start() {
    let folder = tempfile::tempdir().unwrap();
    let first = std::env::var("AGC_SEED").map_or(0, |seed| seed.parse().unwrap());
    for seed in first..first + 150 {
        let (grammar, file) = (Grammar::random(seed, true), folder.path().join(format!("{seed}.pest")));
        fs::write(&file, grammar.notation(false)).unwrap();
        let rules: Vec<_> = grammar.modifiers().collect();
        is_accepted(&[text(&file)]);
        is_accepted(&[text(&file), "--start", &rules[seed as usize % rules.len()].0]);
    }
}

#[test]
fn bad_input_gets_its_reason() {
    let folder = tempfile::tempdir().unwrap();
    let empty = folder.path().join("empty.pest");
    fs::write(&empty, "// nothing yet\n").unwrap();
    let (pasted, unjoined) = (folder.path().join("pasted.pest"), folder.path().join("unjoined.pest"));
    fs::write(&pasted, "a = { “x” }").unwrap();
    fs::write(&unjoined, "a = { \"x\" \"y\" }").unwrap();
    for (arguments, status, reason) in [
        (&["absent.pest"][..], 1, "absent.pest: cannot read"),
        (&[text(&empty)], 1, "has no rules"),
        (&[text(&pasted)], 1, "stray curly quote (U+201C) in the grammar"),
        (&[text(&unjoined)], 1, "`~`"),
        (&["tests/all/nodes/crlf.pest", "compile_fail/undefined.pest"], 1, "--> compile_fail/undefined.pest:1:10"),
        (&["tests/all/nodes/script.pest", "--start", "exp"], 2, "has no rule `exp`; did you mean `expr`?"),
        (&[text(&empty), "-o", text(&empty)], 2, "refusing to overwrite"),
    ] {
        let refused = agc(&[&["nodes"], arguments].concat(), b"");
        assert!(refused.status == status && refused.stdout.is_empty() && refused.stderr.contains(reason), "{refused}");
    }
    let project = folder.path().join("project");
    assert_eq!(agc(&["new", text(&project), "--from", "..", "--grammar", text(&empty)], b"").status, 1);
    assert!(!project.exists());
}

#[test]
fn a_project_starts_from_a_grammar_and_keeps_the_line_ends_that_it_asks_for() {
    let project = Scratch::vacant(env!("CARGO_TARGET_TMPDIR"), "lines");
    assert_eq!(agc(&["new", text(project.folder()), "--grammar", "tests/all/nodes/crlf.pest"], b"").stderr, "");
    let run = |text: &str| {
        project.write("input", text);
        let output = project.cargo(&["run", "--", "input"]);
        (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };
    assert_eq!(
        run("a\r\nb\r\n"),
        (0, "File.file 1:1\n│ names[0]: name \"a\" 1:1\n│ names[1]: name \"b\" 2:1\n".to_owned())
    );
    assert!(matches!(run(""), (0, printed) if printed.contains("warning: there is nothing here")));
    assert!(matches!(run("a\nb\n"), (1, printed) if printed.contains("expected a CRLF line break")));

    project.succeed(&["test"]);
    project.write("tests/cases/two.lines", "a\r\nb\r\n");
    assert!(!project.cargo(&["test"]).status.success());
    assert!(project.command().arg("test").env("AGC_BLESS", "1").output().unwrap().status.success());
    assert!(
        fs::read_to_string(project.folder().join("tests/cases/snapshots/two.lines.snap"))
            .unwrap()
            .contains("status: 0")
    );
}
