//! What is wrong with a spec, and where.

use std::ops::Range;

use itertools::Itertools;
use proc_macro2::Span;

use super::model::AttributeId;

/// A place that a note refers to.
#[derive(Clone, Debug)]
pub enum Place {
    /// Tokens of the spec or of an aspect.
    Spec(Span),
    /// Bytes of the `.pest` file.
    Grammar(Range<usize>),
}

/// Whether a problem stops a spec from compiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// An error in a spec, or a warning about it.
#[derive(Clone, Debug)]
pub struct Problem {
    pub severity: Severity,
    /// The offending tokens.
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// Related places, each with a remark.
    pub notes: Vec<(Place, String)>,
    /// How to mend it.
    pub help: Option<String>,
    /// If the cause is a rule that the spec does not provide for: where that stands in the files.
    pub stray: Option<u32>,
    /// If it is a cycle: the attributes on it.
    pub(super) cycle: Vec<AttributeId>,
    /// Names whose faulty declaration would explain this problem, which is then left unsaid.
    pub(super) premises: Vec<String>,
}

impl Problem {
    pub(super) fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            span,
            message: message.into(),
            notes: Vec::new(),
            help: None,
            stray: None,
            cycle: Vec::new(),
            premises: Vec::new(),
        }
    }

    pub(super) fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::new(span, message) }
    }

    pub(super) fn note(mut self, place: Place, note: impl Into<String>) -> Self {
        self.notes.push((place, note.into()));
        self
    }

    pub(super) fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub(super) fn unless_doubtful(mut self, name: impl AsRef<str>) -> Self {
        self.premises.push(name.as_ref().to_owned());
        self
    }

    /// The name that the help offers.
    pub(super) fn suggested(&self) -> Option<String> {
        Some(self.help.as_ref()?.strip_prefix("did you mean `")?.strip_suffix("`?")?.to_owned())
    }

    /// Offers the known name nearest to `name`, if one is near enough to be a slip.
    pub(super) fn suggest<S: AsRef<str>>(self, name: &str, known: impl IntoIterator<Item = S>) -> Self {
        let distance = |other: &S| strsim::damerau_levenshtein(&name.to_lowercase(), &other.as_ref().to_lowercase());
        let near = |other: &S| other.as_ref() != name && distance(other) <= name.len().div_ceil(3).min(name.len() - 1);
        match known.into_iter().filter(near).min_by_key(distance) {
            Some(nearest) => self.help(format!("did you mean `{}`?", nearest.as_ref())),
            None => self,
        }
    }
}

impl From<syn::Error> for Problem {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span(), error.to_string())
    }
}

/// "`a`, `b` and `c`"
pub(super) fn listed<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let mut names = names.into_iter().map(|name| format!("`{}`", name.as_ref())).collect_vec();
    match names.pop() {
        Some(last) if !names.is_empty() => format!("{} and {last}", names.join(", ")),
        last => last.unwrap_or_default(),
    }
}
