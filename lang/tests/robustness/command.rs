//! Runs `agc` on files in a scratch folder.

use std::fs;

use ag_lang::cli::{self, Streams};
use tempfile::TempDir;

/// The exit status, standard output and standard error.
pub type Ran = (u8, String, String);

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
        Self(folder)
    }

    /// The path of a file in the folder.
    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    /// The folder's own path is taken out of the messages.
    pub fn agc(&self, arguments: &[&str], mut input: &[u8]) -> Ran {
        let (mut output, mut errors) = (Vec::new(), Vec::new());
        let status = cli::run(arguments, Streams::new(&mut input, &mut output, &mut errors));
        let text = |bytes| String::from_utf8(bytes).unwrap().replace(&self.path(""), "");
        (status, text(output), text(errors))
    }
}

pub fn run(name: &str, text: impl AsRef<[u8]>) -> Ran {
    let folder = Folder::with(&[(name, text.as_ref())]);
    folder.agc(&["run", &folder.path(name)], b"")
}

pub fn printed(output: &str) -> Ran {
    (0, output.into(), String::new())
}
