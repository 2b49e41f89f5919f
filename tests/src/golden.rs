//! Golden suites: a folder of programs, each run through `agc` in this process and compared with a snapshot.
//!
//! Beside `NAME.EXT` may lie `NAME.in`, its standard input, and `NAME.flags`, further options for `agc run`.
//! The snapshot is `snapshots/NAME.COMMAND.snap` in the same folder.

use std::fmt;
use std::fs;
use std::io::ErrorKind;
use std::panic;
use std::path::{Path, PathBuf};

use ag_lang::cli::{self, Streams};

/// Everything that one run of `agc` showed.
#[derive(Debug, PartialEq, Eq)]
pub struct Transcript {
    /// The exit status.
    pub status: u8,
    /// Standard output.
    pub stdout: String,
    /// Standard error.
    pub stderr: String,
}

impl fmt::Display for Transcript {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "status: {}", self.status)?;
        [("stdout", &self.stdout), ("stderr", &self.stderr)]
            .into_iter()
            .filter(|(_, text)| !text.is_empty())
            .try_for_each(|(stream, text)| write!(f, "--- {stream}\n{text}"))
    }
}

/// Runs `agc` in this process.
pub fn agc(arguments: &[&str], mut stdin: &[u8]) -> Transcript {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let status = cli::run(arguments, Streams::new(&mut stdin, &mut stdout, &mut stderr));
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Transcript { status, stdout: text(&stdout), stderr: text(&stderr) }
}

/// One program of a suite.
pub struct Case {
    /// Relative to the `tests` crate, where cargo runs its tests, so that messages are the same everywhere.
    pub path: String,
}

impl Case {
    /// The result of `agc COMMAND` on the program.
    pub fn agc(&self, command: &str) -> Transcript {
        let flags = String::from_utf8(self.beside("flags")).expect("flags are UTF-8");
        let mut arguments = vec![command, &self.path];
        arguments.extend(flags.split_whitespace().filter(|_| command == "run"));
        agc(&arguments, &self.input())
    }

    /// The program's standard input.
    pub fn input(&self) -> Vec<u8> {
        self.beside("in")
    }

    fn beside(&self, extension: &str) -> Vec<u8> {
        match fs::read(Path::new(&self.path).with_extension(extension)) {
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            read => read.expect("a readable file"),
        }
    }

    fn assert_snapshot(&self, command: &str) {
        let path = Path::new(&self.path);
        let name = format!("{}.{command}", path.file_stem().expect("a file name").display());
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(path.with_file_name("snapshots")));
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        settings.bind(|| insta::assert_snapshot!(name, self.agc(command)));
    }
}

/// The programs with this extension in `folder`, by name. There must be some.
pub fn cases(folder: &str, extension: &str) -> Vec<Case> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let mut cases: Vec<_> = (entries.map(|entry| entry.expect("a readable folder").file_name()))
        .filter(|name| Path::new(name).extension().is_some_and(|found| found == extension))
        .map(|name| Case { path: format!("{folder}/{}", name.display()) })
        .collect();
    assert!(!cases.is_empty(), "{folder} has no .{extension} files");
    cases.sort_by(|a, b| a.path.cmp(&b.path));
    cases
}

/// Compares `agc COMMAND` on each of the [`cases`] with its snapshot, and names all that differ.
pub fn suite(folder: &str, extension: &str, command: &str) {
    let failed: Vec<_> = (cases(folder, extension).into_iter())
        .filter(|case| panic::catch_unwind(|| case.assert_snapshot(command)).is_err())
        .map(|case| case.path)
        .collect();
    assert!(failed.is_empty(), "`agc {command}` differs from its snapshot for {failed:#?}");
}
