//! Large programs work, and absurd ones are refused.

use crate::command::{printed, run};

fn nest(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn deep_nesting_and_long_ladders_work() {
    let ladder = "if (a == 1) a = 2; else ".repeat(2000);
    let mini = nest("{", &format!("print {};", nest("(", "3", ")", 1000)), "}", 1000);
    assert_eq!(run("a.mini", format!("var a; {ladder}{mini}")), printed("3\n"));
    let c = nest("{", &format!("return {};", nest("f((", "3", "))", 1000)), "}", 1000);
    assert_eq!(run("a.c", format!("int a; int f(int x) {{ return x; }} int main(void) {{ {ladder}{c} }}")).0, 3);
}

#[test]
fn errors_after_the_hundredth_are_counted() {
    let (status, _, errors) = run("a.mini", "print z;".repeat(50_000));
    assert_eq!(
        (status, errors.matches("error: ").count(), errors.lines().last()),
        (1, 100, Some("... and 49900 more"))
    );
}

#[test]
fn absurd_programs_are_refused() {
    for (name, text, message) in [
        ("a.mini", " ".repeat(5 << 20), "larger than the limit of 4 MiB"),
        ("a.c", format!("int a = {};", nest("(", "1", ")", 20_000)), "limit of 10000 levels"),
        ("a.c", "#include \"a.c\"\n".into(), "limit of 200 files"),
        ("a.c", "int a[1L << 40];".into(), "limit of 1 GiB"),
        ("a.r16", "psh 99999999999999999999".into(), "expected a register from 0 to 15"),
        ("a.rcma", "move R99999999999999999999 1".into(), "expected a register"),
    ] {
        let (status, _, errors) = run(name, text);
        assert!(status == 1 && errors.contains(message), "{errors}");
    }
}

#[test]
fn the_least_integer_over_minus_one_wraps() {
    assert_eq!(run("a.mini", "var a; a = -2147483647 - 1; print a / -1;"), printed("-2147483648\n"));
    assert_eq!(run("a.c", "int a = -2147483647 - 1, b = -1; int main(void) { return a / b != a; }"), printed(""));
}
