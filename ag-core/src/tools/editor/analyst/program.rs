//! An analysis together with its files, in the terms of the protocol.

use std::cell::OnceCell;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use serde_json::{Value, json};

use super::names::Names;
use crate::text::{Source, Sources, Span};
use crate::tools::editor::positions::{locate, offset, position};
use crate::tools::editor::study::Analysis;
use crate::tools::index::Declaration;

/// It changes when the text of a file does.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Stamp {
    Open(Arc<str>),
    Saved(Option<(SystemTime, u64)>),
}

pub struct File {
    /// All of its text.
    pub span: Span,
    /// The same for every way to the file.
    pub identity: PathBuf,
    pub uri: String,
    /// Whether it comes with the language. Then it is at its URI only once it has been [written](Program::location).
    pub is_built_in: bool,
    pub(super) is_ascii: bool,
    pub(super) stamp: Stamp,
}

impl File {
    pub fn has(&self, span: Span) -> bool {
        self.span.start() <= span.start() && span.end() <= self.span.end()
    }
}

pub struct Program {
    pub sources: Sources,
    pub files: Vec<File>,
    pub analysis: Analysis,
    pub(super) names: OnceCell<Names>,
}

impl Program {
    pub fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::new(&self.analysis.facts))
    }

    pub fn declaration(&self, name: Span) -> Option<&Declaration> {
        Some(&self.analysis.facts.declarations[*self.names().declarations.get(&name)?])
    }

    /// What its statement says of it, or else its first line.
    pub fn summary(&self, name: Span) -> String {
        let declaration = self.declaration(name);
        let line = || self.text(declaration.map_or(name, |it| it.extent)).lines().next().unwrap_or_default();
        declaration
            .and_then(|it| it.text.clone())
            .unwrap_or_else(|| line().trim_end_matches(['{', ' ']).chars().take(200).collect())
    }

    pub fn file(&self, span: Span) -> &File {
        &self.files[self.files.partition_point(|file| file.span.start() <= span.start()) - 1]
    }

    pub fn source(&self, file: &File) -> &Source {
        self.sources.find(file.span.start()).0
    }

    /// Empty for a span that is no part of a file.
    pub fn text(&self, span: Span) -> &str {
        let (source, start) = self.sources.find(span.start());
        source.text().get(start..start + span.range().len()).unwrap_or_default()
    }

    pub fn offset(&self, file: &File, position: &Value) -> Option<usize> {
        Some(file.span.start() + offset(self.source(file), position)?)
    }

    /// The line and the column of both ends. The end is cut to the file of the start.
    pub fn ends(&self, span: Span) -> [(usize, usize); 2] {
        let file = self.file(span);
        [span.start(), span.end()].map(|offset| locate(self.source(file), file.is_ascii, offset - file.span.start()))
    }

    pub fn range(&self, span: Span) -> Value {
        let [start, end] = self.ends(span).map(position);
        json!({ "start": start, "end": end })
    }

    pub fn location(&self, span: Span) -> Value {
        let file = self.file(span);
        if file.is_built_in && !file.identity.exists() {
            // Where this fails, the editor says that it cannot open the file.
            let _ = std::fs::write(&file.identity, self.source(file).text());
        }
        json!({ "uri": file.uri, "range": self.range(span) })
    }
}
