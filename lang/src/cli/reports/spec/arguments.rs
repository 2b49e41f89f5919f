//! The options of `agc spec`. The doc comments are the text of `--help`.

#![allow(missing_docs, reason = "clap would take a doc comment for the text of `--help`")]

use std::path::PathBuf;

use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct Spec {
    /// The Rust file that holds the `grammar!`
    pub(super) file: PathBuf,
    /// The inline module of the grammar, if the file has several
    #[arg(long, value_name = "PATH")]
    pub(super) module: Option<String>,
    /// Show every table, for just these nodes or productions
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub(super) only: Vec<String>,
    /// Show every table, even for a large spec
    #[arg(long, conflicts_with = "only")]
    pub(super) all: bool,
    /// Show the equations that the spec implies
    #[arg(long)]
    pub(super) implied: bool,
    /// Draw the dependency graph of a production
    #[arg(long, value_name = "PRODUCTION", conflicts_with_all = ["only", "all", "implied"])]
    pub(super) graph: Option<String>,
    /// Print the Rust that the spec expands to
    #[arg(long, conflicts_with_all = ["only", "all", "implied", "graph", "format"])]
    pub(super) expand: bool,
    /// Text (the default) or JSON; with --graph, DOT (the default) or SVG
    #[arg(long, value_enum, requires_ifs = [("dot", "graph"), ("svg", "graph")])]
    pub(super) format: Option<SpecFormat>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum SpecFormat {
    Text,
    Json,
    Dot,
    Svg,
}
