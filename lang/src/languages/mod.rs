//! The table of languages. Everything that `agc` knows about one is its line here.
//!
//! This is a part of `ag-lang`, and has no interface of its own.
#![doc(hidden)]

mod bps;
mod c;
mod mini;
pub mod options;

use ag_assembler::{Assembly, MachineLine, Unit, am, r16, rcma};
use ag_core::__private::{Analysis, Grouping, Question};
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Sources};

use ag_java as java;

use self::Translated::{Assembled, Compiled};
use self::options::{Options, Warnings};

pub const LANGUAGES: &[Language] = &[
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
        links: LINKED,
        expand: Some(c::expand),
        ..Language::new("c", |sources, options| c::translate(sources, options, false).map(with_warnings))
    },
    Language {
        grouping: Grouping::Folder,
        max_mebibytes: 16,
        inspect: Some(|sources, _| java::inspect(sources)),
        analyse: Some(|sources, _, question| java::analyse(sources, question)),
        ..Language::new("java", |sources, options| {
            let java::Compiled { unit, warnings, lack } = java::compile(sources, options.only_checks)?;
            Ok(Compiled(Compilation { unit, warnings, lack }))
        })
    },
    Language {
        max_mebibytes: 4,
        inspect: Some(|sources, options| bps::inspect(sources.main().text(), options)),
        analyse: Some(|sources, _, question| {
            bps::cst::__analyse(sources, question, &|_| bps::cst::Inputs { jumping: false })
        }),
        ..Language::new("bps", |sources, options| {
            bps::compile(sources.main().text(), options).map(Unit::new).map(compiled)
        })
    },
    Language::new("r16", assemble::<r16::Line>),
    Language {
        links: LINKED,
        ..Language::new("rcma", |sources, options| match sources.iter().count() {
            1 => Assembly::from_text::<rcma::Line>(sources.main().text()).map(Assembled),
            _ => c::translate(sources, options, true).map(with_warnings),
        })
    },
    Language::new("am", assemble::<am::Line>),
];

const LINKED: &[&str] = &["c", "rcma"];

pub struct Language {
    /// The value of `--lang`, and the file extension.
    pub name: &'static str,
    /// The extensions of files that are only included.
    pub headers: &'static [&'static str],
    pub grouping: Grouping,
    /// The languages whose files are translated one by one, and linked with its own.
    pub links: &'static [&'static str],
    /// The largest text that it takes. A tree needs far more memory than its text; C also counts its tokens.
    pub max_mebibytes: usize,
    /// Translates the sources. It adds whatever other files it reads, so that messages can show them.
    pub translate: Pass<Translated>,
    /// Records the evaluation of the main source, whose semantic errors are then attributes. Assembly has no tree.
    pub inspect: Option<Pass<Inspection>>,
    /// The text after its preprocessor, with the warnings of that.
    pub expand: Option<Pass<(String, Diagnostics)>>,
    /// Answers an editor.
    pub analyse: Option<fn(&mut Sources, &Options, Question) -> Analysis>,
}

type Pass<T> = fn(&mut Sources, &Options) -> Result<T, Diagnostics>;

pub enum Translated {
    /// A compiler's code, which may use names that it does not define. It is linked only to be run or listed.
    Compiled(Compilation),
    /// Assembly text, which has to be a whole program.
    Assembled(Assembly),
}

pub struct Compilation {
    unit: Unit,
    pub warnings: Diagnostics,
    /// What a sound program lacks to be run.
    pub lack: Option<&'static str>,
}

fn assemble<L: MachineLine>(sources: &mut Sources, options: &Options) -> Result<Translated, Diagnostics> {
    let warns = options.advises && options.warnings != Warnings::Hidden;
    let read = if warns { Assembly::from_text_with_warnings::<L> } else { Assembly::from_text::<L> };
    read(sources.main().text()).map(Assembled)
}

fn compiled(unit: Unit) -> Translated {
    with_warnings((unit, Diagnostics::new()))
}

fn with_warnings((unit, warnings): (Unit, Diagnostics)) -> Translated {
    Compiled(Compilation { unit, warnings, lack: None })
}

impl Translated {
    pub fn compilation(&self) -> Option<&Compilation> {
        if let Compiled(compilation) = self { Some(compilation) } else { None }
    }

    pub fn warnings(&self) -> Diagnostics {
        match self {
            Compiled(compilation) => compilation.warnings.clone(),
            Assembled(assembly) => assembly.warnings().clone(),
        }
    }

    pub fn text(&self) -> String {
        match self {
            Compiled(compilation) => compilation.unit.text(),
            Assembled(assembly) => assembly.text(),
        }
    }

    pub fn link(self) -> Result<Assembly, Diagnostics> {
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
            links: &[],
            max_mebibytes: 64,
            translate,
            inspect: None,
            expand: None,
            analyse: None,
        }
    }

    /// Whether several files, or those of a folder, are one program.
    pub fn joins_files(&self) -> bool {
        self.grouping == Grouping::Folder
    }
}
