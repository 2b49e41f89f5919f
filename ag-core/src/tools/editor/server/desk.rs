//! The server's end of one analyst: it starts the process, hands it jobs, and replaces it.

use std::io::{self, BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::rc::Rc;
use std::sync::mpsc::{self, Sender};
use std::time::Instant;
use std::{env, thread};

use serde_json::{Map, Value, json};

use super::documents::Documents;
use super::wire::{Received, RequestId};
use crate::tools::editor::job::{ANALYST, ANSWER, Answer, ErrorCode, refusal, unpacked};

/// An analyst is replaced after this many analyses. That bounds what its equations can intern or leak.
const MAX_ANALYSES: u64 = 100;

pub(super) enum Event {
    /// `None` at the end of the input.
    Client(Option<Received>),
    /// From the process with this id. `None` if it has ended.
    Analyst(u32, Option<Value>),
}

pub(super) struct Job {
    /// `None` for diagnostics.
    pub(super) id: Option<RequestId>,
    pub(super) method: String,
    pub(super) params: Value,
    pub(super) documents: Documents,
    pub(super) is_cancelled: bool,
}

struct Process {
    child: Child,
    jobs: Sender<String>,
    /// What it has been told of.
    documents: Documents,
    has_settings: bool,
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

pub(super) struct Desk {
    /// It is looked up once, so that a rebuilt program is found at the same path.
    program: io::Result<PathBuf>,
    events: Sender<Event>,
    process: Option<Process>,
    pub(super) running: Option<(Job, Instant)>,
}

impl Desk {
    pub(super) fn new(events: Sender<Event>) -> Self {
        Self { program: env::current_exe(), events, process: None, running: None }
    }

    fn spawn(&self) -> io::Result<Process> {
        let mut command = Command::new(self.program.as_ref().map_err(io::Error::kind)?);
        command.args(env::args_os().skip(1)).env(ANALYST, "1").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn()?;
        let (mut input, output) = child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let ((jobs, waiting), events, id) = (mpsc::channel::<String>(), self.events.clone(), child.id());
        thread::Builder::new().spawn(move || waiting.iter().try_for_each(|job| input.write_all(job.as_bytes())))?;
        thread::Builder::new().spawn(move || {
            for line in BufReader::with_capacity(1 << 16, output).split(b'\n').map_while(Result::ok) {
                let line = String::from_utf8_lossy(&line);
                let (printed, answer) = line.split_once(ANSWER).map_or((&*line, None), |(own, it)| (own, Some(it)));
                if !printed.is_empty() {
                    let _ = writeln!(io::stderr(), "{printed}");
                }
                let _ = answer.map(|answer| events.send(Event::Analyst(id, serde_json::from_str(answer).ok())));
            }
            events.send(Event::Analyst(id, None)).is_ok()
        })?;
        Ok(Process { child, jobs, documents: Documents::default(), has_settings: false })
    }

    /// Hands the job back if no analyst can be started.
    pub(super) fn start(&mut self, job: Job, settings: &Value) -> Option<(Job, Answer)> {
        let process = match self.process.take().map_or_else(|| self.spawn(), Ok) {
            Ok(process) => self.process.insert(process),
            Err(error) => {
                return Some((
                    job,
                    Err(refusal(ErrorCode::InternalError, format!("cannot start an analysis: {error}"))),
                ));
            }
        };
        let (old, new) = (std::mem::replace(&mut process.documents, job.documents.clone()).open, &job.documents.open);
        let closed = old.keys().filter(|uri| !new.contains_key(*uri)).map(|uri| (uri.clone(), Value::Null));
        let changed = new.iter().filter(|(uri, it)| old.get(*uri).is_none_or(|known| !Rc::ptr_eq(known, it)));
        let changed = changed.map(|(uri, it)| (uri.clone(), json!({ "text": it.text, "language": it.language })));
        let mut line = json!({
            "settings": Some(settings).filter(|_| !std::mem::replace(&mut process.has_settings, true)),
            "disk": job.documents.disk, "method": job.method, "params": job.params,
        });
        line["documents"] = Map::from_iter(closed.chain(changed)).into();
        // If it has ended, an event will say so.
        let _ = serde_json::to_string(&line).map(|line| process.jobs.send(line + "\n"));
        self.running = Some((job, Instant::now()));
        None
    }

    pub(super) fn is_process(&self, id: u32) -> bool {
        self.process.as_ref().is_some_and(|process| process.child.id() == id)
    }

    /// Takes what its process has said.
    pub(super) fn finish(&mut self, said: Option<Value>) -> Option<(Job, Answer)> {
        let Some(said) = said else {
            let status = self.process.as_mut().and_then(|it| it.child.kill().and_then(|()| it.child.wait()).ok());
            let status = status.map_or(String::new(), |status| format!(" ({status})"));
            return self
                .stop(&format!("the analysis ended abruptly{status}; an equation may have overflowed its stack"));
        };
        if said["analyses"].as_u64().is_some_and(|count| count >= MAX_ANALYSES) {
            self.process = None;
            self.process = self.spawn().ok();
        }
        let answer = unpacked(said);
        Some((self.running.take()?.0, answer))
    }

    /// Ends its process, and gives up the job for this reason.
    pub(super) fn stop(&mut self, reason: &str) -> Option<(Job, Answer)> {
        self.process = None;
        Some((self.running.take()?.0, Err(refusal(ErrorCode::InternalError, reason))))
    }
}
