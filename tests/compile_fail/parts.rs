mod no_such_group {
    ag_macros::grammar! {
        syntax "signs.pest";
        start Sum;
        node Sum { sum(first: item, rest: Step*) }
        node Step { step in sum(item: item, sign: sign) }
    }
}

mod parallel_lists {
    ag_macros::grammar! {
        syntax "signs.pest";
        start Sum;
        node Sum { sum(items: item*, signs: sign*) }
    }
}

mod group_without_its_rule {
    ag_macros::grammar! {
        syntax "signs.pest";
        start Sum;
        node Sum { sum(first: item, rest: Step*) }
        node Step { round(sign: sign, item: item) }
    }
}

mod rule_in_a_table {
    ag_macros::grammar! {
        syntax "signs.pest";
        start Expr;
        node Expr { item, binary = sign(left: Expr, right: Expr) }
        operators sum { left sign; }
    }
}

mod misspelled_parts {
    ag_macros::grammar! {
        syntax "signs.pest";
        start A;
        node A { sum(first: item, rest: (sign: sign, item: item)*) }
        node B { sum(.., last: item) }
        node C { sum("+", last: item) }
        node D { self }
    }
}

mod one_rule_twice {
    ag_macros::grammar! {
        syntax "signs.pest";
        start A;
        node A { item }
        node B { item }
    }
}

mod one_rule_twice_in_a_node {
    ag_macros::grammar! {
        syntax "signs.pest";
        start A;
        node A { item, other = item }
    }
}

mod impossible_text {
    ag_macros::grammar! {
        syntax "signs.pest";
        start Expr;
        node Expr { item, sign(left: Expr, right: Expr) }
        operators sum { left sign; left sign("x"); }
    }
}

mod forgotten_text {
    ag_macros::grammar! {
        syntax "signs.pest";
        start Expr;
        node Expr { item, sign(left: Expr, right: Expr) }
        operators sum { left sign("+"); left sign("*"); }
    }
}

mod clashing_entries {
    ag_macros::grammar! {
        syntax "signs.pest";
        start Expr;
        node Expr { item, a = sign(left: Expr, right: Expr), b = sign(left: Expr, right: Expr), c = sign(operand: Expr) }
        operators sum { left a, a("+"), b; left b("+"); postfix c; }
    }
}

fn main() {}
