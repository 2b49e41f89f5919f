//! Levels by text, one rule in two fixities, and operators that do not associate.

use crate::{errors, node};

ag_macros::grammar! {
    syntax "grammars/operators.pest";
    start Expr;

    node Expr {
        atom,
        binary = symbol(left: Expr, operator: symbol, right: Expr),
        power = symbol(base: Expr, exponent: Expr),
        word(left: Expr, operator: word, right: Expr),
        sub = minus(left: Expr, right: Expr),
        neg = minus(operand: Expr),
        before = step(operand: Expr),
        after = step(operand: Expr),
    }
    operators expr {
        left word("or");
        nonassoc binary("<", "=="), word("not in");
        left binary("+"), sub;
        left binary("*", "/");
        prefix neg, before;
        right power("^");
        postfix after;
    }

    syn tree: String on Expr;

    atom { self.tree = self.text.to_owned(); }
    binary | word { self.tree = node(operator.text, [&left.tree, &right.tree]); }
    power { self.tree = node("power", [&base.tree, &exponent.tree]); }
    sub { self.tree = node("sub", [&left.tree, &right.tree]); }
    neg { self.tree = node("neg", [&operand.tree]); }
    before { self.tree = node("before", [&operand.tree]); }
    after { self.tree = node("after", [&operand.tree]); }
}

fn tree(text: &str) -> String {
    evaluate(text).unwrap().tree
}

#[test]
fn the_text_chooses_the_level_and_the_production() {
    assert_eq!(tree("1 + 2 * 3 / 4 ^ 5 ^ 6"), "(+ 1 (/ (* 2 3) (power 4 (power 5 6))))");
    assert_eq!(tree("1 OR 2 not   IN 3 + 4"), "(OR 1 (not   IN 2 (+ 3 4)))");
}

#[test]
fn a_text_without_a_level_is_a_syntax_error() {
    assert_eq!(errors("1 <*> 2", evaluate), ["[<*>] `<*>` is not an operator that can stand after an operand"]);
}

#[test]
fn the_place_chooses_the_fixity() {
    assert_eq!(tree("- 1 - - 2"), "(sub (neg 1) (neg 2))");
    assert_eq!(tree("! 1 ! - 2"), "(sub (before (after 1)) 2)");
}

#[test]
fn operators_that_do_not_associate_do_not_chain() {
    assert_eq!(tree("1 < 2 + 3 or (4 == 5) < 6"), "(or (< 1 (+ 2 3)) (< (== 4 5) 6))");
    assert_eq!(
        errors("1 < 2 + 3 == 4 or (5 < 6 not in 7)", evaluate),
        [
            "[==] `==` cannot follow `<`, because they do not associate",
            "[not in] `not in` cannot follow `<`, because they do not associate"
        ]
    );
}
