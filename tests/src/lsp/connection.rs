//! Messages to and from a server's process.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

/// Only a server that hangs is silent for this long.
const PATIENCE: Duration = Duration::from_secs(20 * 60);

/// A running server. Dropping it ends the process.
pub struct Connection {
    server: Child,
    messages: Receiver<Value>,
    requests: u64,
}

impl Connection {
    /// Starts a server that talks on its standard streams.
    pub fn start(command: &mut Command) -> Self {
        let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut server = started.unwrap_or_else(|error| panic!("{command:?} does not start: {error}"));
        let (mut output, (sender, messages)) = (BufReader::new(server.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || std::iter::from_fn(|| read(&mut output)).try_for_each(|it| sender.send(it).ok()));
        Self { server, messages, requests: 0 }
    }

    /// The id of the process.
    pub fn process(&self) -> u32 {
        self.server.id()
    }

    /// Sends bytes as they are.
    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).expect("the server is listening");
    }

    /// Sends any text as one message.
    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    /// Sends a notification.
    pub fn notify(&mut self, method: &str, params: &Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Sends a request, and returns its id.
    pub fn begin(&mut self, method: &str, params: &Value) -> u64 {
        self.requests += 1;
        self.send(&json!({ "jsonrpc": "2.0", "id": self.requests, "method": method, "params": params }).to_string());
        self.requests
    }

    /// The next message. One that is a request has been answered with `null`.
    pub fn receive(&mut self) -> Value {
        let message = self.messages.recv_timeout(PATIENCE).expect("the server answers");
        if let (Some(id), Some(_)) = (message.get("id"), message.get("method")) {
            self.send(&json!({ "jsonrpc": "2.0", "id": id, "result": null }).to_string());
        }
        message
    }

    /// Closes the server's input, and waits for its exit status.
    pub fn finish(&mut self) -> Option<i32> {
        self.server.wait().expect("the server ends").code()
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        // A server that is let go tidies up, which one that is killed cannot.
        self.server.stdin = None;
        while self.messages.recv_timeout(Duration::from_secs(10)).is_ok() {}
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

fn read(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let headers: Vec<_> = output.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = headers.iter().find_map(|header| header.strip_prefix("Content-Length: "))?;
    let mut body = vec![0; length.parse().ok()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

/// The URI of an absolute path.
pub fn uri(path: &Path) -> String {
    let spelled = |byte: &u8| match byte.is_ascii_alphanumeric() || b"/.-_~".contains(byte) {
        true => char::from(*byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    format!("file://{}", String::from_iter(path.as_os_str().as_encoded_bytes().iter().map(spelled)))
}
