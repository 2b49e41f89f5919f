//! The golden harness as a library, and our own suites under `agc test`.

use std::collections::HashSet;
use std::fs;

use ag_core::Style;
use ag_core::golden::{Case, Outcome, Suite};
use ag_tests::golden::agc;
use itertools::iproduct;

#[test]
fn our_suites_and_examples_pass() {
    for folder in ["suites", "../lang/examples"] {
        let run = agc(&["test", folder], b"");
        assert_eq!(run.status, 0, "{run}");
    }
}

#[test]
fn no_two_outcomes_are_stored_alike_even_after_an_editor_has_tidied_them() {
    let pieces: [&[u8]; 11] =
        [b"", b"a", b" ", b"\n", b"\r", b"\xff", b"\\xff", b"\\ \"a\"", b"--- stderr\n", b"\xc2\x85", b"\x85"];
    let outputs: HashSet<_> = iproduct!(pieces, pieces, pieces).map(|(a, b, c)| [a, b, c].concat()).collect();
    let mut seen = HashSet::new();
    for (stdout, stderr) in iproduct!(&outputs, pieces) {
        let text = Outcome::new(0, &**stdout, stderr).to_string();
        let tidied: String = text.trim().lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
        assert_eq!(tidied, text);
        assert!(seen.insert(text), "{tidied}");
    }
}

#[test]
fn a_panic_fails_its_case_alone_and_reports_are_in_order() {
    let folder = tempfile::tempdir().unwrap();
    ["a", "b", "c"].iter().for_each(|name| fs::write(folder.path().join(format!("{name}.x")), name).unwrap());
    let mut suite = Suite::new(folder.path(), ["x"]);
    (suite.bless, suite.jobs) = (true, 3.try_into().unwrap());
    let run = |case: &Case| if case.text() == "b" { panic!("oh no") } else { Outcome::new(0, case.text(), "") };
    assert_eq!(
        suite.run(run).unwrap().render(Style::Plain),
        "blessed a.x\nFAILED b.x: panicked: oh no\nblessed c.x\n0 passed, 1 failed, 2 blessed\n"
    );

    suite.bless = false;
    let coloured = suite.run(|_| Outcome::new(0, "a", "")).unwrap().render(Style::Coloured);
    assert!(coloured.contains("\x1b[31m-\\ \"c\"\x1b[0m") && coloured.ends_with("1 passed, 2 failed\n"), "{coloured}");
}
