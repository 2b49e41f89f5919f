//! The table of languages. Everything that `agc` knows about one is its line here.

mod bps;
mod c;
mod java;
mod mini;
pub(crate) mod options;

use ag_assembler::{Assembly, Unit, am, r16, rcma};
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Sources};

use self::Translated::{Assembled, Compiled};
use self::options::Options;

pub(crate) const LANGUAGES: &[Language] = &[
    Language {
        name: "mini",
        joins_files: false,
        max_mebibytes: 4,
        translate: |sources, _| mini::compile(sources.main().text()).map(Unit::new).map(compiled),
        inspect: Some(|sources, _| mini::inspect(sources.main().text())),
    },
    Language {
        name: "c",
        joins_files: false,
        max_mebibytes: 64,
        translate: |sources, options| c::compile(sources, options).map(compiled),
        inspect: Some(c::inspect),
    },
    Language {
        name: "java",
        joins_files: true,
        max_mebibytes: 16,
        translate: |sources, options| java::compile(sources, options.only_checks).map(Compiled),
        inspect: Some(|sources, _| java::inspect(sources)),
    },
    Language {
        name: "bps",
        joins_files: false,
        max_mebibytes: 4,
        translate: |sources, options| bps::compile(sources.main().text(), options).map(Unit::new).map(compiled),
        inspect: Some(|sources, options| bps::inspect(sources.main().text(), options)),
    },
    Language {
        name: "r16",
        joins_files: false,
        max_mebibytes: 64,
        translate: |sources, _| Assembly::from_text::<r16::Line>(sources.main().text()).map(Assembled),
        inspect: None,
    },
    Language {
        name: "rcma",
        joins_files: false,
        max_mebibytes: 64,
        translate: |sources, _| Assembly::from_text::<rcma::Line>(sources.main().text()).map(Assembled),
        inspect: None,
    },
    Language {
        name: "am",
        joins_files: false,
        max_mebibytes: 64,
        translate: |sources, _| Assembly::from_text::<am::Line>(sources.main().text()).map(Assembled),
        inspect: None,
    },
];

pub(crate) struct Language {
    /// The value of `--lang`, and the file extension.
    pub(crate) name: &'static str,
    /// Whether several files, or those of a folder, are one program.
    pub(crate) joins_files: bool,
    /// The largest text that it takes. A tree needs far more memory than its text; C also counts its tokens.
    pub(crate) max_mebibytes: usize,
    /// Translates the sources. It adds whatever other files it reads, so that messages can show them.
    pub(crate) translate: Pass<Translated>,
    /// Records the evaluation of the main source, whose semantic errors are then attributes. Assembly has no tree.
    pub(crate) inspect: Option<Pass<Inspection>>,
}

pub(crate) type Pass<T> = fn(&mut Sources, &Options) -> Result<T, Diagnostics>;

pub(crate) enum Translated {
    /// A compiler's code, which may use names that it does not define. It is linked only to be run or listed.
    Compiled(Compilation),
    /// Assembly text, which has to be a whole program.
    Assembled(Assembly),
}

pub(crate) struct Compilation {
    unit: Unit,
    pub(crate) warnings: Diagnostics,
    /// What a sound program lacks to be run.
    pub(crate) lack: Option<&'static str>,
}

fn compiled(unit: Unit) -> Translated {
    Compiled(Compilation { unit, warnings: Diagnostics::new(), lack: None })
}

impl Translated {
    pub(crate) fn compilation(&self) -> Option<&Compilation> {
        if let Compiled(compilation) = self { Some(compilation) } else { None }
    }

    pub(crate) fn warnings(&self) -> Diagnostics {
        self.compilation().map(|compilation| compilation.warnings.clone()).unwrap_or_default()
    }

    pub(crate) fn text(&self) -> String {
        match self {
            Compiled(compilation) => compilation.unit.text(),
            Assembled(assembly) => assembly.text(),
        }
    }

    pub(crate) fn link(self) -> Result<Assembly, Diagnostics> {
        match self {
            Compiled(compilation) => Assembly::link(compilation.unit),
            Assembled(assembly) => Ok(assembly),
        }
    }
}

impl Language {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        LANGUAGES.iter().find(|language| language.name.eq_ignore_ascii_case(name))
    }
}
