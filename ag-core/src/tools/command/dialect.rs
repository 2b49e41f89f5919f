//! What the commands need to know of a language.

#![allow(missing_docs, reason = "hidden from users")]

use super::arguments::Translation;
use crate::text::{Diagnostics, Sources};
use crate::tools::inspect::Inspection;

#[derive(Clone, Copy)]
pub struct Traits {
    /// The value of `--lang`, and the file extension.
    pub name: &'static str,
    /// Whether several files, or those of a folder, are one program.
    pub joins_files: bool,
    /// The languages whose files are checked one by one, and are linked with its own to be run.
    pub links: &'static [&'static str],
    /// The largest text that it takes. A tree needs far more memory than its text.
    pub max_mebibytes: usize,
    /// Whether its grammar tells line ends apart.
    pub is_verbatim: bool,
    /// Assembly has none.
    pub has_tree: bool,
}

/// Each pass adds whatever other files it reads to the sources, so that messages can show them.
pub trait Dialect {
    /// Those of every command that translates a file.
    type Options: clap::Args;

    fn traits(&self) -> Traits;

    /// The language that the options name, in place of the one that an extension does.
    fn chosen(options: &Self::Options) -> Option<&str>;

    /// `Ok` holds the warnings.
    fn check(
        &self,
        sources: &mut Sources,
        translation: &Translation<Self::Options>,
    ) -> Result<Diagnostics, Diagnostics>;

    /// Records the evaluation, whose semantic errors are then attributes.
    fn inspect(
        &self,
        sources: &mut Sources,
        translation: &Translation<Self::Options>,
    ) -> Result<Inspection, Diagnostics>;
}
