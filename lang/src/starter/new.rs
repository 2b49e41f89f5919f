//! `agc new`: writes a starter project, whole or not at all.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use ag_core::command::shared::{BAD_INPUT, Failure, Streams, WRONG_USAGE};

use super::arguments::New;
use super::nodes::sketch;
use crate::name::check_name;
use crate::origin::Origin;
use crate::project;

pub fn new(New { folder, from, grammar, start }: &New, streams: &mut Streams<'_>) -> Result<(), Failure> {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    check_name(&name).map_err(|problem| Failure::of_file(WRONG_USAGE, folder, problem))?;
    match fs::read_dir(folder).map(|mut entries| entries.next().is_some()) {
        Ok(true) => return Err(Failure::of_file(BAD_INPUT, folder, "has files in it; refusing to write there")),
        Err(error) if error.kind() != ErrorKind::NotFound => return Err(Failure::of_io("create", folder, &error)),
        _ => {}
    }
    let sketch = (!grammar.is_empty()).then(|| sketch(grammar, start.as_deref())).transpose()?;
    let origin = match from {
        Some(from) => Origin::find(from).map_err(|problem| Failure::of_file(BAD_INPUT, from, problem))?,
        None => Origin::own()
            .ok_or_else(|| Failure::of_file(WRONG_USAGE, folder, "say with --from where the agc repository is"))?,
    };
    let (files, commands) = match sketch {
        None => (project::files(&name, &origin), format!("cargo test\n  cargo run -- tests/cases/arithmetic.{name}")),
        Some((sources, sketch)) => (
            project::adopting(&name, &origin, &sources, &sketch),
            "agc spec src/lib.rs\n  cargo run -- FILE".to_owned(),
        ),
    };
    write(folder, &files).map_err(|error| Failure::of_io("create", folder, &error))?;
    streams.print(&format!("Created the language `{name}`. Try it:\n  cd {}\n  {commands}\n", folder.display()))
}

/// Builds the project beside its place, and renames it.
fn write(folder: &Path, files: &[(PathBuf, String)]) -> io::Result<()> {
    let folder = folder.canonicalize().or_else(|_| std::path::absolute(folder))?;
    let parent = folder.parent().unwrap_or(&folder);
    fs::create_dir_all(parent)?;
    let staging = tempfile::tempdir_in(parent).map_err(|error| error.kind())?;
    let project = staging.path().join("project");
    for (path, text) in files {
        let path = project.join(path);
        fs::create_dir_all(path.parent().unwrap_or(&project))?;
        fs::write(path, text)?;
    }
    if !folder.is_dir() {
        return fs::rename(project, folder);
    }
    // An empty folder is filled and not replaced, because a shell may stand in it.
    fs::read_dir(project)?
        .try_for_each(|entry| entry.and_then(|entry| fs::rename(entry.path(), folder.join(entry.file_name()))))
}
