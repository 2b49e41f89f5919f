//! The command line of one language.

use std::env;
use std::ffi::OsString;
use std::io::BufReader;
use std::path::Path;
use std::process::ExitCode;
use std::slice;

use clap::{Args, CommandFactory, Parser};

use super::arguments::{Check, Explore, Lsp, Run, Test, Translation, Tree, parsed};
use super::console::Console;
use super::dialect::{Dialect, Traits};
use super::failure::{FAULT, Failure, Report, SUCCESS};
use super::load::apply;
use super::streams::{Streams, written};
use super::test::{Ended, run_case, test};
use super::{check, inspect};
use crate::text::{Diagnostics, Sources};
use crate::tools::editor::generated::{Analyse, Grouping, Served, serve};
use crate::tools::golden::{self, Case, Failed, Outcome};
use crate::tools::inspect::Inspection;

const MAX_MEBIBYTES: usize = 64;

type Execute<'e> = Box<dyn FnOnce(&mut Console<'_>) -> Result<(), Diagnostics> + 'e>;
/// It takes the diagnostics among the outputs, and what runs the program, while the tree is still there.
type Then<'t> = &'t mut dyn FnMut(&Sources, Diagnostics, Execute<'_>);
type Evaluate = Box<dyn Fn(&mut Sources, bool, Then<'_>) -> Result<(), Diagnostics> + Sync>;
type Inspect = Box<dyn Fn(&mut Sources) -> Result<Inspection, Diagnostics> + Sync>;

/// What generated code tells of a language.
#[allow(missing_docs, reason = "plain fields that only generated code fills")]
pub struct Hooks {
    pub name: &'static str,
    pub grouping: Grouping,
    /// With `true`, optional outputs may be left out.
    pub evaluate: Evaluate,
    pub inspect: Inspect,
    pub analyse: Analyse,
}

/// A language with its commands. `cst::language` makes one, in a spec that says `language "extension";`.
///
/// ```text
/// fn main() -> std::process::ExitCode {
///     cst::language(|output, console| Ok(console.print(output.printed))).main()
/// }
/// ```
pub struct Language {
    hooks: Hooks,
    is_verbatim: bool,
}

#[doc(hidden)]
impl From<Hooks> for Language {
    fn from(hooks: Hooks) -> Self {
        Self { hooks, is_verbatim: false }
    }
}

#[derive(Args)]
#[group(skip)]
pub struct Nothing {}

#[derive(Parser)]
#[command(
    about = "A language that is written as an attribute grammar",
    after_help = "A FILE in the place of a command is run.\n\n\
                  Exit status: 0 success, 1 errors in the input, 2 wrong usage, 70 a run-time fault."
)]
enum Command {
    /// Check a program, then run it
    Run(Run<Nothing, Nothing>),
    /// Report the errors in programs without running them
    Check(Check<Nothing>),
    /// Show a program's tree with the values of its attributes
    Tree(Tree<Nothing>),
    /// Write a web page that shows source and tree, and where each value came from
    Explore(Explore<Nothing>),
    /// Run the programs in a folder, and compare each with what is expected of it
    Test(Test),
    /// Serve an editor on standard input and output
    Lsp(Lsp<Nothing>),
}

impl Language {
    /// Keeps the line ends of files, for a grammar that tells them apart. Otherwise each becomes `\n`.
    #[must_use]
    pub fn verbatim(self) -> Self {
        Self { is_verbatim: true, ..self }
    }

    /// Obeys the arguments of the process, on its streams.
    ///
    /// `lsp` starts the program again with the same arguments, so `main` should do little before it comes here.
    pub fn main(self) -> ExitCode {
        let (name, mut arguments) = (self.hooks.name, Vec::from_iter(env::args_os().skip(1)));
        let command = Command::command().name(name).bin_name(name);
        let is_file = |word: &OsString| {
            let is_option = word != "-" && word.as_encoded_bytes().starts_with(b"-");
            let is_path = word == "-" || Path::new(word).extension().is_some() || Path::new(word).exists();
            is_path && !is_option && command.find_subcommand(word).is_none()
        };
        if arguments.first().is_some_and(is_file) {
            arguments.insert(0, "run".into());
        }
        Streams::of_process(|mut streams| {
            parsed(command, arguments, &mut streams, |it, streams| self.obey(it, streams))
        })
        .into()
    }

