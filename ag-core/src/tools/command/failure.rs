//! Why a command fails, and the exit statuses.

#![allow(missing_docs, reason = "hidden from users")]

use std::io;
use std::path::Path;

use crate::text::{Diagnostics, Sources};

pub const SUCCESS: u8 = 0;
pub const BAD_INPUT: u8 = 1;
pub const WRONG_USAGE: u8 = 2;
pub const FAULT: u8 = 70;

pub struct Failure {
    pub status: u8,
    pub report: Report,
}

pub enum Report {
    /// One line about a file as a whole.
    File { name: String, message: String },
    /// Messages about places in the sources.
    Located(Diagnostics, Sources),
}

impl Failure {
    pub fn of_file(status: u8, path: impl AsRef<Path>, message: impl Into<String>) -> Self {
        Self { status, report: Report::File { name: path.as_ref().display().to_string(), message: message.into() } }
    }

    pub fn of_io(action: &str, path: impl AsRef<Path>, error: &io::Error) -> Self {
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        Self::of_file(BAD_INPUT, path, format!("cannot {action}: {reason}"))
    }
}
