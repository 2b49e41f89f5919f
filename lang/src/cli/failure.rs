//! Why a command fails, and the exit statuses.

use std::io;
use std::path::Path;

use ag_core::{Diagnostics, Sources};

pub(super) const SUCCESS: u8 = 0;
pub(super) const BAD_INPUT: u8 = 1;
pub(super) const WRONG_USAGE: u8 = 2;
pub(super) const FAULT: u8 = 70;

pub(super) struct Failure {
    pub(super) status: u8,
    pub(super) report: Report,
}

pub(super) enum Report {
    /// One line about a file as a whole.
    File { name: String, message: String },
    /// Messages about places in the sources.
    Located(Diagnostics, Sources),
}

impl Failure {
    pub(super) fn of_file(status: u8, path: impl AsRef<Path>, message: impl Into<String>) -> Self {
        Self { status, report: Report::File { name: path.as_ref().display().to_string(), message: message.into() } }
    }

    pub(super) fn of_io(action: &str, path: impl AsRef<Path>, error: &io::Error) -> Self {
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        Self::of_file(BAD_INPUT, path, format!("cannot {action}: {reason}"))
    }
}
