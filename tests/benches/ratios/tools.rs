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
    agc_of(workspace())
}

/// The same for another checkout.
pub fn agc_of(checkout: &Path) -> Result<PathBuf> {
    let build = ["build", "--release", "--package=ag-lang", "--message-format=json"];
    let messages = output(cargo(checkout).args(build))?;
    let executable = |line| Some(serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?.into());
    messages.lines().find_map(executable).ok_or_else(|| "cargo built no `agc`".into())
}

pub fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder);
    cargo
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

/// The sum of the numbers that GNU `time` prints for a format.
fn used(command: &Command, format: &str) -> Result<f64> {
    let (report, mut time) = (tempfile::NamedTempFile::new()?, Command::new("time"));
    time.args(["-f", format, "-o"]).arg(report.path()).arg(command.get_program()).args(command.get_args());
    output(time.current_dir(command.get_current_dir().unwrap_or(Path::new("."))))?;
    std::fs::read_to_string(report.path())?.split_whitespace().map(|number| Ok(number.parse::<f64>()?)).sum()
}

/// The largest resident set of a command, in bytes.
pub fn peak_memory(command: &Command) -> Result<f64> {
    Ok(used(command, "%M")? * 1024.0)
}

/// The processor time of a command and of all that it starts.
pub fn processor_seconds(command: &Command) -> Result<f64> {
    used(command, "%U %S")
}
