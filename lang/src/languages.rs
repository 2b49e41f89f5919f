//! The table of languages. Everything that `agc` knows about one is its line here.

use ag_assembler::{Assembly, r16};
use ag_core::{Diagnostics, Sources};

use crate::mini;

#[rustfmt::skip]
pub(crate) const LANGUAGES: &[Language] = &[
    Language { name: "mini", translate: |sources| Assembly::from_lines(mini::compile(sources.main().text())?) },
    Language { name: "r16", translate: |sources| Assembly::from_text::<r16::Line>(sources.main().text()) },
];

pub(crate) struct Language {
    /// The value of `--lang`, and the file extension.
    pub(crate) name: &'static str,
    /// Translates the main source. It adds whatever other files it reads, so that messages can show them.
    pub(crate) translate: fn(&mut Sources) -> Result<Assembly, Diagnostics>,
}

impl Language {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        LANGUAGES.iter().find(|language| language.name.eq_ignore_ascii_case(name))
    }
}
