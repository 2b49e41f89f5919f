//! Headless Chromium, driven through a pipe with the DevTools protocol.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

/// Chromium wants the pipe as descriptors 3 and 4, and starts as root only without its sandbox.
const LAUNCH: &str = r#"
[ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox
exec "${CHROMIUM:-chromium}" --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --remote-debugging-pipe "$@" 3<&0 4>&1 >/dev/null 2>&1"#;

pub struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<String>,
    calls: u64,
    _profile: TempDir,
}

impl Browser {
    pub fn open(page: &Path) -> Self {
        let profile = TempDir::new().unwrap();
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh", &format!("--user-data-dir={}", profile.path().display())])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self { process, replies, session: None, calls: 0, _profile: profile };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let session = browser.call("Target.attachToTarget", json!({ "targetId": target["targetId"], "flatten": true }));
        browser.session = session["sessionId"].as_str().map(String::from);
        for domain in ["Page", "Runtime", "Log"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        let screen = json!({ "width": 1280, "height": 720, "deviceScaleFactor": 1, "mobile": false });
        browser.call("Emulation.setDeviceMetricsOverride", screen);
        browser.call("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        browser.evaluate("document.readyState == 'complete' || new Promise(done => addEventListener('load', done))");
        browser
    }

    /// Fails on any exception in the page, and on any request that its policy had to block.
    fn call(&mut self, method: &str, params: Value) -> Value {
        const GONE: &str = "Chromium did not answer; put `chromium` on PATH, or name it in CHROMIUM";
        self.calls += 1;
        let mut call = json!({ "id": self.calls, "method": method, "params": params });
        if let Some(session) = &self.session {
            call["sessionId"] = session.as_str().into();
        }
        self.process.stdin.as_mut().unwrap().write_all(format!("{call}\0").as_bytes()).expect(GONE);
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            bytes.pop().expect(GONE);
            let mut reply: Value = serde_json::from_slice(&bytes).unwrap();
            let failed = reply["method"] == "Runtime.exceptionThrown" || reply["params"]["entry"]["level"] == "error";
            assert!(!failed && reply["error"].is_null(), "{reply}");
            if reply["id"] == self.calls {
                return reply["result"].take();
            }
        }
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        let request = json!({ "expression": expression, "returnByValue": true, "awaitPromise": true });
        let mut reply = self.call("Runtime.evaluate", request);
        assert!(reply["exceptionDetails"].is_null(), "{expression}: {reply}");
        reply["result"]["value"].take()
    }

    /// The text of each element that matches.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let texts = self.evaluate(&format!("[...document.querySelectorAll({selector:?})].map(it => it.textContent)"));
        serde_json::from_value(texts).unwrap()
    }

    pub fn text(&mut self, selector: &str) -> String {
        self.texts(selector).concat()
    }

    /// Clicks with the mouse on the first match that holds the text.
    pub fn click(&mut self, selector: &str, text: &str) {
        let point = self.evaluate(&format!(
            "(async () => {{
                const find = () => [...document.querySelectorAll({selector:?})].find(it => it.textContent.includes({text:?}));
                find().scrollIntoView({{ block: 'nearest' }});
                await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
                const {{ x, y, height }} = find().getBoundingClientRect();
                return [x + 3, y + height / 2];
            }})()"
        ));
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({ "type": kind, "x": point[0], "y": point[1], "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Presses keys, given by name with spaces between. A capital letter is pressed with Shift.
    pub fn press(&mut self, keys: &str) {
        for key in keys.split(' ') {
            let modifiers = if key.chars().all(char::is_uppercase) { 8 } else { 0 };
            for kind in ["rawKeyDown", "keyUp"] {
                self.call("Input.dispatchKeyEvent", json!({ "type": kind, "key": key, "modifiers": modifiers }));
            }
        }
    }
}

impl Drop for Browser {
    /// Waiting closes the pipe, at which Chromium ends.
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}
