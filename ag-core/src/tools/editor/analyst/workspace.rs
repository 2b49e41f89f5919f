//! Finds the program that a document belongs to, and analyses it unless it is unchanged.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use serde_json::Value;

use super::program::{File, Program, Stamp};
use crate::text::ordered::{Order, SortedMap, SortedSet};
use crate::text::unsaved::{Unsaved, identity};
use crate::text::{Diagnostics, Source, Sources, Span};
use crate::tools::editor::served::{Grouping, Served};
use crate::tools::editor::study::{Question, Topic};
use crate::tools::editor::uri;

/// A search of the workspace looks at no more folder entries than this.
const MAX_ENTRIES: usize = 50_000;
const UNSEARCHED: [&str; 2] = ["target", "node_modules"];

/// A file of some language. One that has never been saved has its URI for a path.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Document {
    pub language: usize,
    pub path: PathBuf,
}

pub struct Workspace {
    pub languages: Vec<Served>,
    pub settings: Value,
    pub analyses: Cell<u64>,
    /// By identity: the URI and the language that the client gave.
    open: HashMap<PathBuf, (String, String)>,
    /// The identity of each open URI.
    identities: HashMap<String, PathBuf>,
    unsaved: Arc<Unsaved>,
    disk: Value,
    /// By the files that they begin with.
    programs: RefCell<SortedMap<Vec<Document>, Rc<Program>>>,
}

impl Workspace {
    pub fn new(languages: Vec<Served>) -> Self {
        let (settings, analyses, open, identities, unsaved, disk, programs) = Default::default();
        Self { languages, settings, analyses, open, identities, unsaved, disk, programs }
    }

    /// Takes what a job tells of the settings, the documents and the disk.
    pub fn update(&mut self, job: &Value) {
        if job["settings"].is_object() {
            self.settings = job["settings"].clone();
        }
        // A file that could not be found may be there now.
        if std::mem::replace(&mut self.disk, job["disk"].clone()) != self.disk {
            self.programs.get_mut().retain(|_, program| program.analysis.syntax_errors.is_empty());
        }
        for (uri, document) in job["documents"].as_object().into_iter().flatten() {
            let texts = &mut Arc::make_mut(&mut self.unsaved).0;
            if let Some(known) = self.identities.remove(uri) {
                self.open.remove(&known);
                texts.remove(&known);
            }
            let Some(text) = document["text"].as_str() else { continue };
            let identity = identity(&path_of(uri));
            // A blank keeps the columns as the client counts them.
            texts.insert(
                identity.clone(),
                text.strip_prefix('\u{feff}').map_or_else(|| text.into(), |rest| format!(" {rest}").into()),
            );
            self.open
                .insert(identity.clone(), (uri.clone(), document["language"].as_str().unwrap_or_default().to_owned()));
            self.identities.insert(uri.clone(), identity);
        }
        self.programs
            .get_mut()
            .retain(|_, program| program.files.iter().any(|file| self.open.contains_key(&file.identity)));
    }

    /// By its extension, or by what the client calls its language. A server of one language takes any file for that.
    pub fn document(&self, uri: &str) -> Option<Document> {
        let path = path_of(uri);
        let named = self.open.get(&identity(&path)).map(|(_, language)| language.as_str());
        let language = (self.languages.iter().position(|it| it.has_extension_of(&path)))
            .or_else(|| {
                self.languages
                    .iter()
                    .position(|it| named.is_some_and(|name| name.eq_ignore_ascii_case(it.extensions[0])))
            })
            .or((self.languages.len() == 1).then_some(0))?;
        Some(Document { language, path })
    }

    pub fn is_built_in(&self, path: &Path) -> bool {
        self.settings["built_in"].as_str().is_some_and(|folder| identity(path).starts_with(identity(Path::new(folder))))
    }

    fn read(&self, document: &Document, unsaved: &Unsaved) -> Option<Source> {
        let source = match unsaved.get(&document.path) {
            Some(text) => Source::new(document.path.to_string_lossy(), &**text),
            None => Source::read_verbatim(Some(&document.path).filter(|path| path.is_file())?).ok()?,
        };
        Some(if self.languages[document.language].is_verbatim { source } else { source.with_plain_line_ends() })
    }

    pub fn source(&self, document: &Document) -> Option<Source> {
        self.read(document, &self.unsaved)
    }

    /// The files that a document's program begins with, in order.
    fn companions(&self, document: &Document) -> Vec<Document> {
        let language = &self.languages[document.language];
        let joins =
            language.grouping == Grouping::Folder && document.path.is_absolute() && !self.is_built_in(&document.path);
        let Some(folder) = document.path.parent().filter(|_| joins) else { return vec![document.clone()] };
        let saved = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
        let open = self.open.values().map(|(uri, _)| path_of(uri)).filter(|path| path.parent() == Some(folder));
        let paths =
            saved.filter(|name| !name.as_encoded_bytes().starts_with(b".")).map(|name| folder.join(name)).chain(open);
        let paths: SortedSet<_> =
            paths.filter(|path| language.has_extension_of(path)).chain([document.path.clone()]).collect();
        paths.into_iter().map(|path| Document { path, ..*document }).collect()
    }

    fn stamp(&self, identity: &Path) -> Stamp {
        let saved = || identity.metadata().ok().and_then(|found| Some((found.modified().ok()?, found.len())));
        self.unsaved.0.get(identity).map_or_else(|| Stamp::Saved(saved()), |text| Stamp::Open(Arc::clone(text)))
    }

