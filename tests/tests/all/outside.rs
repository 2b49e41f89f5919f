//! The framework as a dependency of a crate outside the workspace.

use ag_tests::scratch::Scratch;

const MAIN: &str = r#"
mod binary;
mod calc;
mod classes;
mod flow;

fn main() {
    println!("{:?}", binary::evaluate("101.01").ok().map(|output| output.value));
    println!("{:?}", calc::evaluate("print x;").ok().map(|output| (output.code.len(), output.errors.len())));
    println!("{:?}", classes::evaluate("class A : B { x; } class B { y; } A.y;").ok().map(|output| output.errors));
    println!("{:?}", flow::evaluate("a = 0; a = 1; print a;").ok().map(|output| output.dead));
}
"#;

#[test]
fn specs_build_without_warnings_and_again_when_a_grammar_changes() {
    let scratch = Scratch::new(env!("CARGO_TARGET_TMPDIR"), "outside");
    let binary = include_str!("../../specs/binary.pest");
    scratch.write("src/main.rs", MAIN);
    scratch.write("src/binary.pest", binary);
    scratch.write("src/binary.rs", include_str!("../../specs/binary.rs"));
    scratch.write("src/calc.pest", include_str!("../../specs/calc.pest"));
    scratch.write("src/calc.rs", include_str!("../../specs/calc.rs"));
    scratch.write("src/classes.pest", include_str!("../../specs/classes.pest"));
    scratch.write("src/classes.rs", include_str!("../../specs/classes.rs"));
    scratch.write("src/flow.pest", include_str!("../../specs/flow.pest"));
    scratch.write("src/flow.rs", include_str!("../../specs/flow.rs"));
    let others = "Some((2, 1))\nSome([\"`x` is never used\"])\nSome([\"a = 0;\"])\n";
    assert_eq!(scratch.succeed(&["run"]), format!("Some(5.25)\n{others}"));

    // With the digits swapped, the text means 010.10.
    scratch.write("src/binary.pest", binary.replace('0', "_").replace('1', "0").replace('_', "1"));
    assert_eq!(scratch.succeed(&["run"]), format!("Some(2.5)\n{others}"));
}

const SLIPS: &str = r#"
use std::rc::Rc;

fn kept(run: impl Fn() -> usize + 'static) -> Rc<dyn Fn() -> usize> {
    Rc::new(run)
}

mod aspect {
    ag_macros::aspect! { word { let letters: usize = self.text.len(); let _shown: usize = letters + self.letters; } }
}

ag_macros::grammar! {
    syntax "list.pest";
    start List;
    aspects aspect;
    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }
    syn run: Rc<dyn Fn() -> usize> on List;
    syn twice: usize on List;

    list {
        let count: usize = items.len();
        self.twice = 2 * count;
        self.run = kept(move || self.count);
    }
}
"#;

/// These are faults only if rustc finds them so, and its words have to lead the way.
#[test]
fn rustc_says_what_to_write_for_a_bare_attribute_and_for_a_closure_that_escapes() {
    let scratch = Scratch::new(env!("CARGO_TARGET_TMPDIR"), "slips");
    scratch.write("src/list.pest", include_str!("../engine/list.pest"));
    scratch.write("src/lib.rs", SLIPS);
    let errors = String::from_utf8(scratch.cargo(&["check"]).stderr).unwrap();
    for advice in ["2 * self.count", "= self.letters + self.letters", "clone_them_into_variables_before_the_closure"] {
        assert!(errors.contains(advice), "{advice}\n{errors}");
    }
    let advised = "{ let count = self.count.clone(); kept(move || count) }";
    let mended = SLIPS.replace("2 * count", "2 * self.count").replace("= letters", "= self.letters");
    scratch.write("src/lib.rs", mended.replace("kept(move || self.count)", advised));
    scratch.succeed(&["check"]);
}
