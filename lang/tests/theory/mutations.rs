//! No damaged file makes a reader panic.

use fastrand::Rng;
use itertools::Itertools;

use crate::command::{Ended, agc, file, lecture, run, scan};

const PIECES: &str = "' \" “ ’ ( ) [ ] { } < > ⟨ | -> → ::= = : ; . ... # #x41 // /* %% %{ %prec %left \\ ε ₁ ⁰ é \u{0} \n \t 0 99999999999999999999 \
                      * + ^ $ / , v.0 A1 {2,} <<EOF>> print( [a-z] [:x:] BEGIN return";

fn survives(seed: u64, count: usize, texts: &[String], try_it: impl Fn(&str, &mut Rng) -> Ended) {
    let (mut rng, pieces, mut sound) = (Rng::with_seed(seed), PIECES.split(' ').collect_vec(), 0);
    for text in texts.iter().cycle().take(count) {
        let mut text = text.chars().collect_vec();
        for _ in 0..rng.usize(1..4) {
            let (start, other) = (rng.usize(..=text.len()), rng.usize(..=text.len()));
            let copied: String = text[other..].iter().take(rng.usize(..12)).collect();
            let with = rng.choice(["", &copied, pieces[other % pieces.len()], pieces[start % pieces.len()]]).unwrap();
            text.splice(start..(start + rng.usize(..3)).min(text.len()), with.chars());
        }
        let text = String::from_iter(text);
        let ended = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| try_it(&text, &mut rng)));
        let (status, _, errors) = ended.unwrap_or_else(|_| panic!("{text}"));
        assert!(status == 0 || errors.contains("error"), "{text}");
        sound += usize::from(status == 0);
    }
    assert!(sound > 0 && sound < count, "{sound}");
}

#[test]
fn grammars() {
    let texts = [
        "(1) E → E+T⁰ | TE' (1, 2)\nT → [0-3] | a | … | d  # x\nE' → <x> | λ",
        "a = b , \"c\" {d}. b = #x41 | 'x'..'z'.",
        "%left + -\n<e> ::= <e> + <e> %prec - | (x)*",
    ];
    let options = [
        "",
        "--transform lr1",
        "--show rounds,items,merges",
        "--show automaton",
        "--show parser",
        "--format svg",
        "--method ll -k 2",
        "--parse a+a --format svg",
    ];
    let texts = texts.map(String::from).into_iter().chain([file("grammars/calculator.y")]).collect_vec();
    survives(1, 600, &texts, |text, rng| run(text, &rng.choice(options).unwrap().split_whitespace().collect_vec()));
}

#[test]
fn equations() {
    for (name, word) in
        [("binary", "10.1"), ("calculator", "1+2nl"), ("postfix", "1-2"), ("declared", "a;a:=b"), ("not_strongly", "a")]
    {
        let options = ["", "--transform left-recursion", "--method ll1", "--show dependencies --format svg"];
        survives(2, 120, &[lecture(name)], |text, rng| {
            run(
                text,
                &["--parse", word].into_iter().chain(rng.choice(options).unwrap().split_whitespace()).collect_vec(),
            )
        });
    }
}

#[test]
fn scanners() {
    survives(3, 200, &[file("grammars/scanner.l")], |text, _| scan(text, "#if é(1..2) /* \"", &[]));
    survives(4, 500, &["d = [[:digit:]]\nA: {d}{1,3}|(a ε)\"b\"\n_B: \\u{20}{2,}|.".to_owned()], |text, _| {
        scan(text, "12 a", &["--trace"])
    });
}

#[test]
fn types_and_assembly() {
    survives(5, 300, &[file("lectures/typing.types")], |text, _| agc(&["types", "-"], text));
    for (language, text) in
        [("am", "1 : LIT3; PUSH ⟨R + 2⟩; STO(0,1);\nJMP 0 ; RET"), ("r16", "0: lodi 1 2 // x\n1 : wrt 1 ; brk")]
    {
        survives(6, 300, &[text.to_owned()], |text, _| agc(&["list", "--lang", language, "-"], text));
    }
}
