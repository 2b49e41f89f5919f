//! What the command line tells a compiler.

use std::path::PathBuf;

/// A language heeds the options that mean something to it.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// What relative paths start from. Messages leave it out.
    pub folder: PathBuf,
    /// `-I`, in order.
    pub include_folders: Vec<PathBuf>,
    /// `-D` and `-U`, in order.
    pub macros: Vec<Macro>,
    /// `-include`, in order.
    pub included: Vec<PathBuf>,
    /// Whether only ISO C is accepted.
    pub is_pedantic: bool,
    /// `-fpermissive`.
    pub is_permissive: bool,
    pub warnings: Warnings,
    /// Whether there are warnings about valid programs too.
    pub advises: bool,
    /// `-fcommon`.
    pub merges_tentative: bool,
    /// False for `-O0`.
    pub optimise: bool,
    /// `--jumping`.
    pub jumping: bool,
    /// Whether only the diagnostics are wanted, so that a compiler may leave out its code.
    pub only_checks: bool,
    /// Whether the code is only printed, and never linked.
    pub only_prints: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Macro {
    /// `NAME` or `NAME=VALUE`.
    Defined(String),
    Undefined(String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Warnings {
    #[default]
    Shown,
    Hidden,
    Errors,
}
