//! The messages of the client, and those to it. Reading goes on after one that is malformed.

use std::io::{self, BufRead, Read, Write};

use serde_json::{Value, json};

use crate::tools::editor::job::{Answer, ErrorCode, ResponseError, packed, refusal};

const LENGTH: &str = "content-length:";
const MAX_BYTES: u64 = 1 << 30;

/// A number or a string.
pub(super) type RequestId = Value;

pub(super) enum Message {
    Request { id: RequestId, method: String, params: Value },
    Notification { method: String, params: Value },
    Response,
}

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
    let mut value: Value = serde_json::from_str(body)
        .map_err(|error| (Value::Null, refusal(ErrorCode::ParseError, format!("a message is not JSON: {error}"))))?;
    let (id, method) = (value.get("id").cloned(), value.get("method").cloned());
    let params = value.get_mut("params").map(Value::take).unwrap_or_default();
    let is_answer = ["result", "error"].iter().any(|key| value.get(key).is_some());
    match (id, method) {
        (Some(id), Some(Value::String(method))) if id.is_i64() || id.is_string() => {
            Ok(Message::Request { id, method, params })
        }
        (None, Some(Value::String(method))) => Ok(Message::Notification { method, params }),
        (Some(_), None) if is_answer => Ok(Message::Response),
        (id, _) => {
            let error = refusal(ErrorCode::InvalidRequest, "a message is neither a request nor a notification");
            Err((id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default(), error))
        }
    }
}

/// A client that has stopped listening will also close the input.
pub(super) fn send(mut message: Value) {
    message["jsonrpc"] = "2.0".into();
    let (body, mut output) = (message.to_string(), io::stdout().lock());
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}

/// The id of a malformed message may be `null`.
pub(super) fn respond(id: RequestId, answer: Answer) {
    let mut response = packed(answer);
    response["id"] = id;
    send(response);
}

pub(super) fn notify(method: &str, params: Value) {
    send(Value::from_iter([("method", method.into()), ("params", params)]));
}

pub(super) fn log(message: &str) {
    notify("window/logMessage", json!({ "type": 1, "message": message }));
}
