//! A request about one document.

use std::rc::Rc;

use serde_json::Value;

use crate::text::unsaved::identity;
use crate::text::{Source, Span};
use crate::tools::editor::analyst::{Document, File, Mention, Program, Workspace};
use crate::tools::editor::job::{ErrorCode, ResponseError, refusal};
use crate::tools::editor::positions::offset;
use crate::tools::editor::study::{Question, Topic};

pub(super) struct Asked<'a> {
    pub(super) workspace: &'a Workspace,
    pub(super) document: Document,
    pub(super) source: Source,
    pub(super) uri: &'a str,
    pub(super) params: &'a Value,
}

/// A program, and the number of the document among its files.
pub(super) struct Meaning(pub(super) Rc<Program>, pub(super) usize);

impl Meaning {
    pub(super) fn file(&self) -> &File {
        &self.0.files[self.1]
    }
}

pub(super) fn required<T>(value: Option<T>, name: &str) -> Result<T, ResponseError> {
    value.ok_or_else(|| refusal(ErrorCode::InvalidParams, format!("the parameter `{name}` is missing or faulty")))
}

fn unreadable() -> ResponseError {
    refusal(ErrorCode::RequestFailed, "the document cannot be read")
}

impl Asked<'_> {
    pub(super) fn meaning(&self) -> Result<Meaning, ResponseError> {
        let (program, own) =
            (self.workspace.program(&self.document).ok_or_else(unreadable)?, identity(&self.document.path));
        let number = program.files.iter().position(|file| file.identity == own).ok_or_else(unreadable)?;
        Ok(Meaning(program, number))
    }

    /// A fresh analysis, whose main file is the document, or this text in its place.
    pub(super) fn ask(
        &self,
        topic: Topic,
        cursor: Option<Span>,
        text: Option<String>,
    ) -> Result<Program, ResponseError> {
        let edited = Vec::from_iter(text.map(|text| (self.document.path.clone(), text)));
        self.workspace.ask(&self.document, Question { topic, cursor }, &edited).ok_or_else(unreadable)
    }

    /// The offset of the request's position in the document.
    pub(super) fn cursor(&self) -> Result<usize, ResponseError> {
        required(offset(&self.source, &self.params["position"]), "position")
    }

    /// The request's range, in a program.
    pub(super) fn range(&self, meaning: &Meaning) -> Result<Span, ResponseError> {
        let [start, end] = ["start", "end"].map(|end| meaning.0.offset(meaning.file(), &self.params["range"][end]));
        required(start.zip(end).map(|(start, end)| Span::new(start, end)), "range")
    }

    /// The program, and the name at the request's position.
    pub(super) fn mention(&self) -> Result<(Meaning, Option<Mention>), ResponseError> {
        let (cursor, meaning) = (self.cursor()?, self.meaning()?);
        let mention = meaning.0.names().at(meaning.file().span.start() + cursor);
        Ok((meaning, mention))
    }

    /// One of the client's capabilities for documents, such as `hover/contentFormat`.
    pub(super) fn capability(&self, path: &str) -> &Value {
        self.workspace.settings.pointer(&format!("/client/capabilities/textDocument/{path}")).unwrap_or(&Value::Null)
    }
}
