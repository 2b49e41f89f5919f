//! The messages of the client, and those to it. Reading goes on after one that is malformed.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response, ResponseError};
use serde_json::{Value, json};

use crate::tools::editor::job::{Answer, refusal};

const LENGTH: &str = "content-length:";
const MAX_BYTES: u64 = 1 << 30;

/// A message, or its id if it has one and what is wrong with it.
pub(super) type Received = Result<Message, (Value, ResponseError)>;

/// `None` at the end of the input.
pub(super) fn receive(input: &mut impl BufRead) -> Option<Received> {
    let (mut length, mut has_junk) = (None, false);
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        // The body of a message without a length runs into the next header.
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once(LENGTH), length) {
            (Some((_, digits)), _) => length = digits.trim().parse().ok().filter(|&it| it <= MAX_BYTES),
            (None, Some(length)) if line.trim().is_empty() => {
                let mut body = Vec::new();
                input.take(length).read_to_end(&mut body).ok()?;
                return Some(parse(&String::from_utf8_lossy(&body)));
            }
            (None, None) if line.trim().is_empty() && has_junk => {
                return Some(Err((
                    Value::Null,
                    refusal(ErrorCode::ParseError, "a message has no valid Content-Length"),
                )));
            }
            _ => {}
        }
        has_junk |= !line.trim().is_empty();
    }
}

fn parse(body: &str) -> Received {
    let value: Value = serde_json::from_str(body)
        .map_err(|error| (Value::Null, refusal(ErrorCode::ParseError, format!("a message is not JSON: {error}"))))?;
    let id = value.get("id").cloned();
    let is_answer = value.get("method").is_none() && ["result", "error"].iter().any(|key| value.get(key).is_some());
    match Some(value).filter(Value::is_object).map(serde_json::from_value) {
        Some(Ok(message @ Message::Request(_))) => Ok(message),
        Some(Ok(message @ Message::Notification(_))) if id.is_none() => Ok(message),
        Some(Ok(message @ Message::Response(_))) if is_answer => Ok(message),
        _ => {
            let error = refusal(ErrorCode::InvalidRequest, "a message is neither a request nor a notification");
            Err((id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default(), error))
        }
    }
}

/// A client that has stopped listening will also close the input.
pub(super) fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut io::stdout().lock());
}

pub(super) fn respond(id: RequestId, answer: Answer) {
    send(match answer {
        Ok(result) => Response::new_ok(id, result),
        Err(error) => Response::new_err(id, error.code, error.message),
    });
}

pub(super) fn notify(method: &str, params: Value) {
    send(Notification { method: method.to_owned(), params });
}

pub(super) fn log(message: &str) {
    notify("window/logMessage", json!({ "type": 1, "message": message }));
}

/// The answer to a malformed message, whose id may be `null`.
pub(super) fn refuse(id: &Value, error: &ResponseError) {
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    let mut output = io::stdout().lock();
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}
