//! A language, as the server sees it.

#![allow(missing_docs, reason = "plain fields, hidden from users")]

use super::study::{Analysis, Question};
use crate::text::Sources;

/// Which files are one program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    File,
    Folder,
    /// A file, and those that it imports.
    Imports,
    /// The same, but only headers are shared: the files with the language's other extensions.
    Includes,
}

pub type Analyse = Box<dyn Fn(&mut Sources, Question) -> Analysis + Send + Sync>;

pub struct Served {
    /// The first is also its name.
    pub extensions: Vec<&'static str>,
    pub grouping: Grouping,
    /// Whether its grammar tells line ends apart.
    pub is_verbatim: bool,
    pub max_mebibytes: usize,
    /// It adds whatever other files it reads.
    pub analyse: Analyse,
}

impl Served {
    pub(super) fn has_extension_of(&self, path: &std::path::Path) -> bool {
        path.extension().is_some_and(|found| self.extensions.iter().any(|own| found.eq_ignore_ascii_case(own)))
    }
}
