//! From a path on the command line to an assembled program.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use ag_assembler::Assembly;
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Source, Sources};
use itertools::Itertools;

use super::arguments::Translation;
use super::failure::{BAD_INPUT, Failure, Report, WRONG_USAGE};
use crate::languages::{LANGUAGES, Language, Pass, Translated};

const STDIN: &str = "<stdin>";

pub(super) struct Loaded {
    pub(super) assembly: Assembly,
    pub(super) sources: Sources,
}

/// Whether a path stands for standard input or output.
pub(super) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Translates and links.
pub(super) fn load(path: &Path, translation: &Translation, stdin: &mut dyn Read) -> Result<Loaded, Failure> {
    let (translated, sources) = translate(path, translation, stdin)?;
    match translated.link() {
        Ok(assembly) => Ok(Loaded { assembly, sources }),
        Err(errors) => Err(refusal(errors, sources)),
    }
}

pub(super) fn translate(
    path: &Path,
    translation: &Translation,
    stdin: &mut dyn Read,
) -> Result<(Translated, Sources), Failure> {
    apply(path, translation, stdin, |language| Ok(language.translate))
}

/// Records an evaluation.
pub(super) fn inspect(
    path: &Path,
    translation: &Translation,
    stdin: &mut dyn Read,
) -> Result<(Inspection, Sources), Failure> {
    apply(path, translation, stdin, |language| {
        let message = "is assembly, which has no attributed tree; `agc list` shows its instructions";
        language.inspect.ok_or_else(|| Failure::of_file(WRONG_USAGE, shown(path), message))
    })
}

/// Reads a file and gives it to one of its language's passes.
fn apply<T>(
    path: &Path,
    translation: &Translation,
    stdin: &mut dyn Read,
    choose: impl FnOnce(&Language) -> Result<Pass<T>, Failure>,
) -> Result<(T, Sources), Failure> {
    if !is_dash(path) && translation.folder.join(path).is_dir() {
        return Err(Failure::of_file(BAD_INPUT, path, "is a folder, not a file"));
    }
    let language = language(path, translation)?;
    let pass = choose(language)?;
    let mut sources = Sources::from(read(path, &translation.folder, stdin)?);
    if sources.main().text().len() > language.max_mebibytes << 20 {
        let message = format!("is larger than the limit of {} MiB for this language", language.max_mebibytes);
        return Err(Failure::of_file(BAD_INPUT, shown(path), message));
    }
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

pub(super) fn shown(path: &Path) -> &Path {
    if is_dash(path) { Path::new(STDIN) } else { path }
}

fn refusal(errors: Diagnostics, sources: Sources) -> Failure {
    if sources.main().text().trim().is_empty() {
        return Failure::of_file(BAD_INPUT, sources.main().name(), "is empty");
    }
    Failure { status: BAD_INPUT, report: Report::Located(errors, sources) }
}

fn language(path: &Path, translation: &Translation) -> Result<&'static Language, Failure> {
    let extension = path.extension().map(|extension| extension.to_string_lossy());
    translation.lang.as_deref().or(extension.as_deref()).and_then(Language::named).ok_or_else(|| {
        let problem = extension.map_or("no extension".into(), |extension| format!("unknown extension `.{extension}`"));
        let known = LANGUAGES.iter().map(|language| language.name).join(", ");
        Failure::of_file(WRONG_USAGE, shown(path), format!("{problem}; name the language with --lang ({known})"))
    })
}
