//! BPS and AM, through the command line.

use std::fs;

use ag_lang::cli::{self, Streams};
use fastrand::Rng;

const SUITE: &str = "../tests/suites/bps";

/// Indermark's example, with its mixed case and no `;` after the procedure.
const FACTORIAL: &str = "in/out X; var E; proc F; if (1<x) then begin E:=E*X; X:=X-1; F() end
    begin E:=1; F(); X:=E; end.";

/// Worked out from the translation functions.
const FACTORIAL_CODE: &str = "1: CALL(17,0,1); 2: JMP 0; 3: LIT 1; 4: LOAD(2,1); 5: LT; 6: JFALSE 16; 7: LOAD(1,1); \
    8: LOAD(2,1); 9: MULT; 10: STORE(1,1); 11: LOAD(2,1); 12: LIT 1; 13: SUB; 14: STORE(2,1); 15: CALL(3,1,0); \
    16: RET; 17: LIT 1; 18: STORE(0,1); 19: CALL(3,0,0); 20: LOAD(0,1); 21: STORE(1,1); 22: RET";

/// The status, standard output and standard error of a command whose standard input is `text`.
fn agc(line: &str, text: &str) -> (u8, String, String) {
    let (mut input, mut output, mut errors) = (text.as_bytes(), Vec::new(), Vec::new());
    let status = cli::run(line.split_whitespace(), Streams::new(&mut input, &mut output, &mut errors));
    (status, String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
}

fn printed(line: &str, text: &str) -> String {
    let (status, output, errors) = agc(line, text);
    assert_eq!((status, errors.as_str()), (0, ""), "{text}");
    output
}

fn listing(flags: &str, text: &str) -> String {
    printed(&format!("list --lang bps - {flags}"), text).trim_end().replace('\n', "; ")
}

fn assert_fails(line: &str, text: &str, expected: u8, message: &str) {
    let (status, _, errors) = agc(line, text);
    assert!(status == expected && errors.contains(message), "{text}: {status}: {errors}");
}

#[test]
fn the_factorial_compiles_to_the_lectures_code() {
    assert_eq!(listing("", FACTORIAL), FACTORIAL_CODE);
    assert_eq!(printed("run examples/fac.bps -- 5", ""), "120\n");
    assert_eq!(printed("run --lang am - -- 5", &FACTORIAL_CODE.replace("; ", ";\n")), "120\n");
}

#[test]
fn the_trace_of_the_factorial_has_the_defined_states() {
    let (_, output, trace) = agc("run --lang bps - --trace -- 2", FACTORIAL);
    let states: Vec<_> = trace.lines().map(|line| &line[25..]).collect();
    assert_eq!((output.as_str(), states.len()), ("2\n", 28));
    let expected = [
        (0, "(1, ε, 0:0:0:2)"),
        (1, "(17, ε, 4:3:2:0:0:0:0:2)"),
        (4, "(3, ε, 3:2:20:4:3:2:1:0:0:0:2)"),
        (6, "(5, 1:2, 3:2:20:4:3:2:1:0:0:0:2)"),
        (17, "(3, ε, 6:2:16:3:2:20:4:3:2:2:0:0:0:1)"),
        (22, "(16, ε, 3:2:20:4:3:2:2:0:0:0:1)"),
        (27, "(0, ε, 0:0:0:2)"),
    ];
    expected.into_iter().for_each(|(step, state)| assert_eq!(states[step], state, "step {step}"));
}

#[test]
fn jumping_code_inherits_its_targets() {
    assert_eq!(
        listing("--jumping", "in/out x; while not x < 1 and x < 9 do x := 0."),
        "1: CALL(3,0,0); 2: JMP 0; 3: LOAD(1,1); 4: LIT 1; 5: LT; 6: JFALSE 8; 7: JMP 16; 8: LOAD(1,1); 9: LIT 9; \
         10: LT; 11: JFALSE 16; 12: JMP 13; 13: LIT 0; 14: STORE(1,1); 15: JMP 3; 16: RET"
    );
}

#[test]
fn the_suite_passes_also_through_assembly_text() {
    assert_eq!(printed(&format!("test {SUITE}"), ""), "9 passed, 0 failed\n");
    for path in fs::read_dir(SUITE).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_some_and(|extension| extension == "bps") {
            let read = |extension| fs::read_to_string(path.with_extension(extension)).unwrap();
            let assembly = printed("compile --jumping --lang bps -", &read("bps"));
            assert_eq!(printed(&format!("run --lang am - {}", read("flags")), &assembly), read("out"));
        }
    }
}

#[test]
fn all_errors_come_in_one_run() {
    let program = "in/out x; const c = 99999999999999999999; var v, V; proc p(var a); a := p;
        c := 1; x(); p(); p(1); p(c); p(y).";
    let (status, _, errors) = agc("check --lang bps -", program);
    let messages: Vec<_> = errors.lines().filter_map(|line| line.strip_prefix("error: ")).collect();
    let expected = [
        "this number is out of range",
        "`V` is declared twice",
        "`p` is a procedure, so it has no value",
        "`c` is a constant, so it cannot be assigned to",
        "`x` is a variable, so it cannot be called",
        "`p` is a procedure of 1 parameter, but this call passes 0",
        "a `var` parameter needs a variable",
        "a `var` parameter needs a variable",
        "`y` is not declared",
    ];
    assert_eq!((status, messages), (1, expected.to_vec()));
    let (_, _, errors) = agc("check --lang bps -", "in/out x;\nx := ;\nx := 1;\nx := * 2;\nx := 3.");
    assert_eq!(errors.matches("expected an expression").count(), 2, "{errors}");
}

