//! One module for each target.

mod builds;
mod compile;
mod editor;
mod evaluation;
mod java;
mod parsing;
mod run;
mod scaling;
mod syntax_error;

use crate::measure::Result;
use crate::report::Ratio;

pub struct Row {
    /// What the command line calls it.
    pub name: &'static str,
    /// The programs that it needs, besides cargo.
    pub tools: &'static [&'static str],
    pub measure: fn() -> Result<Vec<Ratio>>,
}

pub const ROWS: &[Row] = &[
    Row { name: "builds", tools: &["cp", "git", "tar", "time"], measure: builds::measure },
    Row { name: "evaluation", tools: &[], measure: evaluation::measure },
    Row { name: "parsing", tools: &[], measure: parsing::measure },
    Row { name: "compile", tools: &["gcc", "tcc", "time", "git", "tar"], measure: compile::measure },
    Row { name: "scaling", tools: &["time"], measure: scaling::measure },
    Row { name: "java", tools: &["javac", "java", "time"], measure: java::measure },
    Row { name: "syntax-error", tools: &[], measure: syntax_error::measure },
    Row { name: "editor", tools: &["clangd"], measure: editor::measure },
    Row { name: "machine", tools: &["gcc", "lua5.4"], measure: run::machine },
    Row { name: "projects", tools: &["gcc"], measure: run::projects },
    Row { name: "hello", tools: &["tcc"], measure: run::hello },
];
