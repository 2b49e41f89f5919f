//! Expectations that do not come from `agc`.
//!
//! Snapshots record what it says. Whether that is right is settled here: each `.out` file was made without
//! it (by gcc, for C), and comments mark the lines that errors and faults belong to.

use std::fs;
use std::path::Path;

use crate::golden::{Case, Transcript, agc};

fn with_options(command: &str, path: &str, options: &[&str], input: &[u8]) -> Transcript {
    agc(&[&[command, path], options].concat(), input)
}

/// The program prints its `.out` file, and so does its assembly text, which has this extension.
pub fn assert_prints_expected(case: &Case, options: &[&str], extension: &str) {
    let expected = fs::read_to_string(Path::new(&case.path).with_extension("out")).expect("an expected output");
    let expected = expected.replace("\r\n", "\n");
    let direct = with_options("run", &case.path, options, &case.input());
    assert_eq!(direct.stdout, expected, "{} {options:?}\n{}", case.path, direct.stderr);

    let assembly = tempfile::Builder::new().suffix(&format!(".{extension}")).tempfile().expect("a temporary file");
    fs::write(&assembly, with_options("compile", &case.path, options, b"").stdout).expect("room for the assembly");
    let assembled = with_options("run", &assembly.path().to_string_lossy(), &[], &case.input());
    assert_eq!(
        (assembled.status, assembled.stdout),
        (direct.status, expected),
        "assembly of {} {options:?}",
        case.path
    );
}

/// There is one error on each line that ends in `// error`, and no other.
pub fn assert_errors_as_marked(case: &Case) {
    let checked = case.agc("check");
    assert_eq!((checked.status, reported_lines(&checked.stderr)), (1, marked_lines(case, "// error")), "{}", case.path);
}

/// The program faults, on the line that ends in `// fault` if there is one.
pub fn assert_faults_as_marked(case: &Case, options: &[&str]) {
    let (run, marked) = (with_options("run", &case.path, options, &case.input()), marked_lines(case, "// fault"));
    assert_eq!(run.status, 70, "{}", case.path);
    assert!(marked.is_empty() || reported_lines(&run.stderr) == marked, "{}\n{}", case.path, run.stderr);
}

fn marked_lines(case: &Case, mark: &str) -> Vec<usize> {
    let source = fs::read_to_string(&case.path).expect("a readable program");
    (1..).zip(source.lines()).filter(|(_, line)| line.ends_with(mark)).map(|(number, _)| number).collect()
}

fn reported_lines(stderr: &str) -> Vec<usize> {
    let places = stderr.lines().zip(stderr.lines().skip(1)).filter(|(title, _)| title.starts_with("error"));
    places.filter_map(|(_, place)| place.split(':').nth(1)?.parse().ok()).collect()
}
