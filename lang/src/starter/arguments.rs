//! The options of `agc new` and `agc nodes`. The doc comments are the text of `--help`.

#![allow(missing_docs, reason = "clap would take a doc comment for the text of `--help`")]

use std::path::PathBuf;

use clap::Args;

#[derive(Args)]
pub struct New {
    /// The folder to create; its last part names the language
    #[arg(value_name = "NAME")]
    pub(super) folder: PathBuf,
    /// The agc repository, which the project will depend on [default: the one that agc was built from]
    #[arg(long, value_name = "PATH_OR_GIT_URL")]
    pub(super) from: Option<String>,
    /// Begin with this pest grammar; repeat it for a grammar in several files
    #[arg(long, value_name = "FILE.pest")]
    pub(super) grammar: Vec<PathBuf>,
    /// The grammar's rule for a whole text, in place of the likeliest
    #[arg(long, value_name = "RULE", requires = "grammar")]
    pub(super) start: Option<String>,
}

#[derive(Args)]
pub struct Nodes {
    /// The files of the grammar
    #[arg(required = true, value_name = "FILE.pest")]
    pub(super) files: Vec<PathBuf>,
    /// The rule for a whole text, in place of the likeliest
    #[arg(long, value_name = "RULE")]
    pub(super) start: Option<String>,
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
}
