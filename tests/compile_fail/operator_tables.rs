mod unlisted {
    ag_macros::grammar! {
        syntax "sum.pest";
        start Expr;
        node Expr { number, add(left: Expr, right: Expr), sub(left: Expr, right: Expr) }
        operators expr { left add; }
    }
}

mod twice {
    ag_macros::grammar! {
        syntax "sum.pest";
        start Expr;
        node Expr { number, add(left: Expr, right: Expr), sub(left: Expr, right: Expr) }
        operators expr { left add, sub; right add; }
    }
}

mod wrong_fixity {
    ag_macros::grammar! {
        syntax "sum.pest";
        start Expr;
        node Expr { number, add(left: Expr, right: Expr), sub(left: Expr, right: Expr) }
        operators expr { left add; prefix sub; }
    }
}

mod no_operands {
    ag_macros::grammar! {
        syntax "sum.pest";
        start Expr;
        node Expr { number, add(left: Expr, right: Expr), sub(left: Expr, right: Expr) }
        operators expr { left add, sub; postfix number; }
    }
}

mod unknown {
    ag_macros::grammar! {
        syntax "sum.pest";
        start Expr;
        node Expr { number, add(left: Expr, right: Expr), sub(left: Expr, right: Expr) }
        operators expr { left add, sub, mul; }
    }
}

fn main() {}
