//! One program of a suite, with the files beside it.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::outcome::Outcome;
use crate::text::{Diagnostics, Source, Sources, Style};

/// A program and its input.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("greet.txt");
/// std::fs::write(&path, "hello")?;
/// std::fs::write(path.with_extension("in"), "world\r\n")?;
///
/// let case = ag_core::golden::Case::read(&path)?;
/// assert_eq!((case.source().name(), case.text(), case.input()), ("greet.txt", "hello", &b"world\n"[..]));
/// let outcome = case.capture(|output| Ok(output.extend(case.input())));
/// assert_eq!(outcome.to_string(), "status: 0\n--- stdout\nworld\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Case {
    path: PathBuf,
    source: Source,
    verbatim: Source,
    input: Vec<u8>,
    pub(super) max_steps: u64,
}

pub(super) const MAX_STEPS: u64 = 1_000_000_000;

impl Case {
    /// Reads a program, and its `.in` file if it has one.
    pub fn read(path: impl Into<PathBuf>) -> io::Result<Self> {
        let path = path.into();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let verbatim = Source::from_reader_verbatim(name, fs::File::open(&path)?)?;
        let source = verbatim.clone().with_plain_line_ends();
        let input = read_if_present(&path.with_extension("in"))?.map(with_plain_line_ends).unwrap_or_default();
        Ok(Self { path, source, verbatim, input, max_steps: MAX_STEPS })
    }

    /// The same case with the line ends that the program has in its file, for a grammar that tells them apart.
    /// Spans in its text fit its own [`Case::source`] and [`Case::capture`].
    pub fn verbatim(&self) -> Self {
        Self { source: self.verbatim.clone(), ..self.clone() }
    }

    /// Where the program lies.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The program. Its name has no folder, so that messages are the same wherever the suite lies.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The program's text. Its lines end with `\n`, unless the case is [`Case::verbatim`].
    pub fn text(&self) -> &str {
        self.source.text()
    }

    /// What the program is to read.
    pub fn input(&self) -> &[u8] {
        &self.input
    }

    /// After so many steps, an interpreter should give up with [`Outcome::unfinished`].
    pub fn max_steps(&self) -> u64 {
        self.max_steps
    }

    /// The outcome of a function that writes the output: status 0, or status 1 with the diagnostics that it returns.
    pub fn capture(&self, run: impl FnOnce(&mut Vec<u8>) -> Result<(), Diagnostics>) -> Outcome {
        self.capture_with_warnings(|output| run(output).map(|()| Diagnostics::new()))
    }

    /// Like [`Case::capture`], for a function whose `Ok` holds warnings. They are shown, and the status stays 0.
    ///
    /// ```
    /// use ag_core::{Diagnostic, Span};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("greet.txt");
    /// std::fs::write(&path, "hi")?;
    /// let case = ag_core::golden::Case::read(&path)?;
    /// let outcome = case.capture_with_warnings(|_| Ok(Diagnostic::warning(Span::new(0, 2), "too curt").into()));
    /// assert!(outcome.to_string().starts_with("status: 0\n--- stderr\nwarning: too curt\n --> greet.txt:1:1\n"));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn capture_with_warnings(&self, run: impl FnOnce(&mut Vec<u8>) -> Result<Diagnostics, Diagnostics>) -> Outcome {
        let mut output = Vec::new();
        let (status, diagnostics) = match run(&mut output) {
            Ok(warnings) => (0, warnings),
            Err(errors) => (1, errors),
        };
        Outcome::new(status, output, diagnostics.render(&Sources::from(self.source.clone()), Style::Plain))
    }
}

pub(super) fn read_if_present(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(io::Error::new(error.kind(), format!("{}: {error}", path.display()))),
    }
}

/// Undoes a CRLF checkout. Like git, it takes a file with a NUL byte for binary and leaves it alone.
pub(super) fn with_plain_line_ends(bytes: Vec<u8>) -> Vec<u8> {
    if bytes.contains(&0) {
        return bytes;
    }
    (0..bytes.len()).filter(|&at| !bytes[at..].starts_with(b"\r\n")).map(|at| bytes[at]).collect()
}