    /// The meaning of a document's program. `None` if the document cannot be read.
    pub fn program(&self, document: &Document) -> Option<Rc<Program>> {
        let files = self.companions(document);
        let is_current = |program: &Rc<Program>| {
            let is_same = |file: &File| {
                file.stamp == self.stamp(&file.identity)
                    && self.open.get(&file.identity).is_none_or(|it| it.0 == file.uri)
            };
            program.files.iter().all(|file| file.is_built_in || is_same(file))
        };
        let known = self.programs.borrow_mut().remove(&files).filter(is_current);
        let question = Question { topic: Topic::Meaning, cursor: None };
        let program = known.or_else(|| self.analyse(&files, Arc::clone(&self.unsaved), question).map(Rc::new))?;
        if program.files.iter().any(|file| self.open.contains_key(&file.identity)) {
            self.programs.borrow_mut().insert(files, Rc::clone(&program));
        }
        Some(program)
    }

    /// The answer to a question about a document, which is then the main file. `edited` has other texts for some files.
    pub fn ask(&self, document: &Document, question: Question, edited: &[(PathBuf, String)]) -> Option<Program> {
        let mut files = if question.topic == Topic::Shape { vec![document.clone()] } else { self.companions(document) };
        if question.topic != Topic::Meaning {
            files.order_by_key(|file| file != document);
        }
        let mut unsaved = Unsaved::clone(&self.unsaved);
        unsaved.0.extend(edited.iter().map(|(path, text)| (identity(path), text.as_str().into())));
        self.analyse(&files, Arc::new(unsaved), question)
    }

    fn analyse(&self, files: &[Document], unsaved: Arc<Unsaved>, question: Question) -> Option<Program> {
        self.analyses.set(self.analyses.get() + 1);
        let language = &self.languages[files[0].language];
        let (paths, mut read): (Vec<_>, Vec<_>) =
            files.iter().filter_map(|file| Some((&file.path, self.read(file, &unsaved)?))).unzip();
        let (bytes, mut read): (usize, _) = (read.iter().map(|source| source.text().len()).sum(), read.drain(..));
        let mut sources = Sources::from(read.next()?).with_unsaved(unsaved);
        read.for_each(|source| _ = sources.add(source));
        let refusal =
            || format!("the program is larger than the limit of {} MiB for this language", language.max_mebibytes);
        let analysis = match bytes > language.max_mebibytes << 20 {
            true => Diagnostics::error(Span::default(), refusal()).into(),
            false => (language.analyse)(&mut sources, question),
        };
        let file = |number| {
            let (start, source) = sources.get(number)?;
            Some(self.file(*start, source, paths.get(number).map(|path| path.as_path()), language))
        };
        let files = (0..).map_while(file).collect();
        Some(Program { sources: sources.without_unsaved(), files, analysis, names: OnceCell::new() })
    }

    /// A name such as `<stdio.h>` is that of a built-in file.
    fn file(&self, start: usize, source: &Source, path: Option<&Path>, language: &Served) -> File {
        let own = source.name().strip_prefix('<').and_then(|name| name.strip_suffix('>')).filter(|_| path.is_none());
        let built_in = own.map(|name| {
            let path = Path::new(self.settings["built_in"].as_str().unwrap_or_default()).join(name.replace('/', "-"));
            if language.has_extension_of(&path) {
                path
            } else {
                format!("{}.{}", path.display(), language.extensions[0]).into()
            }
        });
        let given = built_in.as_deref().or(path);
        let identity = identity(given.unwrap_or(Path::new(source.name())));
        let uri = self.open.get(&identity).map_or_else(|| uri::of(given.unwrap_or(&identity)), |(uri, _)| uri.clone());
        let (span, is_ascii) = (Span::new(start, start + source.text().len()), source.text().is_ascii());
        File { span, stamp: self.stamp(&identity), identity, uri, is_built_in: own.is_some(), is_ascii }
    }

    /// The open documents, and the files below the workspace's folders. Without any, those beside the open documents.
    pub fn all_documents(&self) -> Vec<Document> {
        let client = &self.settings["client"];
        let folders = client["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let roots = folders.chain([&client["rootUri"]]).filter_map(|root| uri::path(root.as_str()?));
        let mut all: SortedMap<_, _> =
            self.open.iter().filter_map(|(key, (uri, _))| Some((key.clone(), self.document(uri)?))).collect();
        let beside = all
            .values()
            .filter_map(|open| open.path.parent())
            .filter(|it| it.is_absolute())
            .map(|it| (it.to_owned(), false));
        let mut waiting = Vec::from_iter(roots.map(|root| (root, true)).chain(beside).collect::<SortedSet<_>>());
        let mut left = MAX_ENTRIES;
        while let Some((folder, is_deep)) = waiting.pop() {
            for entry in folder.read_dir().into_iter().flatten().flatten().take(left) {
                let (name, path) = (entry.file_name(), entry.path());
                left -= 1;
                if name.as_encoded_bytes().starts_with(b".") || UNSEARCHED.iter().any(|it| name == *it) {
                } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    waiting.extend(is_deep.then_some((path, true)));
                } else if let Some(language) = self.languages.iter().position(|it| it.has_extension_of(&path)) {
                    all.entry(identity(&path)).or_insert(Document { language, path });
                }
            }
        }
        all.into_values().filter(|document| !self.is_built_in(&document.path)).collect()
    }
}

fn path_of(uri: &str) -> PathBuf {
    uri::path(uri).unwrap_or_else(|| uri.into())
}
