//! Runs `agc` on texts.

use ag_lang::cli::{self, Streams};
use serde_json::Value;

/// The exit status, standard output and standard error.
pub type Ended = (u8, String, String);

pub fn agc(arguments: &[&str], input: &str) -> Ended {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let status = cli::run(arguments, Streams::new(&mut input.as_bytes(), &mut output, &mut errors));
    (status, String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
}

pub fn run(grammar: &str, options: &[&str]) -> Ended {
    agc(&[&["cfg", "-"], options].concat(), grammar)
}

pub fn text(grammar: &str, options: &[&str]) -> String {
    let (status, output, errors) = run(grammar, options);
    assert_eq!((status, errors.as_str()), (0, ""), "{options:?} on\n{grammar}\n{output}");
    output
}

/// Whatever the status is.
pub fn json(grammar: &str, options: &[&str]) -> Value {
    serde_json::from_str(&run(grammar, &[options, &["--format", "json"]].concat()).1).unwrap()
}

pub fn scan(rules: &str, text: &str, options: &[&str]) -> Ended {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, rules).unwrap();
    agc(&[&["regex", "--tokens", file.path().to_str().unwrap(), "-"], options].concat(), text)
}

pub fn file(path: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/theory/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn sample(name: &str) -> String {
    file(&format!("grammars/{name}.cfg"))
}

pub fn lecture(name: &str) -> String {
    file(&format!("lectures/{name}.cfg"))
}

/// The cells of each row of the tables in a text.
pub fn rows(text: &str) -> Vec<Vec<&str>> {
    text.lines().filter(|line| line.contains(" |")).map(|line| line.split(" |").map(str::trim).collect()).collect()
}
