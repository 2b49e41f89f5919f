//! Operator tables: grouping, an operator's own children, and spans.

ag_macros::grammar! {
    syntax "operators.pest";
    start Expr;

    node Expr {
        atom,
        choice(condition: Expr, then: Expr, otherwise: Expr),
        sub(left: Expr, right: Expr),
        pow(left: Expr, right: Expr),
        neg(operand: Expr),
        cast(target: atom, operand: Expr),
        call(callee: Expr, arguments: Expr*),
        bang(operand: Expr),
    }
    operators expr { right choice; left sub; prefix neg, cast; right pow; postfix call, bang; }

    syn tree: String on Expr;
    collect texts: Vec<String> on Expr;

    atom { self.tree = self.text.to_owned(); }
    choice { self.tree = format!("(? {} {} {})", condition.tree, then.tree, otherwise.tree); }
    sub { self.tree = format!("(- {} {})", left.tree, right.tree); }
    pow { self.tree = format!("(^ {} {})", left.tree, right.tree); }
    neg { self.tree = format!("(- {})", operand.tree); }
    cast { self.tree = format!("(as {} {})", target.text, operand.tree); }
    call { self.tree = format!("({} [{}])", callee.tree, arguments.tree.cloned().collect::<Vec<_>>().join(" ")); }
    bang { self.tree = format!("(! {})", operand.tree); }
    choice | sub | pow | neg | cast | call | bang { self.texts += vec![self.text.to_owned()]; }
}

#[test]
fn operators_group_by_level_and_fixity() {
    for (text, tree) in [
        ("a-b-c", "(- (- a b) c)"),
        ("a^b^c", "(^ a (^ b c))"),
        ("a-(b-c)", "(- a (- b c))"),
        ("-a^b!-c", "(- (- (^ a (! b))) c)"),
        ("a^-b^c", "(^ a (- (^ b c)))"),
        ("--a!!", "(- (- (! (! a))))"),
        ("a?b?c:d:e?f:g", "(? a (? b c d) (? e f g))"),
        ("<t>f[a-b,c][]", "(as t ((f [(- a b) c]) []))"),
        ("(((a)))", "a"),
    ] {
        assert_eq!(evaluate(text).unwrap().tree, tree, "{text}");
    }
}

#[test]
fn an_operator_covers_the_brackets_of_its_operands_but_not_its_own() {
    let texts = |text| evaluate(text).unwrap().texts;
    assert_eq!(texts(" (a - b) ^ ( c ) "), ["a - b", "(a - b) ^ ( c )"]);
    assert_eq!(
        texts("a - /*x*/ ((b)) ! /*y*/ - c /*z*/"),
        ["((b)) !", "a - /*x*/ ((b)) !", "a - /*x*/ ((b)) ! /*y*/ - c"]
    );
    assert_eq!(texts("( - ( a ) /*x*/ )  - b"), ["- ( a )", "( - ( a ) /*x*/ )  - b"]);
    assert_eq!(texts("a ? b :  (c) ^ (d)  - e"), ["(c) ^ (d)", "(c) ^ (d)  - e", "a ? b :  (c) ^ (d)  - e"]);
}
