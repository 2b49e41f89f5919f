//! What the server and an analyst say to each other: a line of JSON for a job, and one for its answer.

use serde_json::{Value, json};

/// This is in the environment of an analyst.
pub(super) const ANALYST: &str = "AG_ANALYST";
/// An answer follows this. Anything else that an analyst prints is an equation's own.
pub(super) const ANSWER: &str = "\u{1e}answer ";
/// The job whose result is the diagnostics of each file of a document's program, by URI.
pub(super) const DIAGNOSE: &str = "diagnose";

pub(super) type Answer = Result<Value, ResponseError>;

/// The protocol's numbers.
#[derive(Clone, Copy)]
pub(super) enum ErrorCode {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestCanceled = -32800,
    RequestFailed = -32803,
}

pub(super) struct ResponseError {
    pub(super) code: i64,
    pub(super) message: String,
}

pub(super) fn refusal(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i64, message: message.into() }
}

/// An answer as an object with either `result` or `error`.
pub(super) fn packed(answer: Answer) -> Value {
    match answer {
        Ok(result) => Value::from_iter([("result", result)]),
        Err(ResponseError { code, message }) => json!({ "error": { "code": code, "message": message } }),
    }
}

pub(super) fn unpacked(mut object: Value) -> Answer {
    match object["error"]["code"].as_i64().zip(object["error"]["message"].as_str()) {
        Some((code, message)) => Err(ResponseError { code, message: message.to_owned() }),
        None => Ok(object["result"].take()),
    }
}
