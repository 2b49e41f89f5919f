//! Parses the files of a program, and follows their imports.

use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;

use super::tree::Parsed;
use crate::text::{Diagnostics, Source, Sources, Span};
use crate::value::{Heap, Monoid};

/// For each import, in the order of their spans: the number of its file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Imports<'a>(&'a [(Span, u32)]);

impl Imports<'_> {
    /// The file that was imported at this span.
    pub fn file(self, span: Span) -> usize {
        let found = self.0.binary_search_by_key(&span, |&(span, _)| span);
        self.0[found.expect("only the parser makes a production that imports")].1 as usize
    }
}

/// A way to find imports in a text that does not parse: what matches their rule, and what builds their nodes.
type Salvage<'f> = (fn(&str) -> Parsed<'_>, &'f dyn Fn(&Parsed<'_>));

/// What a language does with one file.
pub struct Files<'f, N> {
    /// Parses it.
    pub parse: fn(&str) -> Result<Parsed<'_>, Diagnostics>,
    /// Builds its node.
    pub build: &'f dyn Fn(&Parsed<'_>) -> N,
    /// One for each production that imports.
    pub salvages: &'f [Salvage<'f>],
}

/// The nodes of all files, their texts end to end, and their imports. Only with `reads` does it add to `sources`.
pub fn load<'a, N: Copy>(
    heap: &'a Heap,
    sources: &mut Sources,
    reads: bool,
    language: Files<'_, N>,
) -> Result<(&'a [N], &'a str, Imports<'a>), Diagnostics> {
    let mut loader = Loader { count: sources.iter().count(), sources, reads, known: FxHashMap::default() };
    let (mut nodes, mut imports, mut errors, mut text) = (Vec::new(), Vec::new(), Diagnostics::new(), String::new());
    let mut number = 0;
    while let Some(&(base, ref source)) = loader.sources.get(number) {
        if u32::try_from(base + source.text().len()).is_err() {
            return Err(Diagnostics::error(Span::default(), "the files are larger than the limit of 4 GiB"));
        }
        let mut wanted = Vec::new();
        let is_sound = match (language.parse)(source.text()).map(|parsed| parsed.moved_to(base)) {
            Ok(parsed) => {
                nodes.push((language.build)(&parsed));
                wanted = parsed.imports.take();
                errors.combine(parsed.verdict().err().unwrap_or_default());
                true
            }
            Err(found) => {
                errors.combine(found.map_spans(|span| span.shifted(base)));
                for (scan, build) in language.salvages {
                    let parsed = scan(source.text()).moved_to(base);
                    build(&parsed);
                    wanted.extend(parsed.imports.take());
                }
                false
            }
        };
        text.extend((number > 0).then_some("\n").into_iter().chain([source.text()]));
        let folder = Path::new(source.name()).parent().unwrap_or(Path::new("")).to_owned();
        wanted.sort();
        for (span, path) in wanted {
            match loader.import(&without_dots(&folder.join(path))) {
                Ok(file) => imports.push((span, file)),
                // What looks like an import in a broken text may be none.
                Err(message) if is_sound => errors.combine(Diagnostics::error(span, message)),
                Err(_) => {}
            }
        }
        number += 1;
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    Ok((heap.alloc_slice(nodes), heap.alloc_str(&text), Imports(heap.alloc_slice(imports))))
}

struct Loader<'s> {
    sources: &'s mut Sources,
    count: usize,
    reads: bool,
    /// The number of each file, by [`Self::identity`]. Empty until something is imported.
    known: FxHashMap<PathBuf, u32>,
}

impl Loader<'_> {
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
        // Opening a pipe or a device could wait for ever.
        match path.metadata().map(|found| found.is_file()) {
            Ok(true) => {}
            Ok(false) => return Err(refuse("it is not a file")),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Err(refuse("there is no such file")),
            Err(error) => return Err(refuse(&error.to_string())),
        }
        self.sources.add(Source::read(path).map_err(|error| refuse(&error.to_string()))?);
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
