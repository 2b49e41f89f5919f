//! `agc completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::arguments::Command;

pub(super) fn script(shell: Shell) -> String {
    // The generator panics if a write fails, so it does not get the real output.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "agc", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
