//! The commands that one line of `main` gives a language.

use std::fs::{self, File};
use std::process::Command;

use serde_json::Value;

use super::UNRULY;

#[test]
fn each_command_has_the_exit_statuses_of_agc() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("cases")).unwrap();
    for (file, text) in [
        ("good.unruly", "a = 7; shy = 0;"),
        ("three.unruly", "import good; a = 3;"),
        ("status.unruly", "a = 3;"),
        ("bad.unruly", "a = b;"),
        ("broken.unruly", "a = ;"),
        ("fault.unruly", "a = 1; b = 13;"),
        ("input", "typed\n"),
        ("cases/one.unruly", "a = 0;"),
    ] {
        fs::write(folder.path().join(file), text).unwrap();
    }
    let run = |line: &str| {
        let input = File::open(folder.path().join("input")).unwrap();
        let output =
            Command::new(UNRULY).args(line.split_whitespace()).current_dir(&folder).stdin(input).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };
    for (line, status, printed) in [
        // The statement for the editor would panic at `shy`, if it ran.
        ("run good.unruly -- x", 0, "7 0 [\"x\"] typed\n"),
        ("status.unruly", 3, "3 []"),
        ("run three.unruly", 0, "3 7 0 "),
        ("run bad.unruly", 1, "error: there is no `b`\n --> bad.unruly:1:5"),
        ("run fault.unruly", 70, "1 error: bad luck"),
        ("run absent.unruly", 1, "absent.unruly"),
        ("run --fast good.unruly", 2, "--fast"),
        ("", 2, "Usage: unruly"),
        ("--help", 0, "explore"),
        ("check good.unruly", 0, ""),
        ("check broken.unruly", 1, "expected"),
        ("tree good.unruly --attr value", 0, "↑ value = 7"),
        ("explore good.unruly -o -", 0, "<!doctype html>"),
        ("test cases", 1, "has no expectation"),
        ("test cases --bless", 0, ""),
        ("test cases", 0, "1 passed"),
    ] {
        let found = run(line);
        assert!(found.0 == status && found.1.contains(printed), "{line}: {found:?}");
    }
    let (status, json) = run("check bad.unruly --format json");
    assert_eq!(
        (status, serde_json::from_str::<Value>(&json).unwrap()["diagnostics"][0]["column"].as_u64()),
        (1, Some(5))
    );
}
