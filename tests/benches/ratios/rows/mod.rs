//! One module for each target.

mod compile;
mod editor;
mod evaluation;
mod expansion;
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
    Row { name: "evaluation", tools: &[], measure: evaluation::measure },
    Row { name: "parsing", tools: &[], measure: parsing::measure },
    Row { name: "compile", tools: &["gcc", "tcc", "time"], measure: compile::measure },
    Row { name: "scaling", tools: &["time"], measure: scaling::measure },
    Row { name: "java", tools: &["javac", "java", "time"], measure: java::measure },
    Row { name: "syntax-error", tools: &[], measure: syntax_error::measure },
    Row { name: "editor", tools: &["clangd"], measure: editor::measure },
    Row { name: "machine", tools: &["gcc", "lua5.4"], measure: run::machine },
    Row { name: "projects", tools: &["gcc"], measure: run::projects },
    Row { name: "hello", tools: &["tcc"], measure: run::hello },
    Row { name: "expansion", tools: &["cp"], measure: expansion::measure },
];
