//! The golden suite of Java. Its outputs and its marked lines are those of `javac` and `java`.

use std::fs;

use ag_tests::expected::{assert_errors_as_marked, assert_faults_as_marked, assert_prints_expected};
use ag_tests::golden::{Transcript, agc, cases, suite};

#[test]
fn programs_run() {
    cases("suites/java/runs", "java").iter().for_each(|case| assert_prints_expected(case, &[], "rcma"));
}

#[test]
fn errors_are_on_the_marked_lines() {
    suite("suites/java/errors", "java");
    cases("suites/java/errors", "java").iter().for_each(assert_errors_as_marked);
}

#[test]
fn faults_are_on_the_marked_lines() {
    suite("suites/java/faults", "java");
    cases("suites/java/faults", "java").iter().for_each(|case| assert_faults_as_marked(case, &[]));
}

/// The lines of a file that have this comment.
fn marked(path: &str, mark: &str) -> Vec<u64> {
    let source = fs::read_to_string(path).unwrap();
    (1..).zip(source.lines()).filter(|(_, line)| line.contains(mark)).map(|(number, _)| number).collect()
}

fn diagnostics(path: &str) -> Vec<serde_json::Value> {
    let report: serde_json::Value =
        serde_json::from_str(&agc(&["check", "--format", "json", path], b"").stdout).unwrap();
    report["diagnostics"].as_array().unwrap().clone()
}

#[test]
fn the_rest_of_java_is_refused_by_name() {
    suite("suites/java/unsupported", "java");
    for case in cases("suites/java/unsupported", "java") {
        let (found, line) = (diagnostics(&case.path), marked(&case.path, "// not supported")[0]);
        assert!(found.iter().all(|it| it["message"].as_str().unwrap().ends_with(" is not supported")), "{}", case.path);
        let is_there = |it: &serde_json::Value| (it["line"].as_u64()..=it["end_line"].as_u64()).contains(&Some(line));
        assert!(found.iter().any(is_there), "{}", case.path);
    }
}

#[test]
fn warnings_are_on_the_marked_lines_and_stop_nothing() {
    suite("suites/java/warnings", "java");
    for case in cases("suites/java/warnings", "java") {
        let lines: Vec<_> = diagnostics(&case.path).iter().filter_map(|it| it["line"].as_u64()).collect();
        assert_eq!((case.agc("run").status, lines), (0, marked(&case.path, "// warning")), "{}", case.path);
    }
}

#[test]
fn a_program_is_a_folder_or_its_files_in_any_order() {
    let (folder, expected) = ("programs/shapes", fs::read_to_string("programs/shapes.out").unwrap());
    let mut files: Vec<_> = cases(folder, "java").into_iter().map(|case| case.path).collect();
    let expected = Transcript { status: 0, stdout: expected.replace("\r\n", "\n"), stderr: String::new() };
    assert_eq!(agc(&["run", folder], b""), expected);
    assert_eq!(agc(&["run", folder, &files[0]], b""), expected);
    for _ in 0..files.len() {
        files.rotate_left(1);
        let files = files.iter().map(String::as_str);
        assert_eq!(agc(&Vec::from_iter(["run"].into_iter().chain(files.clone())), b""), expected);
        assert_eq!(agc(&Vec::from_iter(["check"].into_iter().chain(files)), b"").status, 0);
    }
}

fn run_files(files: &[(&str, &str)]) -> Transcript {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let mut run = agc(&["run", &folder.path().to_string_lossy(), "--", "one", "two"], b"");
    run.stderr = run.stderr.replace(&format!("{}/", folder.path().display()), "");
    run
}

const MAIN: &str =
    "class Main { public static void main(String[] a) {\n System.out.println(a[1] + new B().f(a.length)); } }";

#[test]
fn a_fault_names_its_file_and_its_callers() {
    let run = run_files(&[("A.java", MAIN), ("B.java", "class B {\n\n int f(int n) { return 1 / (n - 2); } }")]);
    assert_eq!(run.status, 70);
    assert!(run.stderr.ends_with("  in B.f at B.java:3\n  in Main.main at A.java:2\n"), "{}", run.stderr);
    let run = run_files(&[("A.java", MAIN), ("B.java", "class B { int f(int n) { return n; } }"), ("C.java", "")]);
    assert_eq!((run.status, run.stdout.as_str()), (0, "two2\n"));
}

#[test]
fn a_syntax_error_hides_none_in_another_file() {
    let run =
        run_files(&[("A.java", "class A { int }"), ("B.java", "\nclass B { long n; }"), ("C.java", "\n\nclass {}")]);
    let places: Vec<_> = run.stderr.lines().filter_map(|line| line.trim().strip_prefix("--> ")).collect();
    assert_eq!((run.status, places), (1, vec!["A.java:1:15", "B.java:2:11", "C.java:3:7"]));
}

#[test]
fn only_a_run_needs_a_main() {
    let outcome = |command| agc(&[command, "--lang", "java", "-"], b"class A {}");
    assert_eq!(["check", "compile", "run"].map(|command| outcome(command).status), [0, 0, 1]);
    assert!(outcome("run").stderr.contains("no class has a `public static void main(String[] args)`"));
}

#[test]
fn other_languages_take_one_file() {
    assert_eq!(agc(&["run", "a.mini", "b.mini"], b"").status, 2);
    assert_eq!(agc(&["run", "A.java", "5"], b"").status, 2);
    assert_eq!(agc(&["run", "specs"], b"").status, 1);
}

#[test]
fn sixty_nested_loops_are_checked_at_once() {
    let heads: String = (0..60).map(|n| format!("for (int i{n} = 0; i{n} < 1; i{n}++) ")).collect();
    let source = format!(
        "class A {{ public static void main(String[] a) {{ int x = 1; {heads} x += x; System.out.println(x); }} }}"
    );
    let run = agc(&["run", "--lang", "java", "-"], source.as_bytes());
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("2\n", ""));
}

#[test]
fn a_missing_semicolon_is_shown_on_its_own_line() {
    let run = run_files(&[("A.java", "class A { int a = 1 // one\n /* two */\n int b = a-->2\n int c = ; }")]);
    let places: Vec<_> = run.stderr.lines().filter_map(|line| line.trim().strip_prefix("--> ")).collect();
    assert_eq!(places, ["A.java:1:20", "A.java:3:15", "A.java:4:10"]);
}
