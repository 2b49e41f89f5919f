//! The `agc` binary: [`ag_lang::cli`] on the streams of the process.

use std::env;
use std::process::ExitCode;

use ag_lang::cli::{self, Streams};

fn main() -> ExitCode {
    Streams::of_process(|streams| cli::run(env::args_os().skip(1), streams)).into()
}
