//! The golden suite of R-CMa assembly.

use ag_tests::golden::{agc, cases, suite, translations};

const RUNS: &str = "suites/rcma/runs";

#[test]
fn programs_run() {
    suite(RUNS, "rcma");
}

#[test]
fn programs_list() {
    translations(RUNS, "rcma", "list");
}

#[test]
fn faults_name_the_instruction_its_line_and_the_calls() {
    suite("suites/rcma/faults", "rcma");
}

#[test]
fn one_run_reports_every_error() {
    suite("suites/rcma/errors", "rcma");
}

#[test]
fn printed_text_assembles_to_the_same_program() {
    for case in cases(RUNS, "rcma") {
        let printed = case.agc("compile").stdout;
        assert_eq!(agc(&["list", "--lang", "rcma", "-"], printed.as_bytes()), case.agc("list"), "{}", case.path);
    }
}
