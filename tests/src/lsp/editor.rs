//! An editor with a folder of its own. In a text, `¦` marks the cursor.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use itertools::Itertools;
use serde_json::{Value, json};
use tempfile::TempDir;

use super::connection::{Connection, uri};

/// A client whose server has been initialised. A file is named by its path in the folder, or by a whole URI.
pub struct Editor {
    /// The server.
    pub connection: Connection,
    /// The notifications that have come so far.
    pub heard: Vec<Value>,
    /// The version and the text of each open file.
    open: HashMap<String, (u64, String)>,
    versions: u64,
    cursor: (String, Value),
    folder: TempDir,
}

/// The position at the end of a text.
pub fn position(before: &str) -> Value {
    let before = before.replace("\r\n", "\n").replace('\r', "\n");
    let column = before.rsplit('\n').next().unwrap_or_default().encode_utf16().count();
    json!({ "line": before.matches('\n').count(), "character": column })
}

impl Editor {
    /// Starts and initialises a server.
    pub fn start(command: &mut Command) -> Self {
        let (connection, folder) = (Connection::start(command), tempfile::tempdir().unwrap());
        let (heard, open, versions, cursor) = Default::default();
        let mut editor = Self { connection, heard, open, versions, cursor, folder };
        let documents = json!({
            "hover": { "contentFormat": ["markdown"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "publishDiagnostics": { "versionSupport": true },
        });
        let params = json!({ "rootUri": editor.uri(""), "capabilities": { "textDocument": documents } });
        editor.request("initialize", &params).unwrap();
        editor.connection.notify("initialized", &json!({}));
        editor
    }

    /// Where a file lies.
    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.path().canonicalize().unwrap().join(file)
    }

    /// What the server calls a file.
    pub fn uri(&self, file: &str) -> String {
        if file.contains(':') { file.to_owned() } else { uri(&self.path(file)) }
    }

    fn name<'u>(&self, uri: &'u str) -> &'u str {
        uri.strip_prefix(&self.uri("")).unwrap_or(uri)
    }

    /// Writes a file to the disk.
    pub fn save(&self, file: &str, text: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), text).unwrap();
    }

    /// Gives a file this text in the editor, and goes to its cursor.
    pub fn type_in(&mut self, file: &str, marked: &str) {
        let text = marked.replace('¦', "");
        self.cursor = (file.to_owned(), position(marked.split_once('¦').map_or("", |(before, _)| before)));
        match self.open.get(file) {
            Some((_, known)) if *known == text => {}
            Some(_) => self.change(file, &json!([{ "text": text }]), text),
            None => {
                self.versions += 1;
                let (uri, language) = (self.uri(file), file.rsplit(['.', '-']).next());
                let document = json!({ "uri": uri, "version": self.versions, "languageId": language, "text": text });
                self.connection.notify("textDocument/didOpen", &json!({ "textDocument": document }));
                self.open.insert(file.to_owned(), (self.versions, text));
            }
        }
    }

    /// Sends changes of an open file, which give it this text.
    pub fn change(&mut self, file: &str, changes: &Value, text: String) {
        self.versions += 1;
        let document = json!({ "uri": self.uri(file), "version": self.versions });
        self.connection
            .notify("textDocument/didChange", &json!({ "textDocument": document, "contentChanges": changes }));
        self.open.insert(file.to_owned(), (self.versions, text));
    }

    /// Closes a file without saving it.
    pub fn close(&mut self, file: &str) {
        self.open.remove(file);
        self.connection.notify("textDocument/didClose", &json!({ "textDocument": { "uri": self.uri(file) } }));
    }

    /// The next message that passes a test. Others go to `heard`.
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            match self.connection.receive() {
                message if is_wanted(&message) => return message,
                message => self.heard.push(message),
            }
        }
    }

    /// The result or the error of a request that has been sent.
    pub fn answer(&mut self, id: u64) -> Result<Value, Value> {
        let mut answer = self.wait_for(|message| message["id"] == id && message.get("method").is_none());
        if answer["error"].is_null() { Ok(answer["result"].take()) } else { Err(answer["error"].take()) }
    }

    /// Sends a request, and waits for its answer.
    pub fn request(&mut self, method: &str, params: &Value) -> Result<Value, Value> {
        let id = self.connection.begin(method, params);
        self.answer(id)
    }

    /// Parameters that suit any request about the cursor, with these on top.
    pub fn params(&self, more: &Value) -> Value {
        let (file, position) = &self.cursor;
        let mut params = json!({
            "textDocument": { "uri": self.uri(file) }, "position": position, "positions": [position],
            "range": { "start": position, "end": position }, "context": { "includeDeclaration": true, "triggerKind": 1 },
        });
        params.as_object_mut().unwrap().extend(more.as_object().cloned().unwrap_or_default());
        params
    }

    /// Asks `textDocument/…` about the cursor.
    pub fn ask(&mut self, method: &str, more: &Value) -> Result<Value, Value> {
        self.request(&format!("textDocument/{method}"), &self.params(more))
    }

    /// The latest diagnostics that have come for the present version of a file. It waits if there are none.
    pub fn published(&mut self, file: &str) -> Vec<Value> {
        let (uri, version) = (self.uri(file), json!(self.open.get(file).map(|open| open.0)));
        let fits = |message: &Value| {
            let params = &message["params"];
            message["method"] == "textDocument/publishDiagnostics"
                && params["uri"] == uri
                && params["version"] == version
        };
        let message = self.heard.iter().rfind(|message| fits(message)).cloned().unwrap_or_else(|| self.wait_for(fits));
        self.heard.retain(|message| !fits(message));
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// The same, each as `line:column message`, counted from 1.
    pub fn diagnostics(&mut self, file: &str) -> Vec<String> {
        let shown =
            |it: &Value| format!("{} {}", start(&it["range"]), it["message"].as_str().unwrap().lines().next().unwrap());
        self.published(file).iter().map(shown).collect()
    }

    /// The locations that a request about the cursor gives, each as `file:line:column`.
    pub fn places(&mut self, method: &str) -> Vec<String> {
        let found = self.ask(method, &Value::Null).unwrap();
        let place =
            |it: &Value| format!("{}:{}", it["uri"].as_str().map_or("", |uri| self.name(uri)), start(&it["range"]));
        found.as_array().into_iter().flatten().map(place).sorted().collect()
    }

    /// The labels that complete at the cursor.
    pub fn completions(&mut self) -> Vec<String> {
        let found = self.ask("completion", &Value::Null).unwrap();
        found["items"]
            .as_array()
            .unwrap()
            .iter()
            .map(|item| item["label"].as_str().unwrap().trim().to_owned())
            .collect()
    }

    /// The text of a range in a file.
    pub fn text(&self, file: &str, range: &Value) -> String {
        let text = self.whole(file);
        text[offset(&text, &range["start"])..offset(&text, &range["end"])].to_owned()
    }

    fn whole(&self, file: &str) -> String {
        self.open.get(file).map_or_else(|| fs::read_to_string(self.path(file)).unwrap(), |open| open.1.clone())
    }

    /// The texts that a workspace edit gives, by file.
    pub fn edited(&self, edit: &Value) -> BTreeMap<String, String> {
        let edited = |(uri, edits): (&String, &Value)| {
            let (file, mut text) = (self.name(uri), self.whole(self.name(uri)));
            let bytes = |edit: &Value| ["start", "end"].map(|end| offset(&text, &edit["range"][end]));
            let edits = edits.as_array().unwrap().iter().map(|edit| (bytes(edit), edit["newText"].as_str().unwrap()));
            edits.sorted().rev().for_each(|([start, end], new)| text.replace_range(start..end, new));
            (file.to_owned(), text)
        };
        edit["changes"].as_object().unwrap().iter().map(edited).collect()
    }
}

fn start(range: &Value) -> String {
    ["line", "character"].map(|key| range["start"][key].as_u64().unwrap() + 1).iter().join(":")
}

fn offset(text: &str, wanted: &Value) -> usize {
    let is_there = |&at: &usize| text.is_char_boundary(at) && position(&text[..at]) == *wanted;
    (0..=text.len()).find(is_there).unwrap_or_else(|| panic!("{wanted} is no position of the text"))
}
