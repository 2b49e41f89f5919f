//! `agc test`: a golden suite in the languages of the table.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use ag_core::Source;
use ag_core::golden::{Case, Outcome, Suite};
use clap::Parser;
use itertools::Itertools;

use super::arguments::{Run, Test};
use super::execute::execute;
use super::failure::{BAD_INPUT, Failure, SUCCESS};
use super::streams::Streams;
use crate::languages::LANGUAGES;

/// A loop that prints would fill the memory long before it reached the step limit.
const MAX_OUTPUT_BYTES: usize = 16 << 20;

pub(super) fn test(arguments: &Test, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    let mut suite = Suite::new(&arguments.folder, extensions(arguments));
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

/// A suite in other languages may keep Java files beside its cases, as the programs that gave the expected outputs.
/// They become cases once one of them has an expectation of its own.
fn extensions(arguments: &Test) -> Vec<&'static str> {
    let all = LANGUAGES.iter().map(|language| language.name).collect_vec();
    let others = all.iter().copied().filter(|&name| name != "java").collect_vec();
    let programs = |extensions: &[&str]| Suite::new(&arguments.folder, extensions).programs().unwrap_or_default();
    let taken: HashSet<_> = programs(&others).iter().map(|path| path.with_extension("out")).collect();
    let has_expectation = |path: &PathBuf| {
        let (output, name) = (path.with_extension("out"), path.file_name().unwrap_or_default().to_string_lossy());
        output.exists() && !taken.contains(&output) || path.with_file_name(format!("snapshots/{name}.snap")).exists()
    };
    let is_named = arguments.filter.as_ref().is_some_and(|filter| filter.to_lowercase().ends_with(".java"));
    if taken.is_empty() || is_named || programs(&["java"]).iter().any(has_expectation) { all } else { others }
}

/// What `agc run` shows for a case, when it is run in the case's folder with the options in its `.flags` file.
#[doc(hidden)]
pub fn run_case(case: &Case) -> Outcome {
    let mut run = match options(case) {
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

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[command(flatten)]
    run: Run,
}

fn options(case: &Case) -> Result<Run, String> {
    let flags = match Source::read(case.path().with_extension("flags")) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => String::new(),
        read => read.map_err(|error| error.to_string())?.text().to_owned(),
    };
    // The real name is put in afterwards, since it may look like an option.
    let parsed = Flags::try_parse_from(["FILE"].into_iter().chain(flags.split_whitespace()));
    let first_line = |error: clap::Error| error.to_string().lines().take(1).collect::<String>().replace("error: ", "");
    let mut run = parsed.map_err(first_line)?.run;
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
