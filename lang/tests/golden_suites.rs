//! `agc test` and `agc completions`, as a user meets them.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// The status, and both streams together.
fn agc(from: impl AsRef<Path>, arguments: &[&str]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_agc")).current_dir(from).args(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn a_blessed_suite_passes_wherever_it_lies_and_after_a_crlf_checkout() {
    let root = folder(&[
        ("one/a.mini", "var x; read x; print x + 1;"),
        ("one/a.in", "41\n"),
        ("one/deep/-b.c", "#include \"b.h\"\n#include <c.h>\nint main(int n, char **v) { puts(v[0]); return f(N); }\n"),
        ("one/deep/-b.flags", "-I more -DN=0\n"),
        ("one/deep/b.h", "int f(int x) { return 1 / x; }\n"),
        ("one/deep/more/c.h", "#include <stdio.h>\n"),
    ]);
    let (status, report) = agc(&root, &["test", "one"]);
    assert!(status == 1 && report.starts_with("FAILED a.mini: has no expectation"), "{report}");
    assert!(report.contains("\n  +42\n") && report.contains("--bless") && !report.contains('\x1b'), "{report}");
    let blessed = "blessed a.mini\nblessed deep/-b.c\n0 passed, 0 failed, 2 blessed\n";
    assert_eq!(agc(&root, &["test", "one", "--bless"]), (0, blessed.into()));

    let moved = root.path().join("two words");
    fs::rename(root.path().join("one"), &moved).unwrap();
    let snapshot = fs::read_to_string(moved.join("deep/snapshots/-b.c.snap")).unwrap();
    assert!(snapshot.contains("status: 70\n--- stdout\n-b.c\n") && snapshot.contains("--> b.h:1:"), "{snapshot}");
    fs::write(moved.join("deep/snapshots/-b.c.snap"), snapshot.replace('\n', "\r\n")).unwrap();
    assert_eq!(agc(&root, &["test", "two words", "--jobs", "1"]), (0, "2 passed, 0 failed\n".into()));
    assert_eq!(agc(moved.join("deep"), &["test", "."]), (0, "1 passed, 0 failed\n".into()));

    fs::write(moved.join("a.in"), "1").unwrap();
    let (status, report) = agc(&moved, &["test", "."]);
    assert!(status == 1 && report.contains("\n  -42\n  +2\n"), "{report}");
    assert_eq!(agc(&moved, &["test", ".", "deep/"]), (0, "1 passed, 0 failed\n".into()));
}

#[test]
fn what_did_not_finish_or_contradicts_its_output_is_not_blessed() {
    let flood = "#include <stdio.h>\nint main(void) { for (;;) printf(\"%100000d\", 1); }";
    let root = folder(&[
        ("endless.mini", "while (1) {}"),
        ("flags.mini", "print 1;"),
        ("flags.flags", "--nonsense"),
        ("flood.c", flood),
        ("wrong.mini", "print 1;"),
        ("wrong.out", "2\n"),
    ]);
    let (status, report) = agc(&root, &["test", ".", "--bless", "--max-steps", "100000"]);
    assert_eq!(status, 1);
    for reason in ["still running after 100000 steps", "--nonsense", "more than 16 MiB", "its .out file", "4 failed"] {
        assert!(report.contains(reason), "{reason}: {report}");
    }
    assert!(!root.path().join("snapshots").exists());
}

#[test]
fn a_run_without_cases_fails() {
    let root = folder(&[("empty/notes.txt", ""), ("full/a.mini", "")]);
    let runs: [(&[&str], _); 3] =
        [(&["empty"], "has no cases"), (&["absent"], "cannot read"), (&["full", "b", "--bless"], "no case matches")];
    for (arguments, reason) in runs {
        let (status, report) = agc(&root, &[&["test"], arguments].concat());
        assert!(status == 1 && report.contains(reason), "{report}");
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let (status, script) = agc(".", &["completions", shell]);
        assert!(status == 0 && script.contains("bless"), "{shell}");
    }
    assert_eq!(agc(".", &["completions", "dos"]).0, 2);
}

#[test]
fn java_files_beside_other_cases_are_left_alone_until_one_has_an_expectation() {
    let java = "class A { public static void main(String[] a) { System.out.println(2); } }";
    let root = folder(&[("a.mini", "print 1;"), ("a.out", "1\n"), ("a.java", java), ("B.java", java)]);
    assert_eq!(agc(&root, &["test", ".", "--bless"]).1.matches(".java").count(), 0);
    assert_eq!(agc(&root, &["test", "."]), (0, "1 passed, 0 failed\n".into()));
    assert_eq!(agc(&root, &["test", ".", "B.java", "--bless"]).0, 0);
    assert!(agc(&root, &["test", "."]).1.ends_with("2 passed, 1 failed\n"));
}
