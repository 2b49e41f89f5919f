//! `agc nodes`: a spec's declarations for a pest grammar.

use std::path::{Path, PathBuf};

use ag_core::command::shared::{BAD_INPUT, Destination, Failure, Report, Streams, WRONG_USAGE, is_dash};
use ag_core::{Source, Sources};

use super::arguments::Nodes;
use crate::sketch::{self, Refusal, Sketch};

pub fn nodes(Nodes { files, start, output }: &Nodes, streams: &mut Streams<'_>) -> Result<(), Failure> {
    let destination = Destination::new(output.as_deref(), &files[0])?;
    let (sources, sketch) = sketch(files, start.as_deref())?;
    let spec = output.clone().filter(|path| !is_dash(path)).or_else(|| streams.output_file.clone());
    let paths: Vec<_> = files.iter().map(|file| seen_from(spec.as_deref(), file)).collect();
    destination.write(&format!("ag_macros::grammar! {{\n{}\n}}\n", sketch.declarations(&paths, &[])), &sources, streams)
}

/// Reads the files of a grammar, and proposes its nodes.
pub(super) fn sketch(files: &[PathBuf], start: Option<&str>) -> Result<(Sources, Sketch), Failure> {
    let read = |file: &PathBuf| Source::read(file).map_err(|error| Failure::of_io("read", file, &error));
    let mut sources = Sources::from(read(&files[0])?);
    for file in &files[1..] {
        sources.add(read(file)?);
    }
    match sketch::sketch(&sources, start) {
        Ok(sketch) => Ok((sources, sketch)),
        Err(Refusal::Faulty(errors)) => Err(Failure { status: BAD_INPUT, report: Report::Located(errors, sources) }),
        Err(Refusal::Other(reason)) => Err(Failure::of_file(BAD_INPUT, &files[0], reason)),
        Err(Refusal::NoSuchRule(nearest)) => {
            let help = nearest.map(|rule| format!("; did you mean `{rule}`?")).unwrap_or_default();
            Err(Failure::of_file(WRONG_USAGE, &files[0], format!("has no rule `{}`{help}", start.unwrap_or_default())))
        }
    }
}

/// A spec names its grammar relative to its own file. Where that is not known, the path stays as it was typed.
fn seen_from(spec: Option<&Path>, grammar: &Path) -> String {
    let folder = |file: &Path| std::path::absolute(file).ok()?.parent()?.canonicalize().ok();
    let relative = || Some(pathdiff::diff_paths(folder(grammar)?, folder(spec?)?)?.join(grammar.file_name()?));
    relative().unwrap_or_else(|| grammar.to_owned()).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
