//! Seeded properties: no mutated input panics, and compiled Mini means what its manual says.

use ag_tests::fuzz::{Fuzzer, Input, Reach, exercise};
use ag_tests::golden::{Transcript, agc};
use ag_tests::random_mini::{generate, interpret};
use itertools::Itertools;

fn survives(target: &str, inputs: u64) {
    let fuzzer = Fuzzer::named(target).expect("a target");
    let reach = |seed| exercise(&fuzzer.input(seed)).unwrap_or_else(|_| panic!("`fuzz {target}` fails at seed {seed}"));
    let reaches = (0..inputs).map(reach).collect_vec();
    assert!(reaches.contains(&Reach::Accepted) && reaches.contains(&Reach::Refused), "the inputs lack variety");
}

#[test]
fn mutated_directives_never_panic() {
    survives("preprocessor", 300);
}

#[test]
fn mutated_c_never_panics() {
    survives("c", 100);
}

#[test]
fn mutated_mini_never_panics() {
    survives("mini", 300);
}

#[test]
fn mutated_assembly_never_panics_and_round_trips() {
    survives("assembler", 200);
}

#[test]
fn random_images_never_panic() {
    survives("loader", 1000);
}

#[test]
fn mutated_specs_never_panic() {
    survives("spec", 100);
}

#[test]
fn what_the_fuzzer_found_stays_fixed() {
    let findings = std::fs::read_dir("findings").unwrap().map(|entry| entry.unwrap().path()).collect_vec();
    assert!(!findings.is_empty());
    let failing = findings.iter().filter(|path| exercise(&Input::read(path).unwrap()).is_err()).collect_vec();
    assert!(failing.is_empty(), "{failing:#?}");
}

#[test]
fn random_mini_programs_agree_with_the_interpreter() {
    for seed in 0..200 {
        let program = generate(seed);
        let stdout = interpret(&program).iter().map(|number| format!("{number}\n")).collect();
        let compiled = agc(&["run", "--lang", "mini", "--max-steps", "100000000", "-"], program.to_string().as_bytes());
        assert_eq!(compiled, Transcript { status: 0, stdout, stderr: String::new() }, "seed {seed}:\n{program}");
    }
}

#[test]
fn random_mini_programs_run_out_of_registers() {
    let code = |seed| agc(&["compile", "--lang", "mini", "-"], generate(seed).to_string().as_bytes()).stdout;
    assert!((0..10).any(|seed| code(seed).contains("psh 15\n")));
}
