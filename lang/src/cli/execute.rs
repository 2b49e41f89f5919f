//! `agc run`: runs a program, and traces a fault back to its source.

use std::cell::RefCell;
use std::io::{self, Write};
use std::iter;

use ag_core::Diagnostic;
use ag_core::command::shared::{Ended, FAULT, Failure, Report, SUCCESS, Streams, WRONG_USAGE};
use ag_languages::options::Options;
use ag_vm::{Cause, Ending, Fault, Host};

use super::arguments::Run;
use super::call_trace::call_trace;
use super::grants;
use super::load::{Loaded, load, options};

/// Unless it `advises` or has `-Wall`, it says nothing about a valid program.
pub(super) fn execute(run: &Run, advises: bool, streams: &mut Streams<'_>) -> Result<Ended, Failure> {
    grants::check_folders(run)?;
    let (translation, environment) = (&run.input.translation, grants::environment(run));
    let advises = (advises || translation.own.has_all_warnings) && !translation.own.is_quiet;
    let loaded = load(&run.input, &Options { advises, ..options(translation) }, streams)?;
    let program = loaded.assembly.program();
    if !run.arguments.is_empty() && !program.takes_arguments() {
        let message = "takes no arguments; it reads its input from standard input";
        return Err(Failure::of_file(WRONG_USAGE, loaded.sources.main().name(), message));
    }

    let name = loaded.sources.main().name().to_owned();
    let arguments: Vec<_> = iter::once(name).chain(run.arguments.iter().cloned()).collect();
    let standard_error = RefCell::new(&mut *streams.errors);
    let (mut errors, mut trace) = (Shared(&standard_error), Shared(&standard_error));
    let mut host = Host::new(streams.input, streams.output);
    host.errors = Some(&mut errors);
    if run.machine.trace {
        host.trace = Some(&mut trace);
    }
    host.arguments = &arguments;
    host.max_steps = run.max_steps;
    host.memory = run.machine.memory;
    (host.folders, host.working_folder) = (&run.machine.folders, Some(translation.folder.as_path()));
    (host.environment, host.real_time, host.interprets) = (&environment, run.machine.real_time, run.machine.interpret);
    let outcome = program.run(host);
    if advises {
        streams.complain(&grants::notes(&outcome.missed, &environment));
    }

    let printed = if run.machine.state { streams.print(&format!("{}\n", outcome.state)) } else { Ok(()) };
    match outcome.ending {
        Ending::Exit(status) => printed.map(|()| Ended { status, out_of_steps: false }),
        Ending::OutputClosed => Ok(Ended { status: SUCCESS, out_of_steps: false }),
        Ending::Fault(fault) => {
            let calls = call_trace(&fault, &loaded);
            let status = streams.report(&explain(&fault, loaded));
            streams.complain(&calls);
            Ok(Ended { status, out_of_steps: matches!(fault.cause, Cause::StepLimit(_)) })
        }
    }
}

/// Lets the trace and the program write to one stream.
struct Shared<'a, W>(&'a RefCell<W>);

impl<W: Write> Write for Shared<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.borrow_mut().flush()
    }
}

fn explain(Fault { cause, address, .. }: &Fault, Loaded { assembly, sources }: Loaded) -> Failure {
    let help = advice(cause);
    let culprit = |address| Some((address, assembly.program().instruction(address)?, assembly.position(address)?));
    let Some((address, instruction, span)) = address.and_then(culprit) else {
        let message = help.map_or(cause.to_string(), |help| format!("{cause}; {help}"));
        let status = if matches!(cause, Cause::BadArguments(_)) { WRONG_USAGE } else { FAULT };
        return Failure::of_file(status, sources.main().name(), message);
    };
    let mut error = Diagnostic::error(span, format!("run-time fault at `{address}: {instruction}`: {cause}"));
    error.help = help.map(String::from);
    Failure { status: FAULT, report: Report::Located(error.into(), sources) }
}

fn advice(cause: &Cause) -> Option<&'static str> {
    match cause {
        Cause::StackOverflow => Some("unless the recursion is endless, a larger --memory helps"),
        Cause::BadArguments(_) => Some("the values follow `--`"),
        Cause::MemoryTooSmall { .. } => Some("--memory sets the size"),
        _ => None,
    }
}
