//! The `agc` binary: [`ag_lang::cli`] on the streams of the process.

use std::env;
use std::io::{self, IsTerminal};
use std::process::ExitCode;

use ag_core::Style;
use ag_lang::cli::{self, Streams};

fn main() -> ExitCode {
    let (mut input, mut output, mut errors) = (io::stdin().lock(), io::stdout().lock(), io::stderr().lock());
    let wanted = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let style = |terminal| if terminal && wanted { Style::Coloured } else { Style::Plain };
    let styles = (style(errors.is_terminal()), style(output.is_terminal()));
    let mut streams = Streams::new(&mut input, &mut output, &mut errors);
    (streams.style, streams.output_style) = styles;
    streams.output_file = std::fs::read_link("/proc/self/fd/1").ok().filter(|path| path.is_file());
    cli::run(env::args_os().skip(1), streams).into()
}
