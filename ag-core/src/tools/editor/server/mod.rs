//! The process that the client talks to. It never runs an equation, and so always answers.

mod board;
mod desk;
mod documents;
mod wire;

use std::collections::VecDeque;
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};
use std::{io, thread};

use serde_json::{Map, Value, json};

use self::board::Board;
use self::desk::{Desk, Event, Job};
use self::documents::Documents;
use self::wire::{Message, RequestId};
use super::job::{Answer, DIAGNOSE, ErrorCode, refusal};
use super::requests::{COMPLETION, capabilities, is_known};
use super::served::Served;
use crate::tools::temporary::Folder;

/// A job that nobody waits for any more is stopped after this long. Before that, its analyst is worth keeping.
const GRACE: Duration = Duration::from_secs(1);
const MAX_TIME: Duration = Duration::from_secs(60);
/// How long what was asked before the end may still take.
const LAST_WORDS: Duration = Duration::from_secs(5);

pub(super) fn serve(name: &str, languages: &[Served]) -> u8 {
    let (sender, events) = mpsc::channel();
    let reader = sender.clone();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| wire::receive(&mut input))
            .map(Some)
            .chain([None])
            .try_for_each(|it| reader.send(Event::Client(it)).ok())
    });
    let mut server = Server::new(name, languages, &sender);
    while !server.is_done() {
        let first = if server.is_busy() { events.recv_timeout(GRACE / 4).ok() } else { events.recv().ok() };
        first.into_iter().chain(events.try_iter()).for_each(|event| server.take(event));
        server.dispatch();
    }
    u8::from(!server.is_shut_down)
}

struct Server<'s> {
    name: &'s str,
    extensions: Vec<&'static str>,
    /// What analysts need of `initialize`. `None` until then.
    settings: Option<Value>,
    /// Where files that are built into a language are written, so that an editor can open them.
    built_in: Option<Folder>,
    documents: Documents,
    /// The documents whose diagnostics are out of date, the most urgent first.
    due: VecDeque<String>,
    waiting: VecDeque<Job>,
    /// Completion has the second to itself, since it needs an analysis of its own and must not wait.
    desks: [Desk; 2],
    board: Board,
    is_shut_down: bool,
    /// The request to shut down, until all before it has been answered.
    shutdown: Option<RequestId>,
    has_exited: bool,
    deadline: Option<Instant>,
}

impl<'s> Server<'s> {
    fn new(name: &'s str, languages: &[Served], events: &Sender<Event>) -> Self {
        Self {
            name,
            extensions: languages.iter().flat_map(|language| language.extensions.iter().copied()).collect(),
            settings: None,
            built_in: Folder::new(&format!("{name}-built-in-")).ok(),
            documents: Documents::default(),
            due: VecDeque::new(),
            waiting: VecDeque::new(),
            desks: [Desk::new(events.clone()), Desk::new(events.clone())],
            board: Board::default(),
            is_shut_down: false,
            shutdown: None,
            has_exited: false,
            deadline: None,
        }
    }

    fn is_busy(&self) -> bool {
        self.desks.iter().any(|desk| desk.running.is_some())
    }

    fn is_done(&self) -> bool {
        self.has_exited && !self.is_busy()
    }

    fn take(&mut self, event: Event) {
        match event {
            Event::Analyst(id, said) => {
                let finished =
                    self.desks.iter_mut().find(|desk| desk.is_process(id)).and_then(|desk| desk.finish(said));
                self.conclude(finished);
            }
            Event::Client(_) if self.has_exited => {}
            Event::Client(None) => self.has_exited = true,
            Event::Client(Some(Err((id, error)))) => wire::respond(id, Err(error)),
            Event::Client(Some(Ok(Message::Request { id, method, params }))) => self.request(id, method, params),
            Event::Client(Some(Ok(Message::Notification { method, params }))) => self.notification(&method, &params),
            Event::Client(Some(Ok(Message::Response))) => {}
        }
    }

    fn request(&mut self, id: RequestId, method: String, params: Value) {
        let error = match (method.as_str(), &self.settings) {
            _ if self.is_shut_down => refusal(ErrorCode::InvalidRequest, "the server has been shut down"),
            ("initialize", None) => {
                let info = json!({ "name": self.name });
                let folder = self.built_in.as_ref().map(|folder| folder.path().to_string_lossy());
                self.settings = Some(json!({ "client": params, "built_in": folder, "name": self.name }));
                return wire::respond(id, Ok(json!({ "capabilities": capabilities(), "serverInfo": info })));
            }
            ("initialize", _) => refusal(ErrorCode::InvalidRequest, "the server is initialised already"),
            (_, None) => refusal(ErrorCode::ServerNotInitialized, "`initialize` has to come first"),
            ("shutdown", _) => return (self.is_shut_down, self.shutdown) = (true, Some(id)),
            _ if is_known(&method) => {
                let documents = self.documents.clone();
                return self.waiting.push_back(Job { id: Some(id), method, params, documents, is_cancelled: false });
            }
            _ => refusal(ErrorCode::MethodNotFound, format!("there is no request `{method}`")),
        };
        wire::respond(id, Err(error));
    }

