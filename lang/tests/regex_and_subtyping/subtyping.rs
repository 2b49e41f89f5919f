//! Structural equality and subtyping.

use crate::spec::answer;

const QUERIES: &str = include_str!("../../src/theory/subtyping/queries.types");

fn verdicts(text: &str) -> Vec<bool> {
    answer(text).unwrap().iter().map(|answer| answer.holds).collect()
}

#[test]
fn petters_lists_and_structs() {
    assert_eq!(verdicts(QUERIES), [true, false, true, true]);
    let more =
        format!("{QUERIES} struct {{ int info; A* next; }} == B; B == A; S1 <= R2; R1 <= R2; R2 <= R1; S1 == S2;");
    assert_eq!(verdicts(&more)[4..], [true, true, true, true, false, false]);
    assert!(answer(QUERIES).unwrap()[1].tree.ends_with("[fails: no field b on the left]\n"));
}

#[test]
fn each_rule() {
    for (query, holds) in [
        ("int <= double", true),
        ("double <= int", false),
        ("int == long", false),
        ("string <= double", false),
        ("int(long) <= long(int)", true),
        ("int(int) <= int(long)", false),
        ("long(int) <= int(int)", false),
        ("int() <= int(int)", false),
        ("int* <= long*", true),
        ("int* <= int", false),
        ("struct { int a; char b; } == struct { char b; int a; }", true),
        ("struct { int a; char b; } == struct { int a; }", false),
        ("struct { int a; char b; } <= struct { int b; }", true),
    ] {
        assert_eq!(verdicts(&format!("{query};")), [holds], "{query}");
    }
}

#[test]
fn a_repeated_goal_is_assumed() {
    let lines = ["P == Q  [expand]", "P* == Q  [expand]", "P* == Q*  [pointer]", "P == Q  [assumed]"];
    let tree: String = lines.iter().enumerate().map(|(depth, line)| "  ".repeat(depth) + line + "\n").collect();
    assert_eq!(answer("P == Q; typedef P* P; typedef Q* Q;").unwrap()[0].to_string(), tree + "holds\n");
}

#[test]
fn bad_definitions_are_located() {
    let deep = format!("int{0} <= long{0};", "*".repeat(5_001));
    for (text, start, message) in [
        ("int <= T;", 7, "`T` is not defined"),
        ("typedef int T; typedef int T;", 27, "already defined"),
        ("typedef B A; typedef A B; A == int;", 10, "only names itself"),
        ("typedef struct { int a; int a; } T;", 28, "already a field"),
        (&deep, 0, "limit of 5000 goals"),
    ] {
        let errors = answer(text).unwrap_err();
        let first = errors.sorted()[0];
        assert!(first.span.start() == start && first.message.contains(message), "{first:?}");
    }
}
