//! The golden suite of Mini.

use ag_tests::expected::{assert_errors_as_marked, assert_faults_as_marked, assert_prints_expected};
use ag_tests::golden::{Case, agc, cases, suite, translations};

const SUITE: &str = "suites/mini";
const LECTURE: &str = "suites/mini/lecture.mini";

fn named(prefix: &str) -> impl Iterator<Item = Case> {
    cases(SUITE, "mini").into_iter().filter(move |case| case.path.starts_with(&format!("{SUITE}/{prefix}")))
}

#[test]
fn runs_match_their_snapshots() {
    suite(SUITE, "mini");
}

#[test]
fn assembly_matches_its_snapshots() {
    translations(SUITE, "mini", "compile");
}

#[test]
fn programs_print_what_was_worked_out_also_through_assembly_text() {
    let programs: Vec<_> = named("").filter(|case| !case.path.contains("/error_")).collect();
    assert!(programs.len() >= 40);
    programs.iter().for_each(|case| assert_prints_expected(case, &[], "r16"));
}

#[test]
fn programs_leave_the_stack_as_they_found_it() {
    let state = |source: &str, input: &[u8]| {
        let stdout = agc(&["run", "--state", source], input).stdout;
        stdout.lines().last().unwrap().split_once(", ").unwrap().1.to_owned()
    };
    for name in ["call_statements", "deep_calls", "deep_arrays", "deep_logic", "for_calls", "returns"] {
        assert_eq!(state(&format!("{SUITE}/{name}.mini"), b""), "sp=1001, fp=0", "{name}");
    }
}

#[test]
fn errors_are_on_the_marked_lines() {
    named("error_").for_each(|case| assert_errors_as_marked(&case));
}

#[test]
fn faults_are_on_the_marked_lines() {
    named("fault_").for_each(|case| assert_faults_as_marked(&case, &[]));
}

#[test]
fn the_lecture_example_compiles_lists_and_ends_as_printed() {
    let joined = |command| {
        agc(&[command, LECTURE], b"").stdout.lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("; ")
    };
    assert_eq!(
        joined("compile"),
        "jmp label_0; .global a 0; .global b 1; .function f; .local rtn -4; .local x -3; .local y -2; mks 0; \
         lodf 1 rtn; lodf 2 x; lod 2 2; lodf 3 y; lod 3 3; mul 2 3; subi 2 1; sto 2 1; rtn 2; rtn 2; .end f; \
         .label label_0; lodi 1 2; stoi 1 a; lodi 1 4; stoi 1 b; psh 0; lodi 2 a; lod 2 2; psh 2; lodi 2 b; \
         lod 2 2; psh 2; clli f; pop 1; wrt 1; brk"
    );
    assert_eq!(
        joined("list"),
        "0: jmp 12; 1: mks 0; 2: lodf 1 -4; 3: lodf 2 -3; 4: lod 2 2; 5: lodf 3 -2; 6: lod 3 3; 7: mul 2 3; \
         8: subi 2 1; 9: sto 2 1; 10: rtn 2; 11: rtn 2; 12: lodi 1 2; 13: stoi 1 0; 14: lodi 1 4; 15: stoi 1 1; \
         16: psh 0; 17: lodi 2 0; 18: lod 2 2; 19: psh 2; 20: lodi 2 1; 21: lod 2 2; 22: psh 2; 23: clli 1; \
         24: pop 1; 25: wrt 1; 26: brk"
    );
    assert_eq!(agc(&["run", "--state", LECTURE], b"").stdout, "7\npc=27, sp=1001, fp=0\n");
}

#[test]
fn the_examples_give_the_known_results() {
    let numbers = |name: &str| -> Vec<i32> {
        agc(&["run", &format!("../lang/examples/{name}.mini")], b"")
            .stdout
            .lines()
            .map(|line| line.parse().unwrap())
            .collect()
    };
    let primes: Vec<_> = (2..100).filter(|n| (2..*n).all(|divisor| n % divisor != 0)).collect();
    assert_eq!(numbers("primes"), primes);
    assert_eq!(numbers("queens"), [92]);
    assert_eq!(numbers("quicksort"), [1, 5, 19, 36, 42, 44, 49, 49, 63, 72, 83, 89]);
}

#[test]
fn a_sum_of_200_000_terms_runs() {
    let program = format!("var x; x = 1; print {};", vec!["x"; 200_000].join(" + "));
    assert_eq!(agc(&["run", "--lang", "mini", "-"], program.as_bytes()).stdout, "200000\n");
}
