//! Our golden suites under insta. The cases, the way they run and the snapshots are those of `agc test`.
//!
//! What a translating command prints has a further snapshot, `snapshots/NAME.COMMAND.snap`.

use std::panic;
use std::path::{Path, PathBuf};

use ag_core::golden::{self, Outcome, Suite};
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

impl std::fmt::Display for Transcript {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        Outcome::new(self.status, &*self.stdout, &*self.stderr).fmt(f)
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
        agc(&[command, &self.path], &self.input())
    }

    /// The program's standard input.
    pub fn input(&self) -> Vec<u8> {
        self.read().input().to_vec()
    }

    fn read(&self) -> golden::Case {
        golden::Case::read(&self.path).expect("a readable case")
    }

    fn assert_snapshot(&self, extension: &str, text: String) {
        let path = Path::new(&self.path);
        let name = format!("{}.{extension}", path.file_stem().expect("a file name").display());
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(path.with_file_name("snapshots")));
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        settings.bind(|| insta::assert_snapshot!(name, text));
    }
}

/// The programs with this extension in `folder`, by name. There must be some.
pub fn cases(folder: &str, extension: &str) -> Vec<Case> {
    let programs = Suite::new(folder, [extension]).programs().expect("a suite");
    programs.iter().map(|path| Case { path: path.display().to_string() }).collect()
}

/// Runs each of the [`cases`] as `agc test` does, and compares it with its snapshot.
pub fn suite(folder: &str, extension: &str) {
    assert_all(folder, extension, |case| {
        let outcome = cli::run_case(&case.read());
        assert_eq!(outcome.unfinished, None);
        case.assert_snapshot(extension, outcome.to_string());
    });
}

/// Compares `agc COMMAND` on each of the [`cases`] with its snapshot.
pub fn translations(folder: &str, extension: &str, command: &str) {
    assert_all(folder, extension, |case| case.assert_snapshot(command, case.agc(command).to_string()));
}

/// Goes on after a failure, so as to name every case that fails.
fn assert_all(folder: &str, extension: &str, assertion: impl Fn(&Case) + panic::RefUnwindSafe) {
    let failed: Vec<_> = (cases(folder, extension).into_iter())
        .filter(|case| panic::catch_unwind(|| assertion(case)).is_err())
        .map(|case| case.path)
        .collect();
    assert!(failed.is_empty(), "these differ from their snapshots: {failed:#?}");
}
