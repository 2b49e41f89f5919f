//! The JSON spec, against serde_json.

#[path = "../../specs/json.rs"]
mod spec;

use serde_json::Value;
use spec::Json;

/// Every number becomes an `f64`, and the last of two equal keys wins.
fn normal(value: Value) -> Value {
    match value {
        Value::Number(number) => number.as_f64().into(),
        Value::Array(items) => items.into_iter().map(normal).collect(),
        Value::Object(members) => members.into_iter().map(|(key, value)| (key, normal(value))).collect(),
        other => other,
    }
}

fn converted(json: Json) -> Value {
    match json {
        Json::Null => Value::Null,
        Json::Boolean(truth) => truth.into(),
        Json::Number(number) => number.into(),
        Json::String(text) => text.into(),
        Json::Array(items) => items.into_iter().map(converted).collect(),
        Json::Object(members) => members.into_iter().map(|(key, value)| (key, converted(value))).collect(),
    }
}

/// Returns whether the text is JSON.
fn agree(text: &str) -> bool {
    let ours = spec::evaluate(text).ok().map(|output| converted(output.json));
    assert_eq!(ours, serde_json::from_str(text).ok().map(normal), "{text}");
    ours.is_some()
}

#[test]
fn escapes_and_white_space() {
    assert!(agree("\r\n [\"\\ud83d\\ude00 é \\b\\f\\n\\r\\t\\/\\\\\\\"\", \" \", \"\"]\t"));
    assert!(!agree("\"a\nb\""));
    assert!(!agree(""));
}

#[test]
fn every_slip_is_taken_as_serde_json_takes_it() {
    let text = r#" {"a": [1, -0.5, 2E+1, true, false, null], "b c": {"": "x\ny\u0041"}, "a": [[], {}]} "#;
    let mut valid = 0;
    for at in 0..text.len() {
        for with in ["", " ", ",", "0", "\"", "]", "-", "."] {
            valid += usize::from(agree(&[&text[..at], with, &text[at + 1..]].concat()));
        }
    }
    assert!(valid > text.len(), "only {valid} of the texts are JSON");
}
