//! Structural equality and subtyping.

use serde_json::Value;

use crate::command::{agc, file};

const QUERIES: &str = include_str!("../../src/theory/subtyping/queries.types");

fn answers(text: &str) -> Value {
    serde_json::from_str(&agc(&["types", "-", "--format", "json"], text).1).unwrap()
}

fn verdicts(text: &str) -> Vec<bool> {
    answers(text)["answers"].as_array().unwrap().iter().map(|answer| answer["holds"] == true).collect()
}

#[test]
fn expressions_have_the_types_of_the_lecture() {
    let declarations = file("lectures/typing.types");
    for (expression, ending) in [
        ("*a[f(b->c)] + 2", ": int"),
        ("&(*b).c->info", ": int*"),
        ("a[0] + 1", ": int*"),
        ("(double) f(b->c->next) * 2", ": double"),
        ("⊢ a[1] == a[2]", ": int"),
        ("⊢ f(a)", "int*[] is no subtype of struct list*"),
        ("b->d", "has no field d"),
        ("a[1.5]", "double is no subtype of int"),
        ("*a[0] = x", "a premise fails"),
    ] {
        let all = answers(&format!("{declarations}{expression};"));
        let root = &all["answers"][1]["proof"][0];
        assert!(
            root["failure"].as_str().or(root["judgement"].as_str()).is_some_and(|it| it.ends_with(ending)),
            "{expression}: {all}"
        );
    }
}

#[test]
fn petters_lists_and_structs() {
    assert_eq!(verdicts(QUERIES), [true, false, true, true]);
    let more =
        format!("{QUERIES} struct {{ int info; A* next; }} == B; B == A; S1 <= R2; R1 <= R2; R2 <= R1; S1 == S2;");
    assert_eq!(verdicts(&more)[4..], [true, true, true, true, false, false]);
    assert!(agc(&["subtyping", "-"], QUERIES).1.contains("[fails: no field b on the left]\ndoes not hold\n"));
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
    assert_eq!(agc(&["types", "-"], "P == Q; typedef P* P; typedef Q* Q;").1, tree + "holds\n");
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
        let first = &answers(text)["diagnostics"][0];
        assert!(first["column"] == start + 1 && first["message"].as_str().unwrap().contains(message), "{first}");
    }
}