    fn notification(&mut self, method: &str, params: &Value) {
        match method {
            "exit" => self.has_exited = true,
            "$/cancelRequest" => self.cancel(params["id"].clone()),
            _ if self.settings.is_none() || self.is_shut_down => {}
            "initialized" => self.watch_files(),
            "textDocument/didOpen"
            | "textDocument/didChange"
            | "textDocument/didSave"
            | "textDocument/didClose"
            | "workspace/didChangeWatchedFiles" => match self.documents.update(method, params) {
                Some(()) => self.outdate(params["textDocument"]["uri"].as_str()),
                None => {
                    wire::log(&format!("`{method}` has faulty parameters, or is about a document that is not open"))
                }
            },
            _ => {}
        }
    }

    fn watch_files(&self) {
        let wish = "/client/capabilities/workspace/didChangeWatchedFiles/dynamicRegistration";
        if self.settings.as_ref().and_then(|settings| settings.pointer(wish)) == Some(&Value::Bool(true)) {
            let watchers: Vec<_> =
                self.extensions.iter().map(|it| json!({ "globPattern": format!("**/*.{it}") })).collect();
            let method = "workspace/didChangeWatchedFiles";
            let registration = json!({ "id": method, "method": method, "registerOptions": { "watchers": watchers } });
            let params = json!({ "registrations": [registration] });
            wire::send(json!({ "id": 0, "method": "client/registerCapability", "params": params }));
        }
    }

    /// Any document may depend on the one that has changed. An analyst knows which do.
    fn outdate(&mut self, changed: Option<&str>) {
        let (first, others): (Vec<_>, Vec<_>) =
            self.documents.open.keys().cloned().partition(|uri| Some(&**uri) == changed);
        match changed {
            Some(closed) if first.is_empty() => self.board.update(closed, None, &self.documents),
            _ => changed.into_iter().for_each(|uri| self.board.forget(uri)),
        }
        self.due = first.into_iter().chain(others).collect();
    }

    fn cancel(&mut self, id: RequestId) {
        let running = self.desks.iter_mut().filter_map(|desk| Some(&mut desk.running.as_mut()?.0));
        if let Some(job) =
            running.chain(&mut self.waiting).find(|job| job.id.as_ref() == Some(&id) && !job.is_cancelled)
        {
            job.is_cancelled = true;
            wire::respond(id, Err(refusal(ErrorCode::RequestCanceled, "the request was cancelled")));
        }
        self.waiting.retain(|job| !job.is_cancelled);
    }

    fn is_stale(&self, job: &Job) -> bool {
        job.is_cancelled || job.id.is_none() && job.documents.generation != self.documents.generation
    }

    fn conclude(&mut self, finished: Option<(Job, Answer)>) {
        let Some((job, answer)) = finished.filter(|(job, _)| !self.is_stale(job)) else { return };
        if let Some(error) = answer.as_ref().err().filter(|error| error.code == ErrorCode::InternalError as i64) {
            wire::log(&error.message);
        }
        let uri = job.params["textDocument"]["uri"].as_str().unwrap_or_default();
        let found = match (job.id, answer) {
            (Some(id), answer) => return wire::respond(id, answer),
            (None, Ok(Value::Object(found))) => found,
            (None, Ok(_)) => return,
            (None, Err(error)) => {
                let start = json!({ "line": 0, "character": 0 });
                let range = json!({ "start": start, "end": start });
                let diagnostic =
                    json!({ "range": range, "severity": 1, "source": self.name, "message": error.message });
                Map::from_iter([(uri.to_owned(), json!([diagnostic]))])
            }
        };
        self.board.update(uri, Some(found), &self.documents);
    }

    /// Stops what takes too long, and gives each free desk its next job.
    fn dispatch(&mut self) {
        if self.is_shut_down || self.has_exited {
            self.deadline.get_or_insert_with(|| Instant::now() + LAST_WORDS);
        }
        let is_late = self.deadline.is_some_and(|deadline| deadline < Instant::now());
        for number in 0..self.desks.len() {
            if let Some((job, start)) = &self.desks[number].running
                && (is_late || start.elapsed() > if self.is_stale(job) { GRACE } else { MAX_TIME })
            {
                let reason = format!("the analysis was stopped after {} s", start.elapsed().as_secs());
                let stopped = self.desks[number].stop(&reason);
                self.conclude(stopped);
            }
            while self.desks[number].running.is_none()
                && let Some(job) = self.next(number)
            {
                let refused = match is_late {
                    true => Some((job, Err(refusal(ErrorCode::RequestCanceled, "the server has been shut down")))),
                    false => self.desks[number].start(job, self.settings.as_ref().unwrap_or(&Value::Null)),
                };
                self.conclude(refused);
            }
        }
        if !self.is_busy() {
            self.shutdown.take().into_iter().for_each(|id| wire::respond(id, Ok(Value::Null)));
        }
    }

    /// Diagnostics of the document that has changed come first, since requests then find its analysis done.
    fn next(&mut self, desk: usize) -> Option<Job> {
        let request = self.waiting.iter().position(|job| usize::from(job.method == COMPLETION) == desk);
        let is_urgent = self.due.len() == self.documents.open.len();
        let is_current = |at: usize| self.waiting[at].documents.generation == self.documents.generation;
        if desk == 0 && !self.due.is_empty() && request.is_none_or(|at| is_urgent && is_current(at)) {
            let params = json!({ "textDocument": { "uri": self.due.pop_front() } });
            return Some(Job {
                id: None,
                method: DIAGNOSE.to_owned(),
                params,
                documents: self.documents.clone(),
                is_cancelled: false,
            });
        }
        self.waiting.remove(request?)
    }
}
