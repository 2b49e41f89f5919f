//! The golden suite of C, at both levels of optimisation.

mod flags;
mod folder;
mod grants;
mod linking;
mod pointers;
mod projects;

use ag_tests::expected::{assert_errors_as_marked, assert_faults_as_marked, assert_prints_expected};
use ag_tests::golden::{agc, cases, suite};

const LEVELS: [&str; 2] = ["-O0", "-O1"];

fn all_print_what_gcc_makes_them_print(folder: &str) {
    for case in cases(folder, "c") {
        LEVELS.into_iter().for_each(|level| assert_prints_expected(&case, &[level], "rcma"));
    }
}

/// The instructions of the last function, without labels and with `L` for their names.
fn instructions(level: &str, source: &str) -> String {
    let compiled = agc(&["compile", level, "--lang", "c", "-"], source.as_bytes());
    assert_eq!(compiled.stderr, "");
    let lines = compiled.stdout.rsplit(".function").next().unwrap().lines().skip(1).map(str::trim);
    let anonymous = |line: &str| line.split_once("label_").map_or(line.to_owned(), |(before, _)| format!("{before}L"));
    lines.filter(|line| !line.is_empty() && !line.ends_with(':')).map(anonymous).collect::<Vec<_>>().join("; ")
}

#[test]
fn programs_run() {
    all_print_what_gcc_makes_them_print("suites/c/runs");
}

#[test]
fn examples_run() {
    all_print_what_gcc_makes_them_print("../lang/examples");
}

#[test]
fn errors_are_on_the_marked_lines() {
    cases("suites/c/errors", "c").iter().for_each(assert_errors_as_marked);
    suite("suites/c/errors", "c");
}

#[test]
fn faults_are_on_the_marked_lines() {
    for case in cases("suites/c/faults", "c") {
        LEVELS.into_iter().for_each(|level| assert_faults_as_marked(&case, &[level]));
    }
    suite("suites/c/faults", "c");
}

#[test]
fn an_assignment_is_translated_as_in_the_lecture() {
    assert_eq!(
        instructions("-O0", "void f(void) { int x, y, z; x = y + z * 3; }"),
        "move R4 R2; move R5 R3; loadc R6 3; mul R5 R5 R6; add R4 R4 R5; move R1 R4; return"
    );
}

#[test]
fn a_loop_is_translated_as_in_the_lecture() {
    assert_eq!(
        instructions("-O0", "void f(void) { int a, b, c; while (a > 0) { c = c + 1; a = a - b; } }"),
        "move R4 R1; loadc R5 0; gr R4 R4 R5; jumpz R4 L; move R4 R3; loadc R5 1; add R4 R4 R5; move R3 R4; \
         move R4 R1; move R5 R2; sub R4 R4 R5; move R1 R4; jump L; return"
    );
}

#[test]
fn a_call_is_translated_as_in_the_lecture() {
    assert_eq!(
        instructions("-O0", "int g(int, int); int f(int x) { return g(x, 2); }"),
        "move R1 R-1; loadc R2 g; move R3 R1; loadc R4 2; move R-1 R3; move R-2 R4; saveloc R1 R1; mark; call R2; \
         restoreloc R1 R1; move R2 R0; move R0 R2; return; return"
    );
}

#[test]
fn a_dense_switch_is_a_table_and_a_sparse_one_a_tree() {
    let switch = |level, step: i32| {
        let cases: String = (0..64).map(|n| format!("case {}: return {n};", n * step)).collect();
        instructions(level, &format!("int f(int x) {{ switch (x) {{ {cases} }} return -1; }}"))
    };
    for level in LEVELS {
        assert_eq!(switch(level, 1).matches("jumpi").count(), 1);
        let tree = switch(level, 1000);
        assert!(!tree.contains("jumpi") && tree.contains("if.geq"), "{tree}");
    }
}

#[test]
fn only_a_variable_whose_address_is_taken_is_in_memory() {
    let code = instructions("-O1", "int f(int x) { x = 1; { int x = 2; int *p = &x; } return x; }");
    assert_eq!((code.matches("store").count(), code.matches("load ").count()), (1, 0), "{code}");
}

#[test]
fn main_gets_its_arguments_and_gives_the_exit_status() {
    let source =
        "int puts(const char *); int main(int argc, char **argv) { puts(argv[2]); return argc + !argv[argc]; }";
    for level in LEVELS {
        let run = agc(&["run", level, "--lang", "c", "-", "--", "one", "two"], source.as_bytes());
        assert_eq!((run.status, run.stdout.as_str()), (4, "two\n"));
    }
}

#[test]
fn an_undefined_function_stops_only_the_run() {
    let status = |command| agc(&[command, "--lang", "c", "-"], b"int f(void); int main(void) { return f(); }").status;
    assert_eq!(["check", "compile", "run"].map(status), [0, 0, 1]);
}

#[test]
fn no_node_of_the_spec_has_more_than_two_plans() {
    let summary = agc(&["spec", "../lang/src/languages/c/spec/mod.rs"], b"").stdout;
    let plans: Vec<u32> = summary.lines().filter_map(|line| line.split('|').nth(4)?.trim().parse().ok()).collect();
    assert!(plans.len() > 10 && plans.iter().all(|&count| count <= 2), "{summary}");
}