#[test]
fn faults_have_status_70() {
    for (commands, message) in [
        ("x := 9223372036854775807 + x", "arithmetic overflow"),
        ("x := -9223372036854775808 / -x", "arithmetic overflow"),
        ("if x = 1 or 1 / 0 = 1 then x := 0", "division by zero"),
        ("proc p; p(); p()", "stack overflow"),
        ("proc p(a); p(a); p(1)", "stack overflow"),
        ("while x = 1 do begin end", "still running after 9999 steps"),
    ] {
        assert_fails(
            "run --lang bps - --memory 1K --max-steps 9999 -- 1",
            &format!("in/out x; {commands}."),
            70,
            message,
        );
    }
    for (code, message) in [
        ("ADD", "stack underflow"),
        ("RET", "stack underflow"),
        ("RET 9", "stack underflow"),
        ("LIT 1", "ran past"),
        ("JMP 9", "outside the code"),
        ("LIT 2\nNOT", "not a truth value"),
        ("LOAD(9223372036854775807,9223372036854775807)", "out-of-range"),
        ("CALL(1,0,9223372036854775807)", "stack overflow"),
        ("PUSH <-9223372036854775808>", "out-of-range"),
        ("LOAD SP,-9223372036854775808", "stack overflow"),
        ("PUSH 1\nRET", "mixes"),
    ] {
        assert_fails("run --lang am -", code, 70, message);
    }
}

#[test]
fn assembly_has_labels_and_is_checked() {
    assert_eq!(printed("run --lang am - -- 1", "call(p, 0, 0)\njmp 0\np: lit 7\nstore(1,1)\nret"), "7\n");
    for (code, message) in
        [("2: RET", "address 1, not 2"), ("CALL(1,2)", "no form"), ("POP 3", "no form"), ("JMP away", "not defined")]
    {
        assert_fails("check --lang am -", code, 1, message);
    }
}

#[test]
fn wrong_arguments_are_wrong_usage() {
    for (arguments, message) in [("", "takes 1 argument"), ("1 2", "but got 2"), ("five", "not a 64-bit integer")] {
        assert_fails(&format!("run examples/fac.bps -- {arguments}"), "", 2, message);
    }
}

#[test]
fn addresses_are_attributes() {
    assert!(printed("tree --lang bps - --attr entry", FACTORIAL).contains("17"));
}

/// A condition on `a`, `b` and `c`, and its value.
fn condition(rng: &mut Rng, values: [i64; 3], depth: u32) -> (String, bool) {
    if depth == 0 || rng.u8(..4) == 0 {
        let (variable, bound) = (rng.usize(..3), rng.i64(-2..3));
        let x = values[variable];
        let (relation, holds) = [
            ("<", x < bound),
            ("<=", x <= bound),
            (">", x > bound),
            (">=", x >= bound),
            ("=", x == bound),
            ("<>", x != bound),
        ][rng.usize(..6)];
        return (format!("{} {relation} {bound}", ["a", "b", "c"][variable]), holds);
    }
    let ((left, p), (right, q)) = (condition(rng, values, depth - 1), condition(rng, values, depth - 1));
    match rng.u8(..3) {
        0 => (format!("not {left}"), !p),
        1 => (format!("({left} and {right})"), p && q),
        _ => (format!("({left} or {right})"), p || q),
    }
}

/// A command that only adds to `sum`, and how much it adds. Each depth has a loop counter of its own.
fn command(rng: &mut Rng, values: [i64; 3], depth: u32) -> (String, i64) {
    if depth == 0 {
        let term = rng.i64(1..1000);
        return (format!("sum := sum + {term}"), term);
    }
    let (test, holds) = condition(rng, values, 3);
    let ((first, x), (second, y)) = (command(rng, values, depth - 1), command(rng, values, depth - 1));
    let (i, times) = (format!("i{depth}"), i64::from(holds));
    match rng.u8(..3) {
        0 => (format!("if {test} then {first} else {second}"), if holds { x } else { y }),
        1 => (format!("begin if {test} then {first}; {second} end"), times * x + y),
        _ => (
            format!("begin {i} := 0; while {i} < 2 and {test} do begin {first}; {i} := {i} + 1 end end"),
            2 * times * x,
        ),
    }
}

#[test]
fn strict_and_jumping_code_agree_with_a_model_on_both_machines() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let values @ [a, b, c] = [(); 3].map(|()| rng.i64(-2..3));
        let (body, sum) = command(&mut rng, values, 3);
        for (parameters, arguments) in [("", ""), ("a; var b, sum", "a, b, sum")] {
            let program = format!(
                "in/out a, b, c, sum; proc p({parameters}); var i1, i2, i3; proc q; {body}; q(); p({arguments})."
            );
            for flag in ["", "--jumping"] {
                let output = printed(&format!("run --lang bps - --max-steps 100000 {flag} -- {a} {b} {c} 0"), &program);
                assert_eq!(output, format!("{a}\n{b}\n{c}\n{sum}\n"), "seed {seed} {flag}: {program}");
            }
        }
    }
}
