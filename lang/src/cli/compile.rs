//! `agc compile`: assembly text, to standard output or to a file that is never left half written.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::arguments::Compile;
use super::failure::{Failure, WRONG_USAGE};
use super::load::{is_dash, translate};
use super::streams::Streams;

pub(super) fn compile(Compile { input, output }: &Compile, streams: &mut Streams<'_>) -> Result<(), Failure> {
    let output = output.as_deref().filter(|path| !is_dash(path));
    if let Some(output) = output
        && is_same_file(&input.file, output)
    {
        return Err(Failure::of_file(WRONG_USAGE, output, "is the input; refusing to overwrite it"));
    }
    let (translated, _) = translate(&input.file, &input.translation, streams.input)?;
    let text = translated.text();
    match output {
        Some(path) => replace(path, &text).map_err(|error| Failure::of_io("write", path, &error)),
        None => streams.print(&text),
    }
}

fn is_same_file(input: &Path, output: &Path) -> bool {
    matches!((input.canonicalize(), output.canonicalize()), (Ok(input), Ok(output)) if input == output)
}

/// Writes beside the file and renames. Links are followed and permissions kept, as a plain write would.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    let target = match &existing {
        // A device or a pipe has to be written to, not replaced.
        Some(metadata) if !metadata.is_file() => return fs::write(path, text),
        Some(metadata) if metadata.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        Some(_) => path.canonicalize()?,
        None => std::path::absolute(path)?,
    };
    let folder = target.parent().unwrap_or(&target);
    // Opened by hand, because the default for a temporary file is to be private.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.as_file_mut().write_all(text.as_bytes())?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.persist(target).map(drop).map_err(|failed| failed.error)
}
