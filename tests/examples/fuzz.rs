//! Fuzzes one target, and keeps each input that panics, aborts or hangs. `docs/internals/testing.md` explains its use.
//!
//! Inputs run in a child process, which reports on each in one line, so that the search outlives a crash.

use std::collections::HashSet;
use std::error::Error;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, panic, thread};

use ag_tests::fuzz::{Fuzzer, Reach, TARGETS, exercise};
use itertools::Itertools;

const HANG: Duration = Duration::from_secs(60);
const FINDINGS: &str = "target/fuzz";

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> Fallible<ExitCode> {
    let arguments = env::args().skip(1).collect_vec();
    let usage = || format!("usage: fuzz {} SECONDS FIRST_SEED", TARGETS.iter().map(|target| target.name).join("|"));
    let [target, seconds, seed] = &arguments[..] else { return Err(usage().into()) };
    let (fuzzer, first) = (Fuzzer::named(target).ok_or_else(usage)?, seed.parse()?);
    if seconds == "child" {
        work(&fuzzer, first);
        return Ok(ExitCode::SUCCESS);
    }

    let end = Instant::now() + Duration::from_secs(seconds.parse()?);
    let mut search = Search { target, fuzzer, seed: first, accepted: 0, findings: HashSet::new() };
    while Instant::now() < end {
        search.supervise(end)?;
    }
    let (inputs, findings) = (search.seed - first, search.findings.len());
    println!("{target}: {inputs} inputs, {} accepted, {findings} findings", search.accepted);
    Ok(if findings == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn work(fuzzer: &Fuzzer, first: u64) {
    panic::set_hook(Box::new(|panic| println!("{}", panic.to_string().replace('\n', " "))));
    for seed in first.. {
        match exercise(&fuzzer.input(seed)) {
            Ok(Reach::Accepted) => println!("accepted"),
            Ok(Reach::Refused) | Err(_) => println!("done"),
        }
    }
}

struct Search<'a> {
    target: &'a str,
    fuzzer: Fuzzer,
    /// That of the input which the child is running.
    seed: u64,
    accepted: u64,
    findings: HashSet<String>,
}

impl Search<'_> {
    /// Follows one child until it dies, hangs or the time is up.
    fn supervise(&mut self, end: Instant) -> Fallible<()> {
        let mut command = Command::new(env::current_exe()?);
        command.args([self.target, "child", &self.seed.to_string()]).stdin(Stdio::null()).stdout(Stdio::piped());
        let mut child = command.spawn()?;
        let reports = BufReader::new(child.stdout.take().ok_or("no pipe from the child")?);
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || reports.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));

        let mut loss = None;
        while loss.is_none() && Instant::now() < end {
            match lines.recv_timeout(HANG).as_deref() {
                Ok("accepted") => (self.seed, self.accepted) = (self.seed + 1, self.accepted + 1),
                Ok("done") => self.seed += 1,
                // One input is enough for each place that panics.
                Ok(panic) => self.keep(panic.split(": ").next().unwrap_or(panic), panic)?,
                Err(RecvTimeoutError::Timeout) => loss = Some("hung"),
                Err(RecvTimeoutError::Disconnected) => loss = Some("aborted"),
            }
        }
        child.kill()?;
        child.wait()?;
        if let Some(loss) = loss {
            self.keep(&self.seed.to_string(), loss)?;
            self.seed += 1;
        }
        Ok(())
    }

    fn keep(&mut self, kind: &str, message: &str) -> Fallible<()> {
        if self.findings.insert(kind.into()) {
            let input = self.fuzzer.input(self.seed);
            let path = Path::new(FINDINGS).join(format!("{}-{}.{}", self.target, self.seed, input.extension));
            fs::create_dir_all(FINDINGS)?;
            fs::write(&path, input.bytes)?;
            println!("{}: {message:.300}", path.display());
        }
        Ok(())
    }
}
