//! Runs `agc cfg` on a grammar given as text.

use ag_lang::cli::{self, Streams};
use serde_json::Value;

/// The exit status, standard output and standard error.
pub fn run(grammar: &str, options: &[&str]) -> (u8, String, String) {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let arguments = ["cfg", "-"].iter().chain(options);
    let status = cli::run(arguments, Streams::new(&mut grammar.as_bytes(), &mut output, &mut errors));
    (status, String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
}

pub fn text(grammar: &str, options: &[&str]) -> String {
    let (status, output, errors) = run(grammar, options);
    assert_eq!((status, errors.as_str()), (0, ""), "{options:?} on\n{grammar}\n{output}");
    output
}

pub fn json(grammar: &str, options: &[&str]) -> Value {
    serde_json::from_str(&text(grammar, &[options, &["--format", "json"]].concat())).unwrap()
}

pub fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/cfg/grammars/{name}.cfg", env!("CARGO_MANIFEST_DIR"))).unwrap()
}
