//! The texts that the client has open.

use std::rc::Rc;

use serde_json::Value;

use crate::text::Source;
use crate::text::ordered::SortedMap;
use crate::tools::editor::positions::offset;

pub(super) struct Document {
    pub(super) text: String,
    pub(super) language: String,
    pub(super) version: Value,
}

/// By URI. A copy is cheap, and a request keeps the one that it came to.
#[derive(Clone, Default)]
pub(super) struct Documents {
    pub(super) open: SortedMap<String, Rc<Document>>,
    /// It grows with everything that can change a result.
    pub(super) generation: u64,
    /// It grows with what may have changed files on disk.
    pub(super) disk: u64,
}

impl Documents {
    /// Obeys a notification about documents. `None` if its parameters are faulty, and then nothing has changed.
    pub(super) fn update(&mut self, method: &str, params: &Value) -> Option<()> {
        let given = &params["textDocument"];
        let (uri, version) = (given["uri"].as_str(), given["version"].clone());
        match method {
            "textDocument/didOpen" => {
                let (text, language) =
                    (given["text"].as_str()?.to_owned(), given["languageId"].as_str().unwrap_or_default());
                self.open.insert(uri?.to_owned(), Rc::new(Document { text, language: language.to_owned(), version }));
            }
            "textDocument/didChange" => {
                let document = self.open.get_mut(uri?)?;
                let text = params["contentChanges"].as_array()?.iter().try_fold(document.text.clone(), changed)?;
                *document = Rc::new(Document { text, language: document.language.clone(), version });
            }
            "textDocument/didClose" => drop(self.open.remove(uri?)?),
            _ => {}
        }
        self.generation += 1;
        self.disk += u64::from(method != "textDocument/didChange");
        Some(())
    }
}

fn changed(text: String, change: &Value) -> Option<String> {
    let (new, range) = (change["text"].as_str()?, &change["range"]);
    if range.is_null() {
        return Some(new.to_owned());
    }
    let old = Source::new("", text);
    let (start, end) = (offset(&old, &range["start"])?, offset(&old, &range["end"])?);
    Some([&old.text()[..start.min(end)], new, &old.text()[end.max(start)..]].concat())
}
