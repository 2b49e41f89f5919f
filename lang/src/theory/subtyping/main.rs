//! `agc types`, as `cargo run --example subtyping -- FILE`.

use ag_lang::cli::{self, Streams};

fn main() -> std::process::ExitCode {
    let arguments = ["types".into()].into_iter().chain(std::env::args_os().skip(1));
    Streams::of_process(|streams| cli::run(arguments, streams)).into()
}
