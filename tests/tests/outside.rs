//! The framework as a dependency of a crate outside the workspace.

use ag_tests::scratch::Scratch;

const MAIN: &str = r#"
mod binary;
mod calc;

fn main() {
    println!("{:?}", binary::evaluate("101.01").ok().map(|output| output.value));
    println!("{:?}", calc::evaluate("print x;").ok().map(|output| (output.code.len(), output.errors.len())));
}
"#;

#[test]
fn specs_build_without_warnings_and_again_when_a_grammar_changes() {
    let scratch = Scratch::new(env!("CARGO_TARGET_TMPDIR"), "outside");
    let binary = include_str!("../specs/binary.pest");
    scratch.write("src/main.rs", MAIN);
    scratch.write("src/binary.pest", binary);
    scratch.write("src/binary.rs", include_str!("../specs/binary.rs"));
    scratch.write("src/calc.pest", include_str!("../specs/calc.pest"));
    scratch.write("src/calc.rs", include_str!("../specs/calc.rs"));
    assert_eq!(scratch.succeed(&["run"]), "Some(5.25)\nSome((2, 1))\n");

    // With the digits swapped, the text means 010.10.
    scratch.write("src/binary.pest", binary.replace('0', "_").replace('1', "0").replace('_', "1"));
    assert_eq!(scratch.succeed(&["run"]), "Some(2.5)\nSome((2, 1))\n");
}
