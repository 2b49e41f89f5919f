//! From the paths on the command line to a language's pass over their texts.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::arguments::Translation;
use super::dialect::{Dialect, Traits};
use super::failure::{BAD_INPUT, Failure, Report};
use super::paths::{Languages, is_dash, shown};
use super::streams::Streams;
use crate::text::{Diagnostics, Source, Sources};

/// Reads a program, and gives it to a pass of its language.
pub fn apply<L: Dialect, T>(
    languages: &[L],
    paths: &[PathBuf],
    translation: &Translation<L::Options>,
    streams: &mut Streams<'_>,
    pass: impl FnOnce(&L, &mut Sources, &mut Streams<'_>) -> Result<T, Diagnostics>,
) -> Result<(T, Sources), Failure> {
    let (number, files) = Languages::new(languages, translation).program(paths)?;
    let mut sources = read_all(languages[number].traits(), &files, &translation.folder, streams.input)?;
    match pass(&languages[number], &mut sources, streams) {
        Ok(result) => Ok((result, sources)),
        Err(errors) => Err(refusal(errors, sources)),
    }
}

fn read_all(language: Traits, files: &[PathBuf], folder: &Path, stdin: &mut dyn Read) -> Result<Sources, Failure> {
    let mut bytes = 0;
    let mut read = |path: &PathBuf| {
        let source = if language.is_verbatim { read_verbatim(path, folder, stdin) } else { read(path, folder, stdin) }?;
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
    Ok(sources)
}

/// The text of a file in `folder`, or of standard input, under the name that messages give it.
pub fn read(path: &Path, folder: &Path, stdin: &mut dyn Read) -> Result<Source, Failure> {
    read_verbatim(path, folder, stdin).map(Source::with_plain_line_ends)
}

/// The same with its line ends as they are.
pub fn read_verbatim(path: &Path, folder: &Path, stdin: &mut dyn Read) -> Result<Source, Failure> {
    let name = shown(path).to_string_lossy();
    let source = match is_dash(path) {
        true => Source::from_reader_verbatim(name, stdin),
        false => File::open(folder.join(path)).and_then(|file| Source::from_reader_verbatim(name, file)),
    };
    source.map_err(|error| Failure::of_io("read", shown(path), &error))
}

/// The failure of a program that has these errors.
pub fn refusal(errors: Diagnostics, sources: Sources) -> Failure {
    let main = sources.main().text();
    if main.trim().is_empty() && errors.iter().all(|error| error.span.start() <= main.len()) {
        return Failure::of_file(BAD_INPUT, sources.main().name(), "is empty");
    }
    Failure { status: BAD_INPUT, report: Report::Located(errors, sources) }
}
