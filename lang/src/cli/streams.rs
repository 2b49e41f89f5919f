//! Where a command reads and writes.

use std::io::{self, Read, Write};
use std::path::PathBuf;

use ag_core::{Diagnostics, Sources, Style, printable};

use super::failure::{Failure, Report};

/// The three standard streams of one run of `agc`. [The module](crate::cli) has an example.
#[non_exhaustive]
pub struct Streams<'a> {
    /// The file `-`, and a running program's input.
    pub input: &'a mut dyn Read,
    /// Results.
    pub output: &'a mut dyn Write,
    /// Diagnostics and traces.
    pub errors: &'a mut dyn Write,
    /// How diagnostics look.
    pub style: Style,
    /// How results look, where they can have colour.
    pub output_style: Style,
    /// The file that results go to, if that is known. Paths within them are relative to it.
    #[doc(hidden)]
    pub output_file: Option<PathBuf>,
}

impl<'a> Streams<'a> {
    /// Streams with plain diagnostics.
    pub fn new(input: &'a mut dyn Read, output: &'a mut dyn Write, errors: &'a mut dyn Write) -> Self {
        Self { input, output, errors, style: Style::Plain, output_style: Style::Plain, output_file: None }
    }

    /// A reader that has seen enough, such as `head`, is no failure.
    pub(super) fn print(&mut self, text: &str) -> Result<(), Failure> {
        match self.output.write_all(text.as_bytes()).and_then(|()| self.output.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::of_io("write", "<stdout>", &error)),
            _ => Ok(()),
        }
    }

    pub(super) fn complain(&mut self, text: &str) {
        // If this fails there is nowhere left to say so, and the exit status still tells.
        let _ = self.errors.write_all(text.as_bytes());
    }

    pub(super) fn warn(&mut self, warnings: &Diagnostics, sources: &Sources) {
        self.complain(&warnings.render(sources, self.style));
    }

    /// Shows a failure and returns its exit status.
    pub(super) fn report(&mut self, failure: &Failure) -> u8 {
        self.complain(&match &failure.report {
            Report::File { name, message } => format!("error: {}: {}\n", printable(name), printable(message)),
            Report::Located(diagnostics, sources) => diagnostics.render(sources, self.style),
        });
        failure.status
    }
}
