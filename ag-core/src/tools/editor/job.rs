//! What the server and an analyst say to each other: a line of JSON for a job, and one for its answer.

use lsp_server::{ErrorCode, ResponseError};

/// This is in the environment of an analyst.
pub(super) const ANALYST: &str = "AG_ANALYST";
/// An answer follows this. Anything else that an analyst prints is an equation's own.
pub(super) const ANSWER: &str = "\u{1e}answer ";
/// The job whose result is the diagnostics of each file of a document's program, by URI.
pub(super) const DIAGNOSE: &str = "diagnose";

pub(super) type Answer = Result<serde_json::Value, ResponseError>;

pub(super) fn refusal(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}
