//! Which files the paths on a command line stand for, and in which language.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::arguments::Translation;
use super::failure::{BAD_INPUT, Failure, WRONG_USAGE};
use crate::languages::{LANGUAGES, Language};

const STDIN: &str = "<stdin>";

/// Whether a path stands for standard input or output.
pub(super) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(super) fn shown(path: &Path) -> &Path {
    if is_dash(path) { Path::new(STDIN) } else { path }
}

fn is_folder(path: &Path, translation: &Translation) -> bool {
    !is_dash(path) && translation.folder.join(path).is_dir()
}

/// The language of one program, and its files, each once. There is at least one.
pub(super) fn program(
    paths: &[PathBuf],
    translation: &Translation,
) -> Result<(&'static Language, Vec<PathBuf>), Failure> {
    let expand =
        |path: &PathBuf| if is_folder(path, translation) { inside(path, translation) } else { Ok(vec![path.clone()]) };
    let files: Vec<_> = paths.iter().map(expand).flatten_ok().try_collect()?;
    let first = language(&files[0], translation)?;
    for path in &files[1..] {
        let message = match language(path, translation) {
            _ if !first.joins_files => format!("a .{} program is one file; its arguments follow `--`", first.name),
            Ok(other) if other.name == first.name => continue,
            _ => format!("is not a .{} file, as the first is; a program's arguments follow `--`", first.name),
        };
        return Err(Failure::of_file(WRONG_USAGE, shown(path), message));
    }
    let identity = |path: &PathBuf| translation.folder.join(path).canonicalize().unwrap_or_else(|_| path.clone());
    Ok((first, files.into_iter().unique_by(identity).collect()))
}

/// Parts paths into programs. The files of a language that joins them are one, and each folder is one.
pub(super) fn programs(paths: &[PathBuf], translation: &Translation) -> Vec<Vec<PathBuf>> {
    let mut programs: Vec<(Option<&str>, Vec<PathBuf>)> = Vec::new();
    for path in paths {
        let joined = language(path, translation).ok().filter(|it| it.joins_files && !is_folder(path, translation));
        match programs.iter_mut().find(|(name, _)| name.is_some() && *name == joined.map(|it| it.name)) {
            Some((_, files)) => files.push(path.clone()),
            None => programs.push((joined.map(|it| it.name), vec![path.clone()])),
        }
    }
    programs.into_iter().map(|(_, files)| files).collect()
}

/// A folder's own files in a language that joins them, by name. Hidden ones are left out, as a shell's `*` does.
fn inside(folder: &Path, translation: &Translation) -> Result<Vec<PathBuf>, Failure> {
    let entries = translation
        .folder
        .join(folder)
        .read_dir()
        .and_then(|entries| entries.map_ok(|it| it.file_name()).try_collect());
    let names: Vec<_> = entries.map_err(|error| Failure::of_io("read", folder, &error))?;
    let is_source = |path: &PathBuf| {
        let language = path.extension().and_then(|extension| Language::named(extension.to_str()?));
        let is_wanted = |name: &str| translation.lang.as_ref().is_none_or(|wanted| wanted.eq_ignore_ascii_case(name));
        language.is_some_and(|it| it.joins_files && is_wanted(it.name)) && !is_folder(path, translation)
    };
    let visible = names.into_iter().filter(|name| !name.as_encoded_bytes().starts_with(b"."));
    match visible.sorted().map(|name| folder.join(name)).filter(is_source).collect_vec() {
        none if none.is_empty() => {
            let joined = LANGUAGES.iter().filter(|it| it.joins_files).map(|it| it.name).join(" or .");
            Err(Failure::of_file(BAD_INPUT, folder, format!("is a folder, not a file, and has no .{joined} files")))
        }
        files => Ok(files),
    }
}

fn language(path: &Path, translation: &Translation) -> Result<&'static Language, Failure> {
    let extension = path.extension().map(|extension| extension.to_string_lossy());
    translation.lang.as_deref().or(extension.as_deref()).and_then(Language::named).ok_or_else(|| {
        let problem = extension.map_or("no extension".into(), |extension| format!("unknown extension `.{extension}`"));
        let known = LANGUAGES.iter().map(|language| language.name).join(", ");
        Failure::of_file(WRONG_USAGE, shown(path), format!("{problem}; name the language with --lang ({known})"))
    })
}
