//! Named texts, and the line and column of an offset in them.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::decode::decode;
use super::span::Span;
use super::unsaved::Unsaved;

const MAX_FILE_BYTES: u64 = 64 << 20;

/// A text and the name that messages give it.
///
/// ```
/// let source = ag_core::Source::new("sum.calc", "1 +\n  2");
/// assert_eq!(source.locate(6).to_string(), "sum.calc:2:3");
/// ```
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// A source with exactly this text.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into(), line_starts: OnceLock::new() }
    }

    /// Reads a file, decoding it as [`Source::from_reader`] does.
    pub fn read(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        Self::from_reader(path.display().to_string(), File::open(path)?)
    }

    /// Reads up to 64 MiB of UTF-8, UTF-16 with a byte-order mark, or Windows-1252.
    /// Line ends become `\n`. Binary data is an error.
    pub fn from_reader(name: impl Into<String>, reader: impl Read) -> io::Result<Self> {
        Self::from_reader_verbatim(name, reader).map(Self::with_plain_line_ends)
    }

    /// Reads a file as [`Source::read`] does, but keeps its line ends, for a grammar that tells them apart.
    pub fn read_verbatim(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        Self::from_reader_verbatim(path.display().to_string(), File::open(path)?)
    }

    /// Decodes as [`Source::from_reader`] does, but keeps the line ends.
    ///
    /// ```
    /// let source = ag_core::Source::from_reader_verbatim("request", &b"caf\xe9\r\nb"[..])?;
    /// assert_eq!(source.text(), "café\r\nb");
    /// assert_eq!(source.locate(7).to_string(), "request:2:1");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn from_reader_verbatim(name: impl Into<String>, reader: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        reader.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > MAX_FILE_BYTES {
            let reason = format!("larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, reason));
        }
        Ok(Self::new(name, decode(&bytes)?))
    }

    #[doc(hidden)]
    pub fn with_plain_line_ends(self) -> Self {
        match self.text.contains('\r') {
            true => Self::new(self.name, self.text.replace("\r\n", "\n").replace('\r', "\n")),
            false => self,
        }
    }

    /// The name, usually a path.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where a byte offset lies. A line ends with `\n`, `\r\n` or `\r`. An offset past the end counts as the end.
    pub fn locate(&self, offset: usize) -> Location<'_> {
        let offset = self.boundary(offset);
        let line = self.line_of(offset);
        let bytes = self.line_range(line);
        let column = self.text[bytes.start..offset.min(bytes.end)].chars().count() + 1;
        Location { file: &self.name, line, column }
    }

    /// The line of a byte offset, counted from 1. Unlike a column, it takes only a binary search.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// The nearest character boundary at or before `offset`.
    #[doc(hidden)]
    pub fn boundary(&self, offset: usize) -> usize {
        boundary(&self.text, offset)
    }

    /// The bytes of a line, without its line end.
    #[doc(hidden)]
    pub fn line_range(&self, line: usize) -> std::ops::Range<usize> {
        let starts = self.line_starts();
        let end = |&next: &usize| next - if self.text[..next].ends_with("\r\n") { 2 } else { 1 };
        starts[line - 1]..starts.get(line).map_or(self.text.len(), end)
    }

    #[doc(hidden)]
    pub fn line_starts(&self) -> &[usize] {
        let bytes = self.text.as_bytes();
        let ends_line = |&at: &usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        self.line_starts
            .get_or_init(|| [0].into_iter().chain((0..bytes.len()).filter(ends_line).map(|at| at + 1)).collect())
    }
}

/// A place in a source. It prints as `file:line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location<'a> {
    /// The name of the source.
    pub file: &'a str,
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// The files of one compilation, laid end to end so that a [`Span`] also tells the file.
///
/// The first starts at offset 0, so with one file a span is a plain range of its text.
///
/// ```
/// use ag_core::{Source, Sources};
///
/// let mut sources = Sources::from(Source::new("main.c", "#include \"a.h\"\n"));
/// let header = sources.add(Source::new("a.h", "int x;"));
/// assert_eq!(sources.locate(header.start() + 4).to_string(), "a.h:1:5");
/// ```
#[derive(Clone, Debug)]
pub struct Sources {
    /// Each file after the offset of its first byte. Never empty.
    files: Vec<(usize, Source)>,
    unsaved: Option<Arc<Unsaved>>,
}

impl From<Source> for Sources {
    fn from(source: Source) -> Self {
        Self { files: vec![(0, source)], unsaved: None }
    }
}

impl Sources {
    /// Adds a file and returns the span of its whole text.
    pub fn add(&mut self, source: Source) -> Span {
        // The gap of one byte keeps the end of a file apart from the start of the next.
        let start = self.files.last().map_or(0, |(start, last)| start + last.text.len() + 1);
        let span = Span::new(start, start + source.text.len());
        self.files.push((start, source));
        span
    }

    /// What an editor holds for a file. Whatever reads more files asks this first.
    #[doc(hidden)]
    pub fn unsaved(&self, path: &Path) -> Option<Source> {
        Some(Source::new(path.display().to_string(), &**self.unsaved.as_ref()?.get(path)?).with_plain_line_ends())
    }

    #[doc(hidden)]
    pub fn with_unsaved(self, unsaved: Arc<Unsaved>) -> Self {
        Self { unsaved: Some(unsaved), ..self }
    }

    #[doc(hidden)]
    pub fn without_unsaved(self) -> Self {
        Self { unsaved: None, ..self }
    }

    /// The first file.
    pub fn main(&self) -> &Source {
        &self.files[0].1
    }

    /// Every file, in the order in which they were added.
    pub fn iter(&self) -> impl Iterator<Item = &Source> {
        self.files.iter().map(|(_, source)| source)
    }

    /// The file with this number, after the offset of its first byte.
    #[doc(hidden)]
    pub fn get(&self, number: usize) -> Option<&(usize, Source)> {
        self.files.get(number)
    }

    /// The file that holds an offset, and the offset within that file.
    pub fn find(&self, offset: usize) -> (&Source, usize) {
        let (start, source) = &self.files[self.files.partition_point(|(start, _)| *start <= offset) - 1];
        (source, offset - start)
    }

    /// Where an offset lies.
    pub fn locate(&self, offset: usize) -> Location<'_> {
        let (source, offset) = self.find(offset);
        source.locate(offset)
    }
}

/// The nearest start of a character, at or before an offset.
#[doc(hidden)]
pub fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
