//! Which files the paths on a command line stand for, and in which language.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use super::arguments::Translation;
use super::dialect::{Dialect, Traits};
use super::failure::{BAD_INPUT, Failure, WRONG_USAGE};
use crate::text::ordered::Order;

const STDIN: &str = "<stdin>";

/// Whether a path stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call a path.
pub fn shown(path: &Path) -> &Path {
    if is_dash(path) { Path::new(STDIN) } else { path }
}

/// The languages of a command, each known by its number.
pub(super) struct Languages<'t> {
    all: Vec<Traits>,
    chosen: Option<&'t str>,
    folder: &'t Path,
}

impl<'t> Languages<'t> {
    /// A command with one language takes any file for that.
    pub(super) fn new<L: Dialect>(languages: &[L], translation: &'t Translation<L::Options>) -> Self {
        let all: Vec<_> = languages.iter().map(L::traits).collect();
        let chosen = if let [only] = all[..] { Some(only.name) } else { L::chosen(&translation.own) };
        Self { all, chosen, folder: &translation.folder }
    }

    fn is_folder(&self, path: &Path) -> bool {
        !is_dash(path) && self.folder.join(path).is_dir()
    }

    fn named(&self, name: &str) -> Option<usize> {
        self.all.iter().position(|language| language.name.eq_ignore_ascii_case(name))
    }

    /// The language of one program, and its files, each once. There is at least one.
    pub(super) fn program(&self, paths: &[PathBuf]) -> Result<(usize, Vec<PathBuf>), Failure> {
        let expand = |path: &PathBuf| if self.is_folder(path) { self.inside(path) } else { Ok(vec![path.clone()]) };
        let mut files = paths.iter().map(expand).collect::<Result<Vec<_>, _>>()?.concat();
        let number = self.of(&files[0])?;
        let Traits { name, joins_files, links, .. } = self.all[number];
        for path in &files[1..] {
            let message = match self.of(path) {
                Ok(other) if links.contains(&self.all[other].name) => continue,
                _ if !links.is_empty() => {
                    format!("is not a .{} file; a program's arguments follow `--`", links.join(" or ."))
                }
                _ if !joins_files => format!("a .{name} program is one file; its arguments follow `--`"),
                Ok(other) if other == number => continue,
                _ => format!("is not a .{name} file, as the first is; a program's arguments follow `--`"),
            };
            return Err(Failure::of_file(WRONG_USAGE, shown(path), message));
        }
        let mut seen = HashSet::new();
        files.retain(|path| seen.insert(self.folder.join(path).canonicalize().unwrap_or_else(|_| path.clone())));
        Ok((number, files))
    }

    /// Parts paths into programs. The files of a language that joins them are one, and each folder is one.
    pub(super) fn programs(&self, paths: &[PathBuf]) -> Vec<Vec<PathBuf>> {
        let mut programs: Vec<(Option<usize>, Vec<PathBuf>)> = Vec::new();
        for path in paths {
            let joined = self.of(path).ok().filter(|&number| self.all[number].joins_files && !self.is_folder(path));
            match programs.iter_mut().find(|(number, _)| number.is_some() && *number == joined) {
                Some((_, files)) => files.push(path.clone()),
                None => programs.push((joined, vec![path.clone()])),
            }
        }
        programs.into_iter().map(|(_, files)| files).collect()
    }

    /// A folder's own files in a language that joins them, by name. Hidden ones are left out, as a shell's `*` does.
    fn inside(&self, folder: &Path) -> Result<Vec<PathBuf>, Failure> {
        let entries = self.folder.join(folder).read_dir();
        let names = entries.and_then(|entries| entries.map(|it| Ok(it?.file_name())).collect::<io::Result<Vec<_>>>());
        let mut names = names.map_err(|error| Failure::of_io("read", folder, &error))?;
        names.order();
        let is_source = |path: &PathBuf| {
            let language = path.extension().and_then(|extension| Some(self.all[self.named(extension.to_str()?)?]));
            let is_wanted = |name: &str| self.chosen.is_none_or(|wanted| wanted.eq_ignore_ascii_case(name));
            language.is_some_and(|it| it.joins_files && is_wanted(it.name)) && !self.is_folder(path)
        };
        let visible = names.into_iter().filter(|name| !name.as_encoded_bytes().starts_with(b"."));
        let files: Vec<_> = visible.map(|name| folder.join(name)).filter(is_source).collect();
        let joined: Vec<_> = self.all.iter().filter(|it| it.joins_files).map(|it| it.name).collect();
        let lack =
            if joined.is_empty() { String::new() } else { format!(", and has no .{} files", joined.join(" or .")) };
        if files.is_empty() {
            Err(Failure::of_file(BAD_INPUT, folder, format!("is a folder, not a file{lack}")))
        } else {
            Ok(files)
        }
    }

    pub(super) fn of(&self, path: &Path) -> Result<usize, Failure> {
        let extension = path.extension().map(|extension| extension.to_string_lossy());
        self.chosen.or(extension.as_deref()).and_then(|name| self.named(name)).ok_or_else(|| {
            let problem =
                extension.map_or("no extension".into(), |extension| format!("unknown extension `.{extension}`"));
            let known = Vec::from_iter(self.all.iter().map(|language| language.name)).join(", ");
            Failure::of_file(WRONG_USAGE, shown(path), format!("{problem}; name the language with --lang ({known})"))
        })
    }
}
