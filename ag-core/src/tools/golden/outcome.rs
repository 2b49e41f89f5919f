//! What a program showed, and the text that it is stored as.

use std::fmt::{self, Write};

/// The exit status, output and diagnostics of one run.
///
/// It prints in the stored format, in which no two outcomes look alike. A line stands as it is, unless it could be
/// mistaken for another or be damaged by an editor. Then it is quoted after a backslash, with its line end.
///
/// ```
/// let outcome = ag_core::golden::Outcome::new(0, b"one\n--- two\n\xff", "");
/// assert_eq!(outcome.to_string(), r#"status: 0
/// --- stdout
/// one
/// \ "--- two\n"
/// \ "\xff"
/// "#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The exit status.
    pub status: u8,
    /// The output.
    pub stdout: Vec<u8>,
    /// The diagnostics.
    pub stderr: Vec<u8>,
    /// Why the run was cut short, if it was. Its case then fails, and is not blessed.
    pub unfinished: Option<String>,
}

impl Outcome {
    /// The outcome of a run that came to its end.
    pub fn new(status: u8, stdout: impl Into<Vec<u8>>, stderr: impl Into<Vec<u8>>) -> Self {
        Self { status, stdout: stdout.into(), stderr: stderr.into(), unfinished: None }
    }

    /// The outcome of a run that was cut short, as by a step limit.
    pub fn unfinished(reason: impl Into<String>) -> Self {
        Self { unfinished: Some(reason.into()), ..Self::new(1, "", "") }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(reason) = &self.unfinished {
            return writeln!(f, "unfinished: {reason}");
        }
        writeln!(f, "status: {}", self.status)?;
        write_stream(f, "stdout", &self.stdout)?;
        write_stream(f, "stderr", &self.stderr)
    }
}

fn write_stream(f: &mut fmt::Formatter<'_>, name: &str, bytes: &[u8]) -> fmt::Result {
    if !bytes.is_empty() {
        writeln!(f, "--- {name}")?;
    }
    let mut lines = bytes.split_inclusive(|&byte| byte == b'\n').peekable();
    while let Some(line) = lines.next() {
        // Editors and insta drop empty lines at the end of a file.
        match plain(line).filter(|text| !text.is_empty() || lines.peek().is_some()) {
            Some(text) => writeln!(f, "{text}")?,
            None => write_quoted(f, line)?,
        }
    }
    Ok(())
}

/// A line without its end, if it needs no quotes.
fn plain(line: &[u8]) -> Option<&str> {
    let text = str::from_utf8(line).ok()?.strip_suffix('\n')?;
    let fragile = text.ends_with(char::is_whitespace) || text.contains(|c: char| c.is_control() && c != '\t');
    (!fragile && !text.starts_with("---") && !text.starts_with('\\')).then_some(text)
}

fn write_quoted(f: &mut fmt::Formatter<'_>, line: &[u8]) -> fmt::Result {
    f.write_str("\\ \"")?;
    for chunk in line.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                c if c.is_control() => write!(f, "{}", c.encode_utf8(&mut [0; 4]).as_bytes().escape_ascii())?,
                c => f.write_char(c)?,
            }
        }
        write!(f, "{}", chunk.invalid().escape_ascii())?;
    }
    f.write_str("\"\n")
}
