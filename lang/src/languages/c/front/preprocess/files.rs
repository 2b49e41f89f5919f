//! Finds included files, and reads each once however often it is included.

use std::cell::Cell;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use ag_core::{Source, Sources};
use rustc_hash::FxHashMap;

use crate::c::front::splice::Spliced;
use crate::c::headers;

pub(super) struct File {
    pub name: String,
    pub spliced: Rc<Spliced>,
    /// Whether it comes with the compiler.
    pub built_in: bool,
    /// Whether it has said `#pragma once`.
    pub once: Cell<bool>,
}

impl File {
    fn new(name: &str, text: &str, base: usize, built_in: bool) -> Rc<Self> {
        let spliced = Rc::new(Spliced::new(text, base));
        Rc::new(Self { name: name.to_owned(), spliced, built_in, once: Cell::new(false) })
    }
}

pub(super) struct Files<'a> {
    pub sources: &'a mut Sources,
    /// The offset of each file among the sources, ascending.
    pub starts: Vec<usize>,
    /// What relative paths start from.
    base: &'a Path,
    folders: &'a [PathBuf],
    /// By canonical path, or by name if built in.
    known: FxHashMap<PathBuf, Rc<File>>,
}

impl<'a> Files<'a> {
    /// The main file starts at `start`.
    pub fn new(sources: &'a mut Sources, start: usize, base: &'a Path, folders: &'a [PathBuf]) -> Self {
        Self { sources, starts: vec![start], base, folders, known: FxHashMap::default() }
    }

    pub fn main(&mut self, instead: Option<&str>) -> Rc<File> {
        let (main, _) = self.sources.find(self.starts[0]);
        let file = File::new(main.name(), instead.unwrap_or(main.text()), self.starts[0], false);
        self.known.extend(self.base.join(&file.name).canonicalize().map(|path| (path, Rc::clone(&file))));
        file
    }

    /// Adds a file that is not on disk.
    pub fn invent(&mut self, name: &str, text: &str) -> Rc<File> {
        self.add(Source::new(name, text), true)
    }

    /// How many include folders `#include_next` in this file passes over.
    pub fn passed_by(&self, file: &File) -> usize {
        self.folders.iter().rposition(|folder| Path::new(&file.name).starts_with(folder)).map_or(0, |own| own + 1)
    }

    /// Looks beside `includer` if there is one, then in the include folders but the first `passed`, then among the
    /// built-in headers.
    pub fn find(&mut self, name: &str, includer: Option<&File>, passed: usize) -> Result<Rc<File>, String> {
        let beside = includer.filter(|file| !file.built_in).and_then(|file| Path::new(&file.name).parent());
        let root = Path::new(name).is_absolute().then_some(Path::new(""));
        for folder in root.into_iter().chain(beside).chain(self.folders[passed..].iter().map(PathBuf::as_path)) {
            let path = folder.join(name);
            let unreadable = |error| format!("cannot read `{}`: {error}", path.display());
            let on_disk = self.base.join(&path);
            if let Some(unsaved) = self.sources.unsaved(&on_disk) {
                return self.load(on_disk.canonicalize().unwrap_or(on_disk), false, || Ok(unsaved));
            }
            let read = || Source::from_reader(path.to_string_lossy(), fs::File::open(&on_disk)?);
            match on_disk.canonicalize() {
                Ok(key) if key.is_file() => return self.load(key, false, || read().map_err(unreadable)),
                Err(error) if error.kind() == ErrorKind::PermissionDenied => return Err(unreadable(error)),
                _ => {}
            }
        }
        let text = headers::find(name).ok_or_else(|| match headers::LEFT_OUT.contains(&name) {
            true => format!("the header `{name}` is not supported"),
            false => format!("cannot find the header `{name}`"),
        })?;
        self.load(name.into(), true, || Ok(Source::new(format!("<{name}>"), text)))
    }

    fn load(
        &mut self,
        key: PathBuf,
        built_in: bool,
        read: impl FnOnce() -> Result<Source, String>,
    ) -> Result<Rc<File>, String> {
        if let Some(file) = self.known.get(&key) {
            return Ok(Rc::clone(file));
        }
        let file = self.add(read()?, built_in);
        self.known.insert(key, Rc::clone(&file));
        Ok(file)
    }

    fn add(&mut self, source: Source, built_in: bool) -> Rc<File> {
        let start = self.sources.add(source).start();
        self.starts.push(start);
        let source = self.sources.find(start).0;
        File::new(source.name(), source.text(), start, built_in)
    }
}
