//! The golden suite of Mini.
//!
//! Snapshots record what `agc` says. Whether that is right is settled apart from it: each `.out` file was
//! worked out without the compiler, and comments mark the lines that errors and faults belong to.

use std::fs;
use std::path::Path;

use ag_tests::golden::{Case, agc, cases, suite};

const SUITE: &str = "suites/mini";
const LECTURE: &str = "suites/mini/lecture.mini";

fn named(prefix: &str) -> impl Iterator<Item = Case> {
    cases(SUITE, "mini").into_iter().filter(move |case| case.path.starts_with(&format!("{SUITE}/{prefix}")))
}

fn expected_output(case: &Case) -> Option<String> {
    fs::read_to_string(Path::new(&case.path).with_extension("out")).ok()
}

fn marked_lines(case: &Case, mark: &str) -> Vec<usize> {
    let source = fs::read_to_string(&case.path).unwrap();
    (1..).zip(source.lines()).filter(|(_, line)| line.ends_with(mark)).map(|(number, _)| number).collect()
}

fn reported_lines(stderr: &str) -> Vec<usize> {
    let places = stderr.lines().zip(stderr.lines().skip(1)).filter(|(title, _)| title.starts_with("error"));
    places.map(|(_, place)| place.split(':').nth(1).unwrap().parse().unwrap()).collect()
}

#[test]
fn runs_match_their_snapshots() {
    suite(SUITE, "mini", "run");
}

#[test]
fn assembly_matches_its_snapshots() {
    suite(SUITE, "mini", "compile");
}

#[test]
fn programs_print_what_was_worked_out_also_through_assembly_text() {
    let programs: Vec<_> = named("").filter_map(|case| Some((expected_output(&case)?, case))).collect();
    assert!(programs.len() >= 40);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    for (expected, case) in programs {
        let direct = case.agc("run");
        assert_eq!(direct.stdout, expected, "{}", case.path);
        let assembly = folder.join("compiled.r16");
        fs::write(&assembly, case.agc("compile").stdout).unwrap();
        let assembled = agc(&["run", assembly.to_str().unwrap()], &case.input());
        assert_eq!((assembled.status, assembled.stdout), (direct.status, expected), "{}", case.path);
    }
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
    for case in named("error_") {
        let checked = case.agc("check");
        assert_eq!(
            (checked.status, reported_lines(&checked.stderr)),
            (1, marked_lines(&case, "// error")),
            "{}",
            case.path
        );
    }
}

#[test]
fn faults_are_on_the_marked_lines() {
    for case in named("fault_") {
        let (run, marked) = (case.agc("run"), marked_lines(&case, "// fault"));
        assert_eq!(run.status, 70, "{}", case.path);
        assert!(marked.is_empty() || reported_lines(&run.stderr) == marked, "{}", case.path);
    }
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
