//! Other programs: finding, running and measuring them.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::measure::{Result, timed};

pub fn is_installed(tool: &str) -> bool {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default()).any(|folder| folder.join(tool).is_file())
}

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this package lies in the workspace")
}

/// Builds `agc` as `cargo build --release` does, and returns its path.
pub fn agc() -> Result<PathBuf> {
    let build = ["build", "--release", "--package=ag-lang", "--message-format=json"];
    let messages = output(Command::new(env!("CARGO")).args(build).current_dir(workspace()))?;
    let executable = |line| Some(serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?.into());
    messages.lines().find_map(executable).ok_or_else(|| "cargo built no `agc`".into())
}

/// What a command prints. It has to succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.stdin(Stdio::null()).output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}\n{:.2000}", output.status, String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// The time from a command's start to its end.
pub fn seconds(command: &mut Command) -> Result<f64> {
    let (seconds, output) = timed(|| output(command));
    output.map(|_| seconds)
}

/// The largest resident set of a command in bytes, by GNU `time`.
pub fn peak_memory(command: &Command) -> Result<f64> {
    let report = tempfile::NamedTempFile::new()?;
    let mut time = Command::new("time");
    output(time.args(["-f", "%M", "-o"]).arg(report.path()).arg(command.get_program()).args(command.get_args()))?;
    Ok(std::fs::read_to_string(report.path())?.trim().parse::<f64>()? * 1024.0)
}
