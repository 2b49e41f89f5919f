//! From the paths on the command line to an assembled program.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use ag_assembler::Assembly;
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Source, Sources};

use super::arguments::{Input, Translation};
use super::failure::{BAD_INPUT, Failure, Report, WRONG_USAGE};
use super::paths::{is_dash, program, shown};
use super::streams::Streams;
use crate::languages::{Language, Pass, Translated};

pub(super) struct Loaded {
    pub(super) assembly: Assembly,
    pub(super) sources: Sources,
}

/// Translates and links, and shows the warnings.
pub(super) fn load(input: &Input, streams: &mut Streams<'_>) -> Result<Loaded, Failure> {
    let (translated, sources) = translate(&input.files, &input.translation, streams.input)?;
    streams.warn(&translated.warnings(), &sources);
    if let Some(lack) = translated.compilation().and_then(|compilation| compilation.lack) {
        return Err(Failure::of_file(BAD_INPUT, shown(&input.files[0]), lack));
    }
    match translated.link() {
        Ok(assembly) => Ok(Loaded { assembly, sources }),
        Err(errors) => Err(refusal(errors, sources)),
    }
}

pub(super) fn translate(
    paths: &[PathBuf],
    translation: &Translation,
    stdin: &mut dyn Read,
) -> Result<(Translated, Sources), Failure> {
    apply(paths, translation, stdin, |language| Ok(language.translate))
}

/// Records an evaluation.
pub(super) fn inspect(input: &Input, stdin: &mut dyn Read) -> Result<(Inspection, Sources), Failure> {
    apply(&input.files, &input.translation, stdin, |language| {
        let message = "is assembly, which has no attributed tree; `agc list` shows its instructions";
        language.inspect.ok_or_else(|| Failure::of_file(WRONG_USAGE, shown(&input.files[0]), message))
    })
}

/// Reads a program and gives it to one of its language's passes.
fn apply<T>(
    paths: &[PathBuf],
    translation: &Translation,
    stdin: &mut dyn Read,
    choose: impl FnOnce(&Language) -> Result<Pass<T>, Failure>,
) -> Result<(T, Sources), Failure> {
    let (language, files) = program(paths, translation)?;
    let pass = choose(language)?;
    let mut bytes = 0;
    let mut read = |path: &PathBuf| {
        let source = read(path, &translation.folder, stdin)?;
        bytes += source.text().len();
        let subject = if files.len() > 1 { "makes the program" } else { "is" };
        let message = format!("{subject} larger than the limit of {} MiB for this language", language.max_mebibytes);
        if bytes > language.max_mebibytes << 20 {
            Err(Failure::of_file(BAD_INPUT, shown(path), message))
        } else {
            Ok(source)
        }
    };
    let mut sources = Sources::from(read(&files[0])?);
    files[1..].iter().try_for_each(|path| read(path).map(|source| _ = sources.add(source)))?;
    match pass(&mut sources, &translation.options()) {
        Ok(result) => Ok((result, sources)),
        Err(errors) => Err(refusal(errors, sources)),
    }
}

/// The text of a file in `folder`, or of standard input, under the name that messages give it.
pub(super) fn read(path: &Path, folder: &Path, stdin: &mut dyn Read) -> Result<Source, Failure> {
    let name = shown(path).to_string_lossy();
    let source = match is_dash(path) {
        true => Source::from_reader(name, stdin),
        false => File::open(folder.join(path)).and_then(|file| Source::from_reader(name, file)),
    };
    source.map_err(|error| Failure::of_io("read", shown(path), &error))
}

fn refusal(errors: Diagnostics, sources: Sources) -> Failure {
    let main = sources.main().text();
    if main.trim().is_empty() && errors.iter().all(|error| error.span.start() <= main.len()) {
        return Failure::of_file(BAD_INPUT, sources.main().name(), "is empty");
    }
    Failure { status: BAD_INPUT, report: Report::Located(errors, sources) }
}
