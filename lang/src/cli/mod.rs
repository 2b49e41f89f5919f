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
mod choices;
mod compile;
mod completions;
mod execute;
mod gcc_flags;
mod grants;
mod load;
mod lsp;
mod test;

use std::ffi::OsString;

pub use ag_core::command::shared::Streams;
use ag_core::command::shared::{self, Failure, SUCCESS};
use clap::CommandFactory;

use self::arguments::{Command, Compile, Run};
#[doc(hidden)]
pub use self::test::run_case;

/// Runs `agc` with the arguments that follow the command's name, and returns its exit status.
///
/// `lsp` alone uses the streams of the process, and starts its program again with the same arguments.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>, mut streams: Streams<'_>) -> u8 {
    shared::parsed(
        Command::command(),
        gcc_flags::of_command(arguments.into_iter().map(Into::into).collect()),
        &mut streams,
        dispatch,
    )
}

fn dispatch(command: Command, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    match command {
        Command::Run(Run { input, .. }) | Command::List(input) if input.translation.own.only_expands => {
            compile::compile(&Compile { input, output: None }, streams).map(|()| SUCCESS)
        }
        Command::Run(arguments) => execute::execute(&arguments, true, streams).map(|ended| ended.status),
        Command::Check(arguments) => shared::check(&load::dialects(), &arguments, streams),
        Command::Compile(arguments) => compile::compile(&arguments, streams).map(|()| SUCCESS),
        Command::Tree(arguments) => shared::tree(&load::dialects(), &arguments, streams).map(|()| SUCCESS),
        Command::Explore(arguments) => shared::explore(&load::dialects(), &arguments, streams).map(|()| SUCCESS),
        Command::Lsp(arguments) => Ok(lsp::lsp(&arguments.translation)),
        Command::Regex(arguments) => ag_reports::regex(&arguments, streams),
        Command::Types(arguments) => ag_reports::types(&arguments, streams),
        Command::Test(arguments) => test::test(&arguments, streams),
        Command::New(arguments) => ag_starter::new(&arguments, streams).map(|()| SUCCESS),
        Command::Nodes(arguments) => ag_starter::nodes(&arguments, streams).map(|()| SUCCESS),
        Command::Completions { shell } => streams.print(&completions::script(shell)).map(|()| SUCCESS),
        Command::Spec(arguments) => ag_reports::spec(&arguments, streams),
        Command::Cfg(arguments) => ag_reports::cfg(&arguments, streams),
        Command::List(input) => {
            let loaded = load::load(&input, &load::options(&input.translation), streams)?;
            streams.print(&loaded.assembly.listing()).map(|()| SUCCESS)
        }
    }
}
