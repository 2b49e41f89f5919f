//! `test`: a golden suite, each of whose cases is given to `run`.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;

use clap::{Args, FromArgMatches};

use super::arguments::{Run, Test};
use super::failure::{BAD_INPUT, Failure, SUCCESS};
use super::streams::Streams;
use crate::text::Source;
use crate::tools::golden::{Case, Outcome, Suite};

/// A loop that prints would fill the memory long before it reached the step limit.
const MAX_OUTPUT_BYTES: usize = 16 << 20;

/// How a run has ended.
#[allow(missing_docs, reason = "hidden from users")]
pub struct Ended {
    pub status: u8,
    pub out_of_steps: bool,
}

/// Runs the files with these extensions.
pub fn test(
    arguments: &Test,
    extensions: &[&str],
    run_case: &(dyn Fn(&Case) -> Outcome + Sync),
    streams: &mut Streams<'_>,
) -> Result<u8, Failure> {
    let mut suite = Suite::new(&arguments.folder, extensions);
    suite.filter = arguments.filter.clone().unwrap_or_default();
    suite.bless = arguments.bless;
    suite.max_steps = arguments.max_steps.unwrap_or(suite.max_steps);
    suite.jobs = arguments.jobs.unwrap_or(suite.jobs);
    let report = match suite.run(run_case) {
        Ok(report) => report,
        Err(failed) => {
            streams.complain(&format!("error: {failed}\n"));
            return Ok(BAD_INPUT);
        }
    };
    streams.print(&report.render(streams.output_style))?;
    if report.wants_blessing() {
        streams.complain("help: if the new results are right, run again with --bless\n");
    }
    Ok(if report.passed() { SUCCESS } else { BAD_INPUT })
}

/// Puts options into the form in which they are declared.
type Respell = fn(Vec<OsString>) -> Vec<OsString>;

/// What `run` shows for a case, when it is run in the case's folder with the options in its `.flags` file.
pub fn run_case<O: Args, M: Args>(
    case: &Case,
    respell: Respell,
    execute: impl FnOnce(&Run<O, M>, &mut Streams<'_>) -> Result<Ended, Failure>,
) -> Outcome {
    let mut run = match options(case, respell) {
        Ok(run) => run,
        Err(problem) => return Outcome::unfinished(format!("its .flags file: {problem}")),
    };
    // A case that sets a limit of its own means to reach it.
    let has_own_limit = run.max_steps.is_some();
    run.max_steps.get_or_insert(case.max_steps());

    let (mut input, mut output, mut errors) = (case.input(), Capped::default(), Capped::default());
    let mut streams = Streams::new(&mut input, &mut output, &mut errors);
    let (status, out_of_steps) = match execute(&run, &mut streams) {
        Ok(ended) => (ended.status, ended.out_of_steps),
        Err(failure) => (streams.report(&failure), false),
    };
    if output.overflowed || errors.overflowed {
        Outcome::unfinished(format!("printed more than {} MiB", MAX_OUTPUT_BYTES >> 20))
    } else if out_of_steps && !has_own_limit {
        Outcome::unfinished(format!("still running after {} steps; --max-steps sets the limit", case.max_steps()))
    } else {
        Outcome::new(status, output.bytes, errors.bytes)
    }
}

fn options<O: Args, M: Args>(case: &Case, respell: Respell) -> Result<Run<O, M>, String> {
    let flags = match Source::read(case.path().with_extension("flags")) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => String::new(),
        read => read.map_err(|error| error.to_string())?.text().to_owned(),
    };
    // The real name is put in afterwards, since it may look like an option.
    let command = Run::<O, M>::augment_args(clap::Command::new("run").no_binary_name(true).disable_help_flag(true));
    let matches = command.try_get_matches_from(respell(
        ["FILE"].into_iter().chain(flags.split_whitespace()).map(OsString::from).collect(),
    ));
    let first_line = |error: clap::Error| error.to_string().lines().take(1).collect::<String>().replace("error: ", "");
    let mut run = matches.and_then(|matches| Run::<O, M>::from_arg_matches(&matches)).map_err(first_line)?;
    run.input.files[0] = case.path().file_name().unwrap_or_default().into();
    run.input.translation.folder = case.path().parent().unwrap_or(Path::new("")).into();
    Ok(run)
}

#[derive(Default)]
struct Capped {
    bytes: Vec<u8>,
    overflowed: bool,
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.overflowed |= self.bytes.len() + bytes.len() > MAX_OUTPUT_BYTES;
        if self.overflowed { Err(io::ErrorKind::BrokenPipe.into()) } else { self.bytes.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
