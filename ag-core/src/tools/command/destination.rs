//! Where `-o` sends a result: to standard output, or to a file that is never left half written.

#![allow(missing_docs, reason = "hidden from users")]

use std::path::Path;
use std::{fs, io};

use super::failure::{Failure, WRONG_USAGE};
use super::paths::is_dash;
use super::streams::Streams;
use crate::text::Sources;
use crate::tools::temporary;

pub struct Destination<'a>(Option<&'a Path>);

impl<'a> Destination<'a> {
    pub fn new(output: Option<&'a Path>, input: &Path) -> Result<Self, Failure> {
        match output.filter(|path| !is_dash(path)) {
            Some(output) if is_same_file(input, output) => {
                Err(Failure::of_file(WRONG_USAGE, output, "is the input; refusing to overwrite it"))
            }
            output => Ok(Self(output)),
        }
    }

    pub fn write(self, text: &str, sources: &Sources, streams: &mut Streams<'_>) -> Result<(), Failure> {
        match self.0 {
            Some(path) if sources.iter().any(|source| is_same_file(Path::new(source.name()), path)) => {
                Err(Failure::of_file(WRONG_USAGE, path, "is included by the input; refusing to overwrite it"))
            }
            Some(path) => replace(path, text).map_err(|error| Failure::of_io("write", path, &error)),
            None => streams.print(text),
        }
    }
}

fn is_same_file(input: &Path, output: &Path) -> bool {
    matches!((input.canonicalize(), output.canonicalize()), (Ok(input), Ok(output)) if input == output)
}

/// Links are followed and permissions kept, as a plain write would.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    let target = match &existing {
        // A device or a pipe has to be written to, not replaced.
        Some(metadata) if !metadata.is_file() => return fs::write(path, text),
        Some(metadata) if metadata.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        Some(_) => path.canonicalize()?,
        None => std::path::absolute(path)?,
    };
    temporary::replace(&target, text, existing.map(|metadata| metadata.permissions()))
}
