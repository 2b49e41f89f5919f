//! What the protocol's specification asks of any server.

use std::process::Command;

use ag_tests::lsp::{Connection, position};
use serde_json::{Value, json};

use super::{AGC, NONE, agc, rename, with};

#[test]
fn the_life_cycle_has_its_errors_and_exit_statuses() {
    let mut server = Connection::start(Command::new(AGC).arg("lsp"));
    for (method, code) in [
        ("textDocument/hover", json!(-32002)),
        ("initialize", Value::Null),
        ("initialize", json!(-32600)),
        ("no/such", json!(-32601)),
        ("textDocument/hover", json!(-32602)),
        ("shutdown", Value::Null),
        ("textDocument/hover", json!(-32600)),
    ] {
        let (id, answer) = (server.begin(method, &json!({})), server.receive());
        assert_eq!((&answer["id"], &answer["error"]["code"]), (&json!(id), &code), "{method}");
        assert_eq!(answer.get("result").is_some(), code.is_null(), "{answer}");
    }
    server.notify("exit", &Value::Null);
    assert_eq!(server.finish(), Some(0));

    let mut editor = agc();
    editor.connection.notify("exit", &Value::Null);
    assert_eq!(editor.connection.finish(), Some(1));
}

#[test]
fn a_malformed_message_is_reported_and_the_next_is_served() {
    let mut editor = with("a.mini", "var x; print ¦x;");
    for (body, code) in
        [("{", -32700), ("", -32700), ("[]", -32600), ("7", -32600), (r#"{"id":true,"method":"x"}"#, -32600)]
    {
        editor.connection.send(body);
        let answer = editor.wait_for(|message| message.get("error").is_some());
        assert_eq!((&answer["id"], &answer["error"]["code"]), (&Value::Null, &json!(code)), "{body}");
    }
    for bytes in [&b"Content-Length: many\r\n\r\n{}"[..], b"Content-Length: 2\r\n\r\n\xff\xfe", b"Hello\r\n\r\n"] {
        editor.connection.write(bytes);
        assert_eq!(editor.wait_for(|message| message.get("error").is_some())["error"]["code"], -32700);
    }
    editor.connection.notify("textDocument/didChange", &editor.params(&json!({ "contentChanges": [{ "text": 1 }] })));
    editor.wait_for(|message| message["method"] == "window/logMessage");
    assert_eq!(editor.ask("hover", &json!({ "position": { "line": -1 } })).unwrap_err()["code"], -32602);
    assert_eq!(editor.ask("hover", &json!({ "position": { "line": 99, "character": 99 } })), Ok(Value::Null));
    assert_eq!(editor.places("definition"), ["a.mini:1:5"]);
}

#[test]
fn columns_count_utf_16_whatever_the_line_ends() {
    for (mark, end) in [("", "\n"), ("", "\r\n"), ("", "\r"), ("\u{feff}", "\r\n")] {
        let text = format!("{mark}/* 😀é */ int x;{end}{end}int f(void) {{ /* 😀😀 */ return ¦x + y; }}{end}");
        let mut editor = with("a.c", &text);
        assert_eq!(editor.places("definition"), [format!("a.c:1:{}", 15 + mark.chars().count())]);
        assert!(editor.diagnostics("a.c")[0].starts_with("3:37 `y`"));
        assert_eq!(rename(&mut editor, "z"), Ok(vec![text.replace('¦', "").replace('x', "z")]));
    }
}

#[test]
fn incremental_changes_give_the_text_that_a_whole_one_does() {
    let (mut editor, mut random, mut text) = (with("a.c", ""), fastrand::Rng::with_seed(1), String::new());
    for _ in 0..60 {
        let mut change = |_| {
            let is_place = |&at: &usize| {
                text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
            };
            let places: Vec<_> = (0..=text.len()).filter(is_place).collect();
            let first = random.usize(..places.len());
            let (start, end) = (places[first], places[(first + random.usize(..3)).min(places.len() - 1)]);
            let new = random.choice(["int a;", "\r\n", "\n", "/*😀*/", "é", "", " b "]).unwrap();
            let range = json!({ "start": position(&text[..start]), "end": position(&text[..end]) });
            text.replace_range(start..end, new);
            json!({ "range": range, "text": new })
        };
        let changes = (0..3).map(&mut change).collect();
        editor.change("a.c", &changes, text.clone());
    }
    let [changed, whole] = ["a.c", "b.c"].map(|file| {
        editor.type_in(file, &text);
        (editor.ask("semanticTokens/full", &Value::Null).unwrap(), editor.diagnostics(file))
    });
    assert!(changed == whole && changed.0["data"].as_array().unwrap().len() > 200, "{changed:?}\n{whole:?}");
}

#[test]
fn a_document_keeps_the_uri_that_it_was_opened_with() {
    let mut editor = agc();
    let folder = editor.uri("");
    for uri in [
        format!("{folder}a%20b/%c3%bc%23%3F100%25.mini"),
        format!("{folder}UPPER.MINI"),
        format!("{folder}x/../%FF.mini"),
        folder.replace("file://", "file://localhost") + "a.mini",
        "untitled:Untitled-mini".to_owned(),
        "vscode-vfs://host/a.mini".to_owned(),
    ] {
        editor.type_in(&uri, "var x; print ¦x + y;");
        assert_eq!(editor.diagnostics(&uri).len(), 1, "{uri}");
        assert_eq!(editor.ask("definition", &Value::Null).unwrap()[0]["uri"], uri);
    }
    editor.type_in("notes.txt", "var ¦x;");
    assert_eq!(editor.places("definition"), NONE);
}

#[test]
fn closing_a_document_takes_its_diagnostics_back() {
    let mut editor = with("a.mini", "print y;");
    assert_eq!(editor.diagnostics("a.mini").len(), 1);
    editor.close("a.mini");
    assert_eq!(editor.diagnostics("a.mini"), NONE);
}
