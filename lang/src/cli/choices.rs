//! The options of every command that translates a file. The doc comments are the text of `--help`.

use std::path::{Path, PathBuf};

use ag_languages::LANGUAGES;
use ag_languages::options::{Macro, Options, Warnings};
use clap::builder::PossibleValuesParser;
use clap::{ArgMatches, Args, FromArgMatches};
use itertools::Itertools;

#[derive(Args)]
#[group(skip)]
pub(crate) struct Choices {
    /// The language, in place of the one that the extension names
    #[arg(long, ignore_case = true, value_parser = PossibleValuesParser::new(LANGUAGES.iter().map(|l| l.name)))]
    pub(super) lang: Option<String>,
    /// C: look for included files in this folder too
    #[arg(short = 'I', value_name = "DIR")]
    include_folders: Vec<PathBuf>,
    #[command(flatten)]
    macros: Macros,
    /// C: 0 for the textbook translation schemes, 1 to optimise; 2 and 3 mean 1
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 1, overrides_with = "level")]
    #[arg(value_parser = clap::value_parser!(u8).range(..=3))]
    level: u8,
    /// C: as -std=gnu17, lets `check` take GNU C, as the other commands do
    #[arg(long = "std", value_name = "STANDARD", overrides_with = "standard", value_parser = standard)]
    standard: Option<bool>,
    /// C: as -pedantic-errors, refuse all that ISO C17 does not allow, as `check` does
    #[arg(long, overrides_with = "pedantic_errors")]
    pedantic_errors: bool,
    /// C: show no warnings and no notes
    #[arg(short = 'w', overrides_with = "is_quiet")]
    pub(super) is_quiet: bool,
    /// C: print the program after preprocessing, and stop
    #[arg(short = 'E')]
    pub(super) only_expands: bool,
    /// BPS: translate conditions into jumps, which skip what cannot change the result
    #[arg(long)]
    jumping: bool,
    // These are written as for gcc.
    #[arg(long = "include", hide = true)]
    first_files: Vec<PathBuf>,
    #[arg(long = "Wall", hide = true, overrides_with = "has_all_warnings")]
    pub(super) has_all_warnings: bool,
    #[arg(long = "Werror", hide = true, overrides_with = "refuses_warnings")]
    refuses_warnings: bool,
    #[arg(long = "fcommon", hide = true, overrides_with = "merges_tentative")]
    merges_tentative: bool,
    #[arg(long = "fpermissive", hide = true, overrides_with = "is_permissive")]
    is_permissive: bool,
}

/// Whether it is one of GNU's.
fn standard(name: &str) -> Result<bool, &'static str> {
    let year = name.strip_prefix("gnu").or(name.strip_prefix('c')).unwrap_or_default();
    let is_known = ["89", "90", "99", "9x", "11", "1x", "17", "18", "2x", "23"].contains(&year);
    is_known.then_some(name.starts_with("gnu")).ok_or("expected a standard such as c17 or gnu17")
}

impl Choices {
    /// For all commands but `check`.
    pub(super) fn options(&self, folder: &Path) -> Options {
        let warnings = match (self.is_quiet, self.refuses_warnings) {
            (true, _) => Warnings::Hidden,
            (_, true) => Warnings::Errors,
            _ => Warnings::Shown,
        };
        Options {
            folder: folder.to_owned(),
            include_folders: self.include_folders.clone(),
            macros: self.macros.0.clone(),
            included: self.first_files.clone(),
            is_pedantic: self.pedantic_errors,
            is_permissive: self.is_permissive,
            warnings,
            advises: true,
            merges_tentative: self.merges_tentative,
            optimise: self.level > 0,
            jumping: self.jumping,
            only_checks: false,
            only_prints: false,
        }
    }

    pub(super) fn for_check(&self, folder: &Path) -> Options {
        Options {
            only_checks: true,
            is_pedantic: self.pedantic_errors || self.standard != Some(true),
            ..self.options(folder)
        }
    }
}

#[derive(Args)]
#[group(skip)]
struct WrittenMacros {
    /// C: define a macro, as 1 if no value is given
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    defined: Vec<String>,
    /// C: undefine a macro
    #[arg(short = 'U', value_name = "NAME")]
    undefined: Vec<String>,
}

// The two options in the order in which they are written.
struct Macros(Vec<Macro>);

impl FromArgMatches for Macros {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let written = |id, change: fn(String) -> Macro| {
            let values = matches.get_many::<String>(id).into_iter().flatten().cloned().map(change);
            matches.indices_of(id).into_iter().flatten().zip(values)
        };
        let all = written("defined", Macro::Defined).merge_by(written("undefined", Macro::Undefined), |a, b| a.0 < b.0);
        Ok(Self(all.map(|(_, change)| change).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|macros| *self = macros)
    }
}

impl Args for Macros {
    fn augment_args(command: clap::Command) -> clap::Command {
        WrittenMacros::augment_args(command)
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        WrittenMacros::augment_args_for_update(command)
    }
}
