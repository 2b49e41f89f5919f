//! What the command line tells a compiler.

use std::path::PathBuf;

/// A language heeds the options that mean something to it.
#[derive(Clone, Debug)]
pub(crate) struct Options {
    /// What relative paths start from. Messages leave it out.
    pub(crate) folder: PathBuf,
    /// `-I`, in order.
    pub(crate) include_folders: Vec<PathBuf>,
    /// `-D`, in order: `NAME` or `NAME=VALUE`.
    pub(crate) definitions: Vec<String>,
    /// False for `-O0`.
    pub(crate) optimise: bool,
    /// `--jumping`.
    pub(crate) jumping: bool,
    /// Whether only the diagnostics are wanted, so that a compiler may leave out its code.
    pub(crate) only_checks: bool,
}
