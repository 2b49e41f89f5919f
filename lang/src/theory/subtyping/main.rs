//! Answers queries about structural equality and subtyping: `cargo run --example subtyping -- FILE`.

mod proof;
mod spec;
mod types;

use std::io::{self, Write};
use std::process::ExitCode;

use ag_core::{Source, Sources, Style};
use itertools::Itertools;

fn main() -> ExitCode {
    let Ok(path) = std::env::args_os().skip(1).exactly_one() else {
        eprintln!("usage: subtyping FILE");
        return ExitCode::from(2);
    };
    let answers =
        Source::read(&path).map_err(|error| format!("error: {}: {error}\n", path.display())).and_then(|source| {
            spec::answer(source.text()).map_err(|errors| errors.render(&Sources::from(source), Style::Plain))
        });
    let complaint = match answers.map(|answers| write!(io::stdout(), "{}", answers.iter().format("\n"))) {
        Err(complaint) => complaint,
        Ok(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => format!("error: cannot write: {error}\n"),
        Ok(_) => return ExitCode::SUCCESS,
    };
    eprint!("{complaint}");
    ExitCode::FAILURE
}
