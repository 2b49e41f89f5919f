//! What the command line tells a compiler.

use std::path::PathBuf;

/// A language heeds the options that mean something to it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// What relative paths start from. Messages leave it out.
    pub(crate) folder: PathBuf,
    /// `-I`, in order.
    pub(crate) include_folders: Vec<PathBuf>,
    /// `-D` and `-U`, in order.
    pub(crate) macros: Vec<Macro>,
    /// `-include`, in order.
    pub(crate) included: Vec<PathBuf>,
    /// Whether only ISO C is accepted.
    pub(crate) is_pedantic: bool,
    /// `-fpermissive`.
    pub(crate) is_permissive: bool,
    pub(crate) warnings: Warnings,
    /// Whether there are warnings about valid programs too.
    pub(crate) advises: bool,
    /// `-fcommon`.
    pub(crate) merges_tentative: bool,
    /// False for `-O0`.
    pub(crate) optimise: bool,
    /// `--jumping`.
    pub(crate) jumping: bool,
    /// Whether only the diagnostics are wanted, so that a compiler may leave out its code.
    pub(crate) only_checks: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Macro {
    /// `NAME` or `NAME=VALUE`.
    Defined(String),
    Undefined(String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Warnings {
    #[default]
    Shown,
    Hidden,
    Errors,
}
