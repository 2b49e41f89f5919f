//! The golden suite of R16 assembly.

use ag_tests::golden::{agc, cases, suite, translations};

const RUNS: &str = "suites/r16/runs";

#[test]
fn programs_run() {
    suite(RUNS, "r16");
}

#[test]
fn programs_list() {
    translations(RUNS, "r16", "list");
}

#[test]
fn faults_name_the_instruction_and_its_line() {
    suite("suites/r16/faults", "r16");
}

#[test]
fn one_run_reports_every_error() {
    suite("suites/r16/errors", "r16");
}

#[test]
fn printed_text_assembles_to_the_same_program() {
    for case in cases(RUNS, "r16") {
        let printed = case.agc("compile").stdout;
        assert_eq!(agc(&["list", "--lang", "r16", "-"], printed.as_bytes()), case.agc("list"), "{}", case.path);
    }
}
