//! The diagnostics that the client shows. One analysis can have some for several files, and several for one.

use serde_json::{Map, Value, json};

use super::documents::Documents;
use super::wire::notify;
use crate::text::ordered::{SortedMap, SortedSet};

#[derive(Default)]
pub(super) struct Board {
    /// For each open document, what the analysis of its program has found in each file.
    found: SortedMap<String, Map<String, Value>>,
    /// What the client has for each file, and for which version of it.
    shown: SortedMap<String, (Value, Vec<Value>)>,
}

impl Board {
    /// Takes the findings for a document, or none if it has been closed, and publishes what has changed.
    pub(super) fn update(&mut self, document: &str, found: Option<Map<String, Value>>, documents: &Documents) {
        let mut files: SortedSet<_> = found.iter().flat_map(Map::keys).cloned().chain([document.to_owned()]).collect();
        let earlier = match found {
            Some(found) => self.found.insert(document.to_owned(), found),
            None => self.found.remove(document),
        };
        files.extend(earlier.into_iter().flatten().map(|(uri, _)| uri));
        // An open file shows what its own analysis has found.
        for uri in files.into_iter().filter(|uri| uri == document || !documents.open.contains_key(uri)) {
            let version = documents.open.get(&uri).map(|open| open.version.clone());
            let finders = self.found.iter().filter(|(finder, _)| version.is_none() || **finder == uri);
            let mut seen = SortedSet::new();
            let all = finders.filter_map(|(_, found)| found.get(&uri)?.as_array()).flatten();
            let state =
                (version.clone().unwrap_or_default(), all.filter(|it| seen.insert(it.to_string())).cloned().collect());
            if self.shown.get(&uri) != Some(&state) {
                let mut params = json!({ "uri": uri, "diagnostics": state.1 });
                if state.0.is_i64() {
                    params["version"] = state.0.clone();
                }
                notify("textDocument/publishDiagnostics", params);
            }
            if documents.open.contains_key(&uri) || !state.1.is_empty() {
                self.shown.insert(uri, state);
            } else {
                self.shown.remove(&uri);
            }
        }
    }

    /// The next findings for a document are published even if they are the same.
    pub(super) fn forget(&mut self, document: &str) {
        self.shown.remove(document);
    }
}