    /// Runs the programs in a folder as a [golden suite](golden::check), under `cargo test`.
    pub fn test(&self, folder: impl AsRef<Path>) -> Result<(), Failed> {
        golden::check(folder, self.hooks.name, |case| self.run_case(case))
    }

    fn obey(self, command: Command, streams: &mut Streams<'_>) -> Result<u8, Failure> {
        let all = slice::from_ref(&self);
        match command {
            Command::Run(run) => self.run(&run, streams).map(|ended| ended.status),
            Command::Check(arguments) => check::check(all, &arguments, streams),
            Command::Tree(arguments) => inspect::tree(all, &arguments, streams).map(|()| SUCCESS),
            Command::Explore(arguments) => inspect::explore(all, &arguments, streams).map(|()| SUCCESS),
            Command::Test(arguments) => test(&arguments, &[self.hooks.name], &|case| self.run_case(case), streams),
            Command::Lsp(_) => {
                let Self { hooks: Hooks { name, grouping, analyse, .. }, is_verbatim } = self;
                let served =
                    Served { extensions: vec![name], grouping, is_verbatim, max_mebibytes: MAX_MEBIBYTES, analyse };
                Ok(serve(name, vec![served]))
            }
        }
    }

    fn run_case(&self, case: &Case) -> Outcome {
        run_case(case, std::convert::identity, |run, streams| self.run(run, streams))
    }

    fn run(&self, run: &Run<Nothing, Nothing>, streams: &mut Streams<'_>) -> Result<Ended, Failure> {
        let (all, translation) = (slice::from_ref(self), &run.input.translation);
        let ((status, outcome, result), sources) =
            apply(all, &run.input.files, translation, streams, |_, sources, streams| {
                let mut ended = Err(Diagnostics::new());
                (self.hooks.evaluate)(sources, false, &mut |sources, found, execute| {
                    if found.has_errors() {
                        return ended = Err(found);
                    }
                    streams.warn(&found, sources);
                    let (input, output) = (&mut BufReader::new(&mut *streams.input), &mut *streams.output);
                    let (arguments, max_steps) = (&run.arguments[..], run.max_steps);
                    let mut console =
                        Console { input, output, arguments, sources, max_steps, status: SUCCESS, written: Ok(()) };
                    let outcome = execute(&mut console);
                    ended = Ok((console.status, outcome, console.written.and_then(|()| console.output.flush())));
                })?;
                ended
            })?;
        outcome.map_err(|faults| Failure { status: FAULT, report: Report::Located(faults, sources) })?;
        written(result).map(|()| Ended { status, out_of_steps: false })
    }
}

#[doc(hidden)]
impl Dialect for Language {
    type Options = Nothing;

    fn traits(&self) -> Traits {
        let (name, joins_files) = (self.hooks.name, self.hooks.grouping != Grouping::File);
        Traits {
            name,
            joins_files,
            links: &[],
            max_mebibytes: MAX_MEBIBYTES,
            is_verbatim: self.is_verbatim,
            has_tree: true,
        }
    }

    fn chosen(_: &Nothing) -> Option<&str> {
        None
    }

    fn check(&self, sources: &mut Sources, _: &Translation<Nothing>) -> Result<Diagnostics, Diagnostics> {
        let mut all = Diagnostics::new();
        (self.hooks.evaluate)(sources, true, &mut |_, found, _| all = found)?;
        if all.has_errors() { Err(all) } else { Ok(all) }
    }

    fn inspect(&self, sources: &mut Sources, _: &Translation<Nothing>) -> Result<Inspection, Diagnostics> {
        (self.hooks.inspect)(sources)
    }
}
