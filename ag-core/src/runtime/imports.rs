//! Finds the files that a program imports, and reads each once.

use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::text::ordered::Order;
use crate::text::{Source, Sources, Span};

/// For each import, in the order of their spans: the number of its file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Imports<'a>(pub(super) &'a [(Span, u32)]);

impl Imports<'_> {
    /// The file that was imported at this span.
    pub fn file(self, span: Span) -> usize {
        let found = self.0.binary_search_by_key(&span, |&(span, _)| span);
        self.0[found.expect("only the parser makes a production that imports")].1 as usize
    }
}

pub(super) struct Importer<'s> {
    pub(super) sources: &'s mut Sources,
    count: usize,
    reads: bool,
    /// The number of each file, by [`Self::identity`]. Empty until something is imported.
    known: FxHashMap<PathBuf, u32>,
}

impl<'s> Importer<'s> {
    /// Only with `reads` does it add to `sources`.
    pub(super) fn new(sources: &'s mut Sources, reads: bool) -> Self {
        Self { count: sources.iter().count(), sources, reads, known: FxHashMap::default() }
    }

    /// For each import of one file, in order: the number of the file that it names, or why there is none.
    pub(super) fn follow(&mut self, file: usize, mut wanted: Vec<(Span, PathBuf)>) -> Vec<(Span, Result<u32, String>)> {
        let name = self.sources.get(file).map(|(_, source)| Path::new(source.name()));
        let folder = name.and_then(Path::parent).unwrap_or(Path::new("")).to_owned();
        wanted.order();
        wanted.into_iter().map(|(span, path)| (span, self.import(&without_dots(&folder.join(path))))).collect()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.reads.then(|| path.canonicalize().ok()).flatten().unwrap_or_else(|| without_dots(path))
    }

    fn import(&mut self, path: &Path) -> Result<u32, String> {
        if self.known.is_empty() {
            let names = self.sources.iter().map(|source| self.identity(Path::new(source.name())));
            self.known = names.zip(0..).collect();
        }
        let identity = self.identity(path);
        if let Some(&file) = self.known.get(&identity) {
            return Ok(file);
        }
        let refuse = |reason: &str| format!("cannot import `{}`: {reason}", path.display());
        if !self.reads {
            return Err(refuse("this program is one text, and `cst::load` is what reads files"));
        }
        let unsaved = self.sources.unsaved(path);
        // Opening a pipe or a device could wait for ever.
        match path.metadata().map(|found| found.is_file()) {
            _ if unsaved.is_some() => {}
            Ok(true) => {}
            Ok(false) => return Err(refuse("it is not a file")),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Err(refuse("there is no such file")),
            Err(error) => return Err(refuse(&error.to_string())),
        }
        self.sources.add(unsaved.map_or_else(|| Source::read(path), Ok).map_err(|error| refuse(&error.to_string()))?);
        self.known.insert(identity, self.count as u32);
        self.count += 1;
        Ok(self.count as u32 - 1)
    }
}

/// `a/./b/../c` is `a/c`, unless `b` is a link.
fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() && !plain.is_symlink() => _ = plain.pop(),
            other => plain.push(other),
        }
    }
    plain
}
