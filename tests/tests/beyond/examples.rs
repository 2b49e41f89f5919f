//! The example specs.

#[path = "../../specs/classes.rs"]
mod classes;
#[path = "../../specs/flow.rs"]
mod flow;

#[test]
fn classes_inherit_in_any_order() {
    let errors =
        classes::evaluate("class A : B { x; } class B { y; z; } class C : C { } A.y; A.x; C.x;").unwrap().errors;
    assert_eq!(errors, ["`z` is never used", "`C` inherits from a cycle", "`C` has no `x`"]);
}

#[test]
fn a_store_is_live_if_the_loop_goes_round() {
    let text = "a = 0; a = 1; b = 2; for i = 0; i + a; i = i + 1; { c = b; b = i; d = c; } print 0;";
    assert_eq!(flow::evaluate(text).unwrap().dead, ["a = 0;", "d = c;"]);
}

const MANY: usize = 100_000;

#[test]
fn a_long_path_of_references_is_followed_to_its_end() {
    let path: String = (0..MANY).map(|n| format!("class C{n} : C{} {{ }}\n", n + 1)).collect();
    let errors = classes::evaluate(&format!("{path} class C{MANY} {{ x; }} C0.x; C0.y;")).unwrap().errors;
    assert_eq!(errors, ["`C0` has no `y`"]);
}

#[test]
fn a_long_ring_of_references_settles() {
    let ring: String = (0..MANY).map(|n| format!("class C{n} : C{} {{ }}\n", n + 1)).collect();
    let errors = classes::evaluate(&format!("{ring} class C{MANY} : C0 {{ x; }} C0.x; C0.y;")).unwrap().errors;
    assert_eq!((errors.len(), errors[MANY + 1].as_str()), (MANY + 2, "`C0` has no `y`"));
    assert!(errors[..=MANY].iter().all(|error| error.ends_with("inherits from a cycle")));
}

/// With a fixpoint inside a fixpoint, or a field that is evaluated in two places, this would take 2^60 steps.
#[test]
fn nested_loops_are_one_fixpoint() {
    let name = |depth: usize| format!("v{}", "x".repeat(depth));
    let heads: String = (0..60).map(name).map(|it| format!("for {it} = 0; {it}; {it} = {it} + 1; ")).collect();
    let text = format!("a = 1; {heads} {{ print b; b = a; c = b; }}");
    assert_eq!(flow::evaluate(&text).unwrap().dead, ["c = b;"]);
}
