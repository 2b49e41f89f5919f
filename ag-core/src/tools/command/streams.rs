//! Where a command reads and writes.

use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;

use super::failure::{Failure, Report};
use crate::text::{Diagnostics, Sources, Style, printable};

/// The three standard streams of one run of a command.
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

    /// Lends those of the process. They are not locked, since a language server shares them among its threads.
    #[doc(hidden)]
    pub fn of_process<T>(run: impl FnOnce(Streams<'_>) -> T) -> T {
        let (mut input, mut output, mut errors) = (io::stdin(), io::stdout(), io::stderr());
        let wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let [style, output_style] = [errors.is_terminal(), output.is_terminal()]
            .map(|is_terminal| if is_terminal && wanted { Style::Coloured } else { Style::Plain });
        let output_file = std::fs::read_link("/proc/self/fd/1").ok().filter(|path| path.is_file());
        run(Streams { input: &mut input, output: &mut output, errors: &mut errors, style, output_style, output_file })
    }

    #[doc(hidden)]
    pub fn print(&mut self, text: &str) -> Result<(), Failure> {
        written(self.output.write_all(text.as_bytes()).and_then(|()| self.output.flush()))
    }

    #[doc(hidden)]
    pub fn complain(&mut self, text: &str) {
        // If this fails there is nowhere left to say so, and the exit status still tells.
        let _ = self.errors.write_all(text.as_bytes());
    }

    #[doc(hidden)]
    pub fn warn(&mut self, warnings: &Diagnostics, sources: &Sources) {
        self.complain(&warnings.render(sources, self.style));
    }

    /// Shows a failure and returns its exit status.
    #[doc(hidden)]
    pub fn report(&mut self, failure: &Failure) -> u8 {
        self.complain(&match &failure.report {
            Report::File { name, message } => format!("error: {}: {}\n", printable(name), printable(message)),
            Report::Located(diagnostics, sources) => diagnostics.render(sources, self.style),
        });
        failure.status
    }
}

/// A reader that has seen enough, such as `head`, is no failure.
pub(super) fn written(result: io::Result<()>) -> Result<(), Failure> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::of_io("write", "<stdout>", &error)),
        _ => Ok(()),
    }
}
