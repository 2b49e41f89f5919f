//! `agc`, as a program that this package's tests can start.

use ag_lang::cli::{self, Streams};

fn main() -> std::process::ExitCode {
    Streams::of_process(|streams| cli::run(std::env::args_os().skip(1), streams)).into()
}
