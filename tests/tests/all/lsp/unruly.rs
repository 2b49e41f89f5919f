//! A user's language: imports, and equations that misbehave.

use std::process::{Command, Stdio};

use ag_tests::lsp::Editor;
use serde_json::{Value, json};

use super::{NONE, UNRULY, fixes, hover, rename};

fn with(marked: &str) -> Editor {
    let mut editor = Editor::start(Command::new(UNRULY).arg("lsp").stderr(Stdio::null()));
    editor.type_in("a.unruly", marked);
    editor
}

#[test]
fn the_server_outlives_its_equations() {
    let mut editor = with("");
    for (name, said) in
        [("panic", "panicked: as asked"), ("shy", "panicked: only an editor"), ("overflow", "overflowed")]
    {
        editor.type_in("a.unruly", &format!("{name} = 1;"));
        let errors = editor.diagnostics("a.unruly");
        assert!(matches!(&errors[..], [only] if only.contains(said)), "{errors:?}");
        editor.type_in("a.unruly", "print = 1; b = ¦print;");
        assert_eq!(
            (editor.diagnostics("a.unruly"), editor.places("definition")),
            (vec![], vec!["a.unruly:1:1".to_owned()])
        );
    }
}

#[test]
fn an_endless_analysis_is_cancelled_or_dropped_as_stale() {
    let mut editor = with("hang = ¦1;");
    let id = editor.connection.begin("textDocument/completion", &editor.params(&Value::Null));
    editor.connection.notify("$/cancelRequest", &json!({ "id": id }));
    assert_eq!(editor.answer(id).unwrap_err()["code"], -32800);
    editor.type_in("a.unruly", "a = ¦b;");
    assert_eq!(editor.diagnostics("a.unruly"), ["1:5 there is no `b`"]);
    assert_eq!(editor.completions(), ["a"]);
    assert!(editor.heard.is_empty(), "nothing more is said of the first version: {:?}", editor.heard);
    editor.type_in("a.unruly", "hang = 1;");
    assert_eq!(editor.request("shutdown", &Value::Null), Ok(Value::Null));
}

#[test]
fn text_in_a_hover_cannot_leave_its_fence() {
    let mut editor = with("¦a = \"\n```\n[x](y) <b>\";");
    assert_eq!(hover(&mut editor), "````unruly\na = \"\n```\n[x](y) <b>\";\n````");
}

#[test]
fn a_hole_is_a_text_that_equations_can_trust() {
    let mut editor = with("a = ;\nb = 2\nc = d;\ne = \"open");
    let lines: Vec<_> = editor.diagnostics("a.unruly").iter().map(|it| it[..1].to_owned()).collect();
    assert_eq!(lines, ["1", "2", "3", "4"]);
}

#[test]
fn a_suggestion_is_a_quick_fix() {
    assert_eq!(fixes(&mut with("a = ¦nothing;")), ["a = 0;"]);
}

#[test]
fn imports_are_followed_in_both_directions() {
    let mut editor = with("");
    editor.save("b.unruly", "import a; width = 2;");
    editor.save("c.unruly", "import b; c = width;");
    editor.type_in("a.unruly", "import b; a = ¦width;");
    assert_eq!(editor.diagnostics("a.unruly"), NONE);
    assert_eq!(editor.places("references"), ["a.unruly:1:15", "b.unruly:1:11", "c.unruly:1:15"]);
    assert!(rename(&mut editor, "c").unwrap_err().contains("c.unruly:1:15"));
    editor.type_in("b.unruly", "\nwidth = 2;");
    editor.type_in("a.unruly", "import b; a = ¦width;");
    assert_eq!(editor.places("definition"), ["b.unruly:2:1"]);
    editor.type_in("a.unruly", "import absent; import b; a = ¦width;");
    assert_eq!(
        (editor.diagnostics("a.unruly").len(), editor.places("definition")),
        (1, vec!["b.unruly:2:1".to_owned()])
    );
}
