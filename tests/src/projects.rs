//! Real C projects, from the crates that cargo fetches for them, each with a workload from `tests/projects`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// A project that is not modified.
pub struct Project {
    /// As its makers write it.
    pub name: &'static str,
    package: &'static str,
    /// Where the crate has the sources.
    folder: &'static str,
    /// The files there whose names end in this are compiled.
    ending: &'static str,
    flags: &'static [&'static str],
    /// The file of ours with `main`, and any that it is given to read.
    workload: &'static [&'static str],
}

/// The interpreter, with a script.
pub const LUA: Project = Project {
    name: "Lua 5.4",
    package: "lua-src",
    folder: "lua-5.4.9",
    ending: ".c",
    flags: &[],
    workload: &["lua.c", "workload.lua"],
};
/// The amalgamation, without threads and shared libraries.
pub const SQLITE: Project = Project {
    name: "SQLite",
    package: "libsqlite3-sys",
    folder: "sqlite3",
    ending: "sqlite3.c",
    flags: &["-DSQLITE_THREADSAFE=0", "-DSQLITE_OMIT_LOAD_EXTENSION"],
    workload: &["sqlite.c"],
};
/// With the macro that its `configure` would define.
pub const ZLIB: Project = Project {
    name: "zlib",
    package: "libz-sys",
    folder: "src/zlib",
    ending: ".c",
    flags: &["-DHAVE_UNISTD_H"],
    workload: &["zlib.c"],
};

/// A project in a folder to run in.
pub struct Staged {
    /// It is the working folder, and the only one that the program needs.
    pub folder: TempDir,
    /// The flags and files, for gcc and `agc` alike.
    pub sources: Vec<String>,
    /// Those of the program.
    pub arguments: &'static [&'static str],
}

impl Project {
    /// Has cargo fetch the crate, if need be.
    pub fn stage(&self) -> Staged {
        let (theirs, ours) =
            (self.crate_folder().join(self.folder), Path::new(env!("CARGO_MANIFEST_DIR")).join("projects"));
        let (folder, arguments) = (TempDir::new().expect("a temporary folder"), &self.workload[1..]);
        for file in arguments {
            fs::copy(ours.join(file), folder.path().join(file)).expect("the workload can be copied");
        }
        let entries = fs::read_dir(&theirs).expect("the crate has the sources").flatten().map(|entry| entry.path());
        let mut files: Vec<PathBuf> = entries.filter(|path| path.to_string_lossy().ends_with(self.ending)).collect();
        files.sort();
        files.push(ours.join(self.workload[0]));
        let flags = self.flags.iter().map(ToString::to_string).chain([format!("-I{}", theirs.display())]);
        Staged {
            folder,
            sources: flags.chain(files.iter().map(|file| file.display().to_string())).collect(),
            arguments,
        }
    }

    fn crate_folder(&self) -> PathBuf {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["metadata", "--locked", "--format-version=1"]).current_dir(env!("CARGO_MANIFEST_DIR"));
        let output = cargo.output().expect("cargo starts");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let metadata: Value = serde_json::from_slice(&output.stdout).expect("cargo prints JSON");
        let package = metadata["packages"].as_array().into_iter().flatten().find(|it| it["name"] == self.package);
        let manifest = package.and_then(|it| it["manifest_path"].as_str()).expect("the crate is a dependency");
        Path::new(manifest).with_file_name("")
    }
}

impl Staged {
    /// Builds it with `gcc -O0`, and gives the command that runs the binary.
    pub fn by_gcc(&self) -> Command {
        let binary = self.folder.path().join("native");
        let built =
            Command::new("gcc").args(["-O0", "-w"]).args(&self.sources).args(["-lm", "-o"]).arg(&binary).output();
        let built = built.expect("gcc is installed");
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
        let mut command = Command::new(binary);
        command.args(self.arguments).current_dir(&self.folder);
        command
    }

    /// The command that compiles and runs it with this `agc`.
    pub fn by_agc(&self, agc: impl AsRef<Path>, options: &[&str]) -> Command {
        let mut command = Command::new(agc.as_ref());
        command.args(["run", "--dir", "."]).args(options).args(&self.sources);
        command.arg("--").args(self.arguments).current_dir(&self.folder);
        command
    }
}
