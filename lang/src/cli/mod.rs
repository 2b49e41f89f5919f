//! The `agc` command, on any streams, so that it can also run inside a test.
//!
//! ```
//! use ag_lang::cli::{self, Streams};
//!
//! let (mut program, mut output, mut errors) = ("lodi 1 7\nwrt 1\nbrk".as_bytes(), Vec::new(), Vec::new());
//! let status = cli::run(["run", "--lang", "r16", "-"], Streams::new(&mut program, &mut output, &mut errors));
//! assert_eq!((status, output), (0, b"7\n".to_vec()));
//! ```

mod arguments;
mod call_trace;
mod cfg;
mod check;
mod compile;
mod completions;
mod destination;
mod execute;
mod failure;
mod inspect;
mod load;
mod new;
mod nodes;
mod paths;
mod regex;
mod spec;
mod streams;
mod svg;
mod test;

use std::ffi::OsString;

use clap::Parser;

use arguments::Command;
use failure::{Failure, SUCCESS, WRONG_USAGE};
pub use streams::Streams;
#[doc(hidden)]
pub use test::run_case;

/// Runs `agc` with the arguments that follow the command's name, and returns its exit status.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>, mut streams: Streams<'_>) -> u8 {
    let arguments = std::iter::once("agc".into()).chain(arguments.into_iter().map(Into::<OsString>::into));
    let result = match Command::try_parse_from(arguments) {
        Ok(command) => dispatch(command, &mut streams),
        Err(error) if error.use_stderr() => {
            streams.complain(&error.render().to_string());
            Ok(WRONG_USAGE)
        }
        Err(help) => streams.print(&help.render().to_string()).map(|()| SUCCESS),
    };
    result.unwrap_or_else(|failure| streams.report(&failure))
}

fn dispatch(command: Command, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    match command {
        Command::Run(arguments) => execute::execute(&arguments, streams).map(|ended| ended.status),
        Command::Check(arguments) => check::check(arguments, streams),
        Command::Compile(arguments) => compile::compile(&arguments, streams).map(|()| SUCCESS),
        Command::Tree(arguments) => inspect::tree(&arguments, streams).map(|()| SUCCESS),
        Command::Explore(arguments) => inspect::explore(&arguments, streams).map(|()| SUCCESS),
        Command::Regex(arguments) => regex::regex(&arguments, streams).map(|()| SUCCESS),
        Command::Test(arguments) => test::test(&arguments, streams),
        Command::New(arguments) => new::new(&arguments, streams).map(|()| SUCCESS),
        Command::Nodes(arguments) => nodes::nodes(&arguments, streams).map(|()| SUCCESS),
        Command::Completions { shell } => streams.print(&completions::script(shell)).map(|()| SUCCESS),
        Command::Spec(arguments) => spec::spec(&arguments, streams),
        Command::Cfg(arguments) => cfg::cfg(&arguments, streams),
        Command::List(input) => {
            let loaded = load::load(&input, streams)?;
            streams.print(&loaded.assembly.listing()).map(|()| SUCCESS)
        }
    }
}
