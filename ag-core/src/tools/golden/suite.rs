//! Runs the cases of a folder, several at a time.

use std::any::Any;
use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::panic::{self, AssertUnwindSafe};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, thread};

use super::case::{Case, MAX_STEPS};
use super::expectation::{Verdict, judge};
use super::find::programs;
use super::outcome::Outcome;
use super::report::{Failed, Report};
use crate::text::Style;

/// As much as a main thread has, so that a program that runs by itself also runs in a suite.
const STACK_BYTES: usize = 8 << 20;

/// Runs a suite under `cargo test`: every file with this extension in `folder` and below it.
///
/// `AGC_BLESS=1` in the environment blesses, and `AGC_FILTER=text` keeps the cases whose path contains the text.
///
/// ```
/// use ag_core::golden::{self, Outcome};
///
/// # let temporary = tempfile::tempdir()?;
/// # let folder = temporary.path();
/// std::fs::write(folder.join("quiet.txt"), "hush\n")?;
/// std::fs::write(folder.join("quiet.out"), "HUSH\n")?;
/// golden::check(folder, "txt", |case| Outcome::new(0, case.text().to_uppercase(), ""))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check(folder: impl AsRef<Path>, extension: &str, run: impl Fn(&Case) -> Outcome + Sync) -> Result<(), Failed> {
    let mut suite = Suite::new(folder.as_ref(), [extension]);
    suite.bless = env::var_os("AGC_BLESS").is_some_and(|value| value == "1");
    suite.filter = env::var("AGC_FILTER").unwrap_or_default();
    let report = suite.run(run)?;
    if report.passed() {
        return Ok(());
    }
    let coloured = io::stdout().is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let text = report.render(if coloured { Style::Coloured } else { Style::Plain });
    let help =
        if report.wants_blessing() { "help: if the new results are right, run again with AGC_BLESS=1\n" } else { "" };
    Err(Failed(format!("the suite in {} failed\n{text}{help}", folder.as_ref().display())))
}

/// A folder of cases and the way to run them, for when [`check`] is not enough. It ignores the environment.
///
/// ```
/// use ag_core::Style;
/// use ag_core::golden::{Case, Outcome, Suite};
///
/// # let temporary = tempfile::tempdir()?;
/// # let folder = temporary.path();
/// std::fs::write(folder.join("a.txt"), "text\n")?;
/// let echo = |case: &Case| Outcome::new(0, case.text(), "");
///
/// let mut suite = Suite::new(folder, ["txt"]);
/// assert!(suite.run(echo)?.wants_blessing());
/// suite.bless = true;
/// assert_eq!(suite.run(echo)?.render(Style::Plain), "blessed a.txt\n0 passed, 0 failed, 1 blessed\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Suite {
    folder: PathBuf,
    extensions: Vec<String>,
    /// Only the cases whose path within the folder contains this are run.
    pub filter: String,
    /// Whether to write the snapshots that are missing or differ.
    pub bless: bool,
    /// The value of [`Case::max_steps`]; a thousand million at first.
    pub max_steps: u64,
    /// How many cases run at a time; one for each processor at first.
    pub jobs: NonZeroUsize,
}

impl Suite {
    /// The files with these extensions, in upper or lower case, in `folder` and below it.
    pub fn new(folder: impl Into<PathBuf>, extensions: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self {
            folder: folder.into(),
            extensions: extensions.into_iter().map(|one| one.as_ref().trim_start_matches('.').to_owned()).collect(),
            filter: String::new(),
            bless: false,
            max_steps: MAX_STEPS,
            jobs: thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
        }
    }

    /// The programs that pass the filter, sorted. It is an error if there are none.
    pub fn programs(&self) -> Result<Vec<PathBuf>, Failed> {
        let failed = |problem: String| Failed(format!("{}: {problem}", self.folder.display()));
        let all = programs(&self.folder, &self.extensions).map_err(|error| failed(format!("cannot read: {error}")))?;
        if all.is_empty() {
            return Err(failed(format!("has no cases; they are files that end in .{}", self.extensions.join(", ."))));
        }
        let paths = all.iter().map(|path| self.folder.join(path));
        let chosen: Vec<_> = paths.filter(|path| self.name(path).contains(&self.filter)).collect();
        if chosen.is_empty() {
            return Err(failed(format!("no case matches the filter `{}`", self.filter)));
        }
        Ok(chosen)
    }

    /// Gives each case to `run`, and judges its outcome. A panic fails only the case that caused it.
    pub fn run(&self, run: impl Fn(&Case) -> Outcome + Sync) -> Result<Report, Failed> {
        let cases: Vec<_> = self.programs()?.into_iter().map(|path| (path, OnceLock::new())).collect();
        let next = AtomicUsize::new(0);
        let work = || {
            while let Some((path, verdict)) = cases.get(next.fetch_add(1, Ordering::Relaxed)) {
                verdict.get_or_init(|| self.verdict(path, &run));
            }
        };
        thread::scope(|scope| {
            for _ in 0..self.jobs.get().min(cases.len()) {
                if thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).is_err() {
                    work();
                }
            }
        });
        let verdicts = cases.into_iter().filter_map(|(path, verdict)| Some((self.name(&path), verdict.into_inner()?)));
        Ok(Report { verdicts: verdicts.collect() })
    }

    fn verdict(&self, path: &Path, run: impl Fn(&Case) -> Outcome) -> Verdict {
        let judged = Case::read(path).and_then(|mut case| {
            case.max_steps = self.max_steps;
            let outcome = panic::catch_unwind(AssertUnwindSafe(|| run(&case)));
            judge(path, &outcome.unwrap_or_else(|payload| panicked(&*payload)), self.bless)
        });
        judged.unwrap_or_else(|error| Verdict::Failed(error.to_string(), None))
    }

    fn name(&self, path: &Path) -> String {
        path.strip_prefix(&self.folder).unwrap_or(path).to_string_lossy().replace(MAIN_SEPARATOR, "/")
    }
}

fn panicked(payload: &(dyn Any + Send)) -> Outcome {
    let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
    Outcome::unfinished(format!("panicked: {}", message.unwrap_or("no message")))
}
