//! Trees far deeper than a test thread's stack, in two visits.

use ag_core::{Rope, code};

const TERMS: usize = 200_000;

ag_macros::grammar! {
    syntax "depth.pest";
    start Expr;

    node Expr { one, nest(rest: Expr), left(a: Expr, b: Expr), right(a: Expr, b: Expr) }
    operators expr { left left; right right; }

    collect size: usize on Expr with 0, |a, b| a + b;
    broadcast offset: usize on Expr;
    collect code: Rope<usize> on Expr;

    one { self.size = 1; self.code = code![self.offset]; }
    nest {
        rest.offset = self.offset + 1;
        self.size += 1;
        self.code = code![self.offset, rest.code];
    }
    left | right {
        a.offset = self.offset + b.size;
        self.code = code![b.code, a.code];
    }
}

fn assert_counts_up(text: &str, terms: usize) {
    let arena = cst::Arena::new();
    let output = cst::parse(&arena, text).unwrap().evaluate(cst::Inputs { offset: 0 });
    assert_eq!(output.size, terms);
    assert!(output.code.iter().copied().eq(0..terms));
}

#[test]
fn left_nested() {
    assert_counts_up(&["1"].repeat(TERMS).join("+"), TERMS);
}

#[test]
fn right_nested() {
    assert_counts_up(&["1"].repeat(TERMS).join("^"), TERMS);
}

#[test]
fn through_a_right_recursive_rule() {
    assert_counts_up(&("&".repeat(TERMS - 1) + "1"), TERMS);
}

#[test]
fn through_brackets() {
    assert_counts_up(&("1+(".repeat(TERMS - 1) + "1" + &")".repeat(TERMS - 1)), TERMS);
}

#[test]
fn nesting_beyond_the_limit_is_an_error() {
    let errors = cst::parse(&cst::Arena::new(), &"(".repeat(2 * TERMS)).err().unwrap();
    assert_eq!(
        errors.iter().map(|error| error.message.as_str()).collect::<Vec<_>>(),
        ["this is nested too deeply: the limit is 250000 rules"]
    );
}
