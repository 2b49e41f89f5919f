//! The options that every language's commands have. The doc comments are the text of `--help`.
//!
//! `O` holds a command line's own options for translating a file.

#![allow(missing_docs, reason = "clap would take a doc comment for the text of `--help`")]

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, FromArgMatches, ValueEnum};

use super::failure::{Failure, SUCCESS, WRONG_USAGE};
use super::streams::Streams;

/// Reads the arguments that follow a command's name, obeys them, and returns the exit status.
pub fn parsed<C: FromArgMatches>(
    command: clap::Command,
    arguments: Vec<OsString>,
    streams: &mut Streams<'_>,
    obey: impl FnOnce(C, &mut Streams<'_>) -> Result<u8, Failure>,
) -> u8 {
    let arguments = std::iter::once(command.get_name().into()).chain(arguments);
    let result = match command.try_get_matches_from(arguments).and_then(|matches| C::from_arg_matches(&matches)) {
        Ok(command) => obey(command, streams),
        Err(error) if error.use_stderr() => {
            streams.complain(&error.render().to_string());
            Ok(WRONG_USAGE)
        }
        Err(help) => streams.print(&help.render().to_string()).map(|()| SUCCESS),
    };
    result.unwrap_or_else(|failure| streams.report(&failure))
}

#[derive(Args)]
pub struct Translation<O: Args> {
    #[command(flatten)]
    pub own: O,
    /// What relative paths start from. Messages leave it out.
    #[arg(skip)]
    pub folder: PathBuf,
}

#[derive(Args)]
pub struct Input<O: Args> {
    /// The program's file; `-` is standard input. Where a program can have several: its files, or a folder
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub translation: Translation<O>,
}

#[derive(Args)]
pub struct Run<O: Args, M: Args> {
    #[command(flatten)]
    pub input: Input<O>,
    #[command(flatten)]
    pub machine: M,
    /// Stop with a fault after N steps
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Arguments for the program, if it can have any
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<String>,
}

#[derive(Args)]
pub struct Check<O: Args> {
    /// Programs; `-` is standard input. Where a program can have several files, those named are one, and so is a folder
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub translation: Translation<O>,
    /// Text on standard error, or JSON on standard output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
}

#[derive(Args)]
pub struct Lsp<O: Args> {
    #[command(flatten)]
    pub translation: Translation<O>,
    /// Some clients pass this. There is no other way to talk
    #[arg(long, hide = true)]
    stdio: bool,
}

#[derive(Args)]
pub struct Test {
    /// The folder, which is searched at every depth
    #[arg(value_name = "DIR")]
    pub folder: PathBuf,
    /// Run only the cases whose path within DIR contains this
    pub filter: Option<String>,
    /// Write the snapshots that are missing or differ
    #[arg(long)]
    pub bless: bool,
    /// Fail a case after N steps [default: 1000000000]
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Run N cases at a time [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(Args)]
pub struct Tree<O: Args> {
    #[command(flatten)]
    pub input: Input<O>,
    /// Show only these attributes; '' shows none
    #[arg(long = "attr", value_name = "NAMES", value_delimiter = ',')]
    pub attributes: Option<Vec<String>>,
    /// Show only the innermost node at this position, and its ancestors
    #[arg(long, value_name = "LINE:COL", value_parser = position)]
    pub at: Option<(usize, usize)>,
    /// Show what comes from included files too
    #[arg(long)]
    pub included: bool,
    /// Show empty values and plain copies too
    #[arg(long)]
    pub all: bool,
    /// An outline, JSON, or a graph for Graphviz
    #[arg(long, value_enum, default_value_t = TreeFormat::Text)]
    pub format: TreeFormat,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TreeFormat {
    Text,
    Json,
    Dot,
}

#[derive(Args)]
pub struct Explore<O: Args> {
    #[command(flatten)]
    pub input: Input<O>,
    /// The page to write; `-` is standard output
    #[arg(short, long, value_name = "PAGE")]
    pub output: PathBuf,
}

fn position(text: &str) -> Result<(usize, usize), &'static str> {
    let number = |digits: &str| digits.parse().ok().filter(|&number| number > 0);
    let position = text.split_once(':').and_then(|(line, column)| number(line).zip(number(column)));
    position.ok_or("expected a line and a column, counted from 1, such as 12:9")
}
