//! What a running program has of the world.

use std::fmt::Display;
use std::io::{self, BufRead, Write};

use crate::text::Sources;

/// The streams and the arguments of one run: those of the process, or those of a case in a golden suite.
pub struct Console<'a> {
    /// The program's input.
    pub input: &'a mut dyn BufRead,
    /// The program's output.
    pub output: &'a mut dyn Write,
    /// What follows `--` on the command line.
    pub arguments: &'a [String],
    /// The files of the program.
    pub sources: &'a Sources,
    /// After so many steps, an interpreter should give up with an error. A golden suite always sets it.
    pub max_steps: Option<u64>,
    /// The exit status, if the program comes to its end. It is 0 at first.
    pub status: u8,
    pub(super) written: io::Result<()>,
}

impl Console<'_> {
    /// Writes to the output. If that fails, the command says so when the program has ended.
    pub fn print(&mut self, text: impl Display) {
        if self.written.is_ok() {
            self.written = write!(self.output, "{text}");
        }
    }
}
