//! Runs the program in a file.

use std::io::{self, Write};
use std::process::ExitCode;

use ag_core::{Source, Sources, Style};

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: %NAME% FILE");
        return ExitCode::from(2);
    };
    let sources = match Source::read(&path) {
        Ok(source) => Sources::from(source),
        Err(error) => {
            eprintln!("error: {}: {error}", path.display());
            return ExitCode::FAILURE;
        }
    };
    let mut output = Vec::new();
    let result = language::run(sources.main().text(), &mut output);
    let written = io::stdout().write_all(&output);
    let (Ok(diagnostics) | Err(diagnostics)) = &result;
    eprint!("{}", diagnostics.render(&sources, Style::Plain));
    ExitCode::from(u8::from(result.is_err() || written.is_err()))
}
