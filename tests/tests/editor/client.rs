//! rust-analyzer, driven over the language server protocol.
//!
//! Nothing here waits for a length of time: it waits for the server to say that it is ready, and asks again whenever
//! the server takes a request back.

use std::path::PathBuf;
use std::process::Command;

use ag_tests::lsp::{Connection, uri};
use ag_tests::scratch::Scratch;
use serde_json::{Value, json};

/// `RequestCancelled`, `ContentModified` and `ServerCancelled`.
const TAKEN_BACK: [i64; 3] = [-32800, -32801, -32802];

pub struct Client {
    server: Connection,
    root: PathBuf,
    opened: Vec<String>,
    /// Numbers the versions of texts.
    count: u64,
    is_ready: bool,
}

impl Client {
    pub fn start(project: &Scratch) -> Self {
        let mut server = Command::new("rust-analyzer");
        server.current_dir(project.folder()).env("RA_LOG", "error");
        server.envs(project.environment());
        let (server, root) = (Connection::start(&mut server), project.folder().canonicalize().unwrap());
        let mut client = Self { server, root, opened: Vec::new(), count: 0, is_ready: false };
        let capabilities = json!({
            "experimental": { "serverStatusNotification": true },
            "general": { "positionEncodings": ["utf-8"] },
            "textDocument": { "diagnostic": {} },
        });
        let options = json!({
            "checkOnSave": false, "cachePriming": { "enable": false },
            "diagnostics": { "experimental": { "enable": true } },
        });
        let root = uri(&client.root);
        client.request(
            "initialize",
            &json!({ "rootUri": root, "capabilities": capabilities, "initializationOptions": options }),
        );
        client.server.notify("initialized", &json!({}));
        client.wait_until_ready();
        client
    }

    /// Replaces a file's text in the editor, without saving it.
    pub fn type_in(&mut self, file: &str, text: &str) {
        self.count += 1;
        let mut document = json!({ "uri": uri(&self.root.join(file)), "version": self.count });
        if self.opened.iter().any(|other| other == file) {
            self.server.notify(
                "textDocument/didChange",
                &json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
            );
        } else {
            self.opened.push(file.to_owned());
            (document["languageId"], document["text"]) = (json!("rust"), json!(text));
            self.server.notify("textDocument/didOpen", &json!({ "textDocument": document }));
        }
    }

    /// A request about a file, at the end of `before`.
    pub fn ask(&mut self, method: &str, file: &str, before: &str) -> Value {
        let position =
            json!({ "line": before.matches('\n').count(), "character": before.rsplit('\n').next().unwrap().len() });
        let document = json!({ "uri": uri(&self.root.join(file)) });
        let parameters = json!({ "textDocument": document, "position": position, "context": { "includeDeclaration": false, "triggerKind": 1 } });
        self.wait_until_ready();
        self.request(&format!("textDocument/{method}"), &parameters)
    }

    /// A location as its file, its line and the columns that it spans.
    pub fn place(&self, location: &Value) -> (String, usize, std::ops::Range<usize>) {
        let file = location["uri"].as_str().unwrap();
        let file = file.strip_prefix(&format!("{}/", uri(&self.root))).unwrap_or(file);
        let number = |end: &str, key: &str| location["range"][end][key].as_u64().unwrap() as usize;
        (file.to_owned(), number("start", "line"), number("start", "character")..number("end", "character"))
    }

    fn wait_until_ready(&mut self) {
        while !self.is_ready {
            self.receive();
        }
    }

    fn request(&mut self, method: &str, parameters: &Value) -> Value {
        loop {
            let id = self.server.begin(method, parameters);
            let is_answer = |message: &Value| message["id"] == id && message.get("method").is_none();
            let mut answer = std::iter::repeat_with(|| self.receive()).find(is_answer).unwrap();
            match answer["error"]["code"].as_i64() {
                None => return answer["result"].take(),
                Some(code) => assert!(TAKEN_BACK.contains(&code), "{method}: {answer}"),
            }
        }
    }

    fn receive(&mut self) -> Value {
        let message = self.server.receive();
        if message["method"] == "experimental/serverStatus" {
            self.is_ready = message["params"]["quiescent"] == true;
            assert!(!self.is_ready || message["params"]["health"] != "error", "{message}");
        }
        message
    }
}
