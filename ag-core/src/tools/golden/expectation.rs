//! Compares an outcome with the files that say what is expected, and blesses it.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::case::{read_if_present, with_plain_line_ends};
use super::diff::Diff;
use super::find::SNAPSHOTS;
use super::outcome::Outcome;
use crate::text::Source;
use crate::tools::temporary;

/// What makes the file a snapshot to insta. It is ignored when read.
const HEADER: &str = "---\nsource: golden suite\n---\n";

#[derive(Debug)]
pub(super) enum Verdict {
    Passed,
    Blessed,
    /// Blessing would mend it.
    Unblessed(&'static str, Diff),
    Failed(String, Option<Diff>),
}

pub(super) fn judge(program: &Path, outcome: &Outcome, bless: bool) -> io::Result<Verdict> {
    if let Some(reason) = &outcome.unfinished {
        return Ok(Verdict::Failed(reason.clone(), None));
    }
    let output = read_if_present(&program.with_extension("out"))?;
    let has_output = output.is_some();
    if let Some(diff) = output.and_then(|output| output_diff(output, outcome)) {
        return Ok(Verdict::Failed("differs from its .out file, which is never blessed".into(), Some(diff)));
    }

    let (path, actual) = (snapshot_path(program), outcome.to_string());
    let (reason, expected) = match read_if_present(&path)? {
        Some(bytes) => ("differs from its snapshot", body(&bytes)),
        None if has_output => {
            ("has no snapshot, and did not end cleanly", Outcome::new(0, &*outcome.stdout, "").to_string())
        }
        None => ("has no expectation", String::new()),
    };
    if expected == actual {
        Ok(Verdict::Passed)
    } else if bless {
        replace(&path, &format!("{HEADER}{actual}")).map(|()| Verdict::Blessed)
    } else {
        Ok(Verdict::Unblessed(reason, Diff::new(&expected, &actual)))
    }
}

fn output_diff(expected: Vec<u8>, actual: &Outcome) -> Option<Diff> {
    if expected == actual.stdout {
        return None;
    }
    if as_saved(&expected).is_some_and(|text| text.as_bytes() == actual.stdout) {
        return None;
    }
    let expected = Outcome::new(actual.status, with_plain_line_ends(expected), "");
    (expected.stdout != actual.stdout).then(|| Diff::new(&expected.to_string(), &actual.to_string()))
}

/// The text of a file that an editor or a shell has saved in its own way.
fn as_saved(bytes: &[u8]) -> Option<String> {
    Source::from_reader("", bytes).ok().map(|source| source.text().to_owned())
}

fn snapshot_path(program: &Path) -> PathBuf {
    let mut name = program.file_name().unwrap_or_default().to_owned();
    name.push(".snap");
    program.with_file_name(SNAPSHOTS).join(name)
}

/// A snapshot without its header, and without what an editor or a checkout may have added.
fn body(bytes: &[u8]) -> String {
    let text = as_saved(bytes).unwrap_or_else(|| String::from_utf8_lossy(bytes).into_owned());
    let text = text.as_str();
    let body = text.strip_prefix("---\n").and_then(|rest| rest.split_once("---\n")).map_or(text, |(_, body)| body);
    format!("{}\n", body.trim_end())
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let written = fs::create_dir_all(path.parent().unwrap_or(path)).and_then(|()| temporary::replace(path, text, None));
    written.map_err(|error| io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display())))
}
