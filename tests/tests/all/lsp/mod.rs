//! The language server and the command line that a spec gets, as real processes.

mod broken;
mod c;
mod commands;
mod java;
mod mini;
mod neovim;
mod protocol;
mod unruly;

use std::process::Command;

use ag_tests::lsp::Editor;
use serde_json::{Value, json};

const AGC: &str = env!("CARGO_BIN_EXE_served-agc");
const UNRULY: &str = env!("CARGO_BIN_EXE_unruly");
const NONE: [&str; 0] = [];

fn agc() -> Editor {
    Editor::start(Command::new(AGC).arg("lsp"))
}

fn with(file: &str, marked: &str) -> Editor {
    let mut editor = agc();
    editor.type_in(file, marked);
    editor
}

fn hover(editor: &mut Editor) -> String {
    editor.ask("hover", &Value::Null).unwrap()["contents"]["value"].as_str().unwrap_or_default().to_owned()
}

/// The new texts of the files, or the reason for refusing.
fn rename(editor: &mut Editor, name: &str) -> Result<Vec<String>, String> {
    let edit = editor.ask("rename", &json!({ "newName": name }));
    edit.map(|edit| editor.edited(&edit).into_values().collect())
        .map_err(|error| error["message"].as_str().unwrap().into())
}

/// The text that each quick fix at the cursor gives.
fn fixes(editor: &mut Editor) -> Vec<String> {
    let actions = editor.ask("codeAction", &Value::Null).unwrap();
    actions.as_array().unwrap().iter().flat_map(|action| editor.edited(&action["edit"]).into_values()).collect()
}

fn strings(list: &Value, key: &str) -> Vec<String> {
    list.as_array().unwrap().iter().map(|it| it[key].as_str().unwrap().to_owned()).collect()
}

fn hints(editor: &mut Editor) -> Vec<String> {
    let range = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 999, "character": 0 } });
    strings(&editor.ask("inlayHint", &json!({ "range": range })).unwrap(), "label")
}

#[track_caller]
fn offers(editor: &mut Editor, present: &[&str], absent: &[&str]) {
    let labels = editor.completions();
    let has = |label: &&str| labels.iter().any(|it| it == label);
    assert!(present.iter().all(has) && !absent.iter().any(has), "{labels:?}");
}
