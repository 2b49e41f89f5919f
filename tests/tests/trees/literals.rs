//! A grammar without a rule for each construct: its keywords and signs pick the productions.

use crate::node;

ag_macros::grammar! {
    syntax "grammars/literals.pest";
    start Statement in statement;

    node Statement {
        evaluate in statement(value: Expr),
        if in statement("if", test: Expr, body: Statement),
        while in statement("while", test: Expr, body: Statement),
        return in statement("return", value: Expr?),
        pass in statement("pass"),
    }
    node Expr {
        number,
        add in sum(left: Expr, "+", right: Expr),
        sub in sum(left: Expr, "-", right: Expr),
        mul in product(left: Expr, "*", right: Expr),
        index in factor(array: Expr, "[", position: Expr),
    }
    operators sum { left add, sub; }
    operators product { right mul; }
    operators factor { postfix index; }

    syn tree: String on Statement, Expr;

    evaluate { self.tree = node("evaluate", [&value.tree]); }
    if { self.tree = node("if", [&test.tree, &body.tree]); }
    while { self.tree = node("while", [&test.tree, &body.tree]); }
    return { self.tree = node("return", value.tree); }
    pass | number { self.tree = self.text.to_owned(); }
    add { self.tree = node("+", [&left.tree, &right.tree]); }
    sub { self.tree = node("-", [&left.tree, &right.tree]); }
    mul { self.tree = node("*", [&left.tree, &right.tree]); }
    index { self.tree = node("at", [&array.tree, &position.tree]); }
}

#[test]
fn keywords_pick_alternatives() {
    let tree = |text| evaluate(text).unwrap().tree;
    assert_eq!(tree("if 1 while 2 return 3"), "(if 1 (while 2 (return 3)))");
    assert_eq!(["return", "pass", "4"].map(tree), ["(return)", "pass", "(evaluate 4)"]);
}

#[test]
fn literals_are_operators() {
    assert_eq!(
        evaluate("1 - 2 + (3 - 4) * 5[6][7]").unwrap().tree,
        "(evaluate (+ (- 1 2) (* (- 3 4) (at (at 5 6) 7))))"
    );
}
