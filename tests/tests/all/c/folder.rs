//! `agc` as a process, in a folder of a test's own.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use ag_tests::golden::Transcript;
use tempfile::TempDir;

pub const AGC: &str = env!("CARGO_BIN_EXE_served-agc");

pub struct Folder(TempDir);

impl Folder {
    /// With these files, by path and text.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        for (path, text) in files {
            fs::create_dir_all(folder.path(path).parent().unwrap()).unwrap();
            fs::write(folder.path(path), text).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The words are separated by blanks.
    pub fn agc(&self, words: &str) -> Transcript {
        transcript(Command::new(AGC).args(words.split(' ')).current_dir(&self.0).env("OF_THE_HOST", "secret"))
    }

    /// What a command prints that has to succeed.
    pub fn output(&self, words: &str) -> String {
        let run = self.agc(words);
        assert_eq!(run.status, 0, "{words}\n{run}");
        run.stdout
    }
}

pub fn transcript(command: &mut Command) -> Transcript {
    let output = command.stdin(Stdio::null()).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Transcript { status: output.status.code().expect("no signal") as u8, stdout, stderr }
}
