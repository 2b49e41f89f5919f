//! The table of languages. Everything that `agc` knows about one is its line here.

mod bps;
mod c;
mod java;
mod mini;
pub(crate) mod options;

use ag_assembler::{Assembly, Unit, am, r16, rcma};
use ag_core::__private::{Analysis, Grouping, Question};
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Sources};

use self::Translated::{Assembled, Compiled};
use self::options::Options;

pub(crate) const LANGUAGES: &[Language] = &[
    Language {
        max_mebibytes: 4,
        inspect: Some(|sources, _| mini::inspect(sources.main().text())),
        analyse: Some(|sources, _, question| mini::cst::__analyse(sources, question)),
        ..Language::new("mini", |sources, _| mini::compile(sources.main().text()).map(Unit::new).map(compiled))
    },
    Language {
        headers: &["h"],
        grouping: Grouping::Includes,
        inspect: Some(c::inspect),
        analyse: Some(c::analyse),
        ..Language::new("c", |sources, options| c::compile(sources, options).map(compiled))
    },
    Language {
        grouping: Grouping::Folder,
        max_mebibytes: 16,
        inspect: Some(|sources, _| java::inspect(sources)),
        analyse: Some(|sources, _, question| java::analyse(sources, question)),
        ..Language::new("java", |sources, options| java::compile(sources, options.only_checks).map(Compiled))
    },
    Language {
        max_mebibytes: 4,
        inspect: Some(|sources, options| bps::inspect(sources.main().text(), options)),
        analyse: Some(|sources, _, question| {
            bps::cst::__analyse(sources, question, |_| bps::cst::Inputs { jumping: false })
        }),
        ..Language::new("bps", |sources, options| {
            bps::compile(sources.main().text(), options).map(Unit::new).map(compiled)
        })
    },
    Language::new("r16", |sources, _| Assembly::from_text::<r16::Line>(sources.main().text()).map(Assembled)),
    Language::new("rcma", |sources, _| Assembly::from_text::<rcma::Line>(sources.main().text()).map(Assembled)),
    Language::new("am", |sources, _| Assembly::from_text::<am::Line>(sources.main().text()).map(Assembled)),
];

pub(crate) struct Language {
    /// The value of `--lang`, and the file extension.
    pub(crate) name: &'static str,
    /// The extensions of files that are only included.
    pub(crate) headers: &'static [&'static str],
    pub(crate) grouping: Grouping,
    /// The largest text that it takes. A tree needs far more memory than its text; C also counts its tokens.
    pub(crate) max_mebibytes: usize,
    /// Translates the sources. It adds whatever other files it reads, so that messages can show them.
    pub(crate) translate: Pass<Translated>,
    /// Records the evaluation of the main source, whose semantic errors are then attributes. Assembly has no tree.
    pub(crate) inspect: Option<Pass<Inspection>>,
    /// Answers an editor.
    pub(crate) analyse: Option<fn(&mut Sources, &Options, Question) -> Analysis>,
}

type Pass<T> = fn(&mut Sources, &Options) -> Result<T, Diagnostics>;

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
    const fn new(name: &'static str, translate: Pass<Translated>) -> Self {
        Self {
            name,
            headers: &[],
            grouping: Grouping::File,
            max_mebibytes: 64,
            translate,
            inspect: None,
            analyse: None,
        }
    }

    /// Whether several files, or those of a folder, are one program.
    pub(crate) fn joins_files(&self) -> bool {
        self.grouping == Grouping::Folder
    }
}
