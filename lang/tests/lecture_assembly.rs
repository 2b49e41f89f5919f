//! AM and R16 text as the lectures print it, and as `agc list` writes it.

use ag_lang::cli::{self, Streams};

fn agc(command: &str, language: &str, text: &str) -> (String, String) {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    cli::run([command, "--lang", language, "-"], Streams::new(&mut text.as_bytes(), &mut output, &mut errors));
    (String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
}

#[test]
fn am_is_read_as_it_is_printed() {
    for (printed, plain) in [
        ("LOAD(0,1); LIT 3; ADD\nSTORE(0,1); JMP 0; the end", "LOAD(0,1)\nLIT 3\nADD\nSTORE(0,1)\nJMP 0"),
        ("1 : CALL(3,0,0);\n2 : JMP0;\n3 : STO(1,1); 4 : RET;", "CALL(3,0,0)\nJMP 0\nSTORE(1,1)\nRET"),
        ("PUSH ⟨R + 2⟩\nLOAD R, <FP - 1>", "PUSH <R+2>\nLOAD R,<FP-1>"),
        ("ADD; add\nRET ; back to 1 : 2\n; JMP 0", "ADD\nRET"),
    ] {
        assert_eq!(agc("list", "am", printed), (agc("list", "am", plain).0, String::new()), "{printed}");
    }
}

#[test]
fn a_comment_that_reads_as_instructions_stays_one_and_is_pointed_out() {
    for (language, text) in [("am", "LIT 1 ; LIT 2; ADD;"), ("am", "JMP 1; JMP 7"), ("r16", "lodi 1 2; wrt 1; brk")] {
        let (listing, errors) = agc("list", language, text);
        assert!(listing.lines().count() == 1 && errors.contains("reads as instructions"), "{text}: {listing}{errors}");
    }
}

#[test]
fn a_listing_of_r16_runs_as_its_program_does() {
    let large =
        "var a[3000]; function f(x) { return x; } a[1001] = 7; a[1002] = 8; print f(1); print a[1001] + a[1002];";
    for program in [include_str!("../examples/primes.mini"), large] {
        assert_eq!(agc("run", "r16", &agc("list", "mini", program).0), (agc("run", "mini", program).0, String::new()));
    }
    assert_eq!(agc("run", "r16", "0: lodi 1 7 // seven\n1 : wrt 1\n2: brk").0, "7\n");
    assert!(agc("run", "r16", "0: lodi 1 7\n2: brk").1.contains("this is address 1, not 2"));
}
