//! The example specs.

#[path = "../../specs/binary.rs"]
mod binary;
#[path = "../../specs/calc.rs"]
mod calc;
#[path = "../../specs/declared.rs"]
mod declared;
#[path = "../../specs/numbering.rs"]
mod numbering;
#[path = "../../specs/orders.rs"]
mod orders;
#[path = "../../specs/repmin.rs"]
mod repmin;

#[test]
fn binary_fractions() {
    for (text, value) in [("101.01", 5.25), ("0", 0.0), ("1101", 13.0), ("0.111", 0.875)] {
        assert_eq!(binary::evaluate(text).unwrap().value, value, "{text}");
    }
    assert!(binary::evaluate("1.").is_err());
}

#[test]
fn calculator() {
    let output = calc::evaluate("let x = 2; print x * -3;").unwrap();
    assert_eq!(output.code, ["loadc R1 2", "move R2 R1", "loadc R3 3", "neg R3 R3", "mul R2 R2 R3", "print R2"]);
    assert!(output.errors.is_empty());
    assert_eq!(calc::evaluate("let x = x; print y;").unwrap().errors, ["`x` is not declared", "`y` is not declared"]);
}

#[test]
fn repmin() {
    assert_eq!(repmin::evaluate("((30 4) (7 (2 9)))").unwrap().result, "((2 2) (2 (2 2)))");
    assert_eq!(repmin::evaluate("5").unwrap().result, "5");
}

#[test]
fn leaf_numbering() {
    let leaves = numbering::evaluate("((a b) (c (d e)))").unwrap().leaves;
    assert_eq!(leaves, (1..).zip(["a", "b", "c", "d", "e"].map(String::from)).collect::<Vec<_>>());
}

#[test]
fn declared_before_use() {
    let text = "use a; var a; { use a; var a; var b; } use b; var a;";
    let errors = declared::evaluate(text).unwrap().errors;
    let found: Vec<_> = errors.iter().map(|error| (error.span.start(), error.message.as_str())).collect();
    assert_eq!(found, [(4, "`a` is not declared"), (43, "`b` is not declared"), (50, "`a` is declared twice")]);
}

#[test]
fn two_visit_orders() {
    assert_eq!(orders::evaluate("xy").unwrap().routes, ["a x.b x.d", "c y.d y.b"]);
}
