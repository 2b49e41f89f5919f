#[path = "aspects/mistyped.rs"]
mod mistyped;

ag_macros::grammar! {
    syntax "sum.pest";
    start Expr;
    node Expr { number, add(left: Expr, right: Expr), sub(left: Expr, right: Expr) }
    operators expr { left add, sub; }
    aspects mistyped;
}

fn main() {}
