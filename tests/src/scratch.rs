//! Crates outside the workspace, for testing the framework as its users meet it.
//!
//! They share one target folder and the workspace's lock file, so dependencies are built once, offline. Their profile is
//! that of `agc new` for the same reason.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A crate that depends on `ag-core` and `ag-macros` alone, and denies warnings.
pub struct Scratch {
    folder: PathBuf,
    target: PathBuf,
}

impl Scratch {
    /// Makes a crate without sources under `root`, which is a test's `env!("CARGO_TARGET_TMPDIR")`.
    /// Tests that may run at the same time need different names.
    pub fn new(root: impl AsRef<Path>, name: &str) -> Self {
        let scratch = Self::vacant(root, name);
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this crate is in the workspace");
        let [core, macros] = ["ag-core", "ag-macros"].map(|package| workspace.join(package));
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n\n\
             [dependencies]\nag-core.path = {core:?}\nag-macros.path = {macros:?}\n\n\
             [lints.rust]\nwarnings = \"deny\"\n\n\
             [profile.dev.package.\"*\"]\ncodegen-units = 1\ndebug-assertions = false\noverflow-checks = false\n\n\
             [workspace]\n"
        );
        scratch.write("Cargo.toml", manifest);
        scratch.write("Cargo.lock", fs::read(workspace.join("Cargo.lock")).expect("the workspace has a lock file"));
        scratch
    }

    /// A place for a crate that something else is to write.
    pub fn vacant(root: impl AsRef<Path>, name: &str) -> Self {
        let root = root.as_ref().join("scratch");
        let scratch = Self { folder: root.join(name), target: root.join("target") };
        if scratch.folder.exists() {
            fs::remove_dir_all(&scratch.folder).expect("the last run's crate can be removed");
        }
        scratch
    }

    /// The folder with the crate's manifest.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Writes a file, given relative to the crate's folder.
    pub fn write(&self, path: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().expect("a file is in a folder")).expect("the folder can be made");
        fs::write(path, contents).expect("the file can be written");
    }

    /// Cargo in the crate, before its arguments.
    pub fn command(&self) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["--offline", "--quiet", "--color=never"]).current_dir(&self.folder);
        cargo.envs(self.environment());
        cargo
    }

    /// The variables with which cargo builds the crate, for a program that starts cargo itself.
    pub fn environment(&self) -> [(&str, &OsStr); 3] {
        [
            ("CARGO_TARGET_DIR", self.target.as_os_str()),
            ("CARGO_PROFILE_DEV_DEBUG", OsStr::new("false")),
            ("CARGO_INCREMENTAL", OsStr::new("0")),
        ]
    }

    /// Runs cargo in the crate, whatever comes of it.
    pub fn cargo(&self, arguments: &[&str]) -> Output {
        self.command().args(arguments).output().expect("cargo starts")
    }

    /// Runs cargo in the crate and returns its standard output. Panics with its errors if it fails.
    pub fn succeed(&self, arguments: &[&str]) -> String {
        let output = self.cargo(arguments);
        let [stdout, stderr] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        assert!(output.status.success(), "cargo {arguments:?} failed in {}\n{stdout}{stderr}", self.folder.display());
        stdout.into_owned()
    }
}
