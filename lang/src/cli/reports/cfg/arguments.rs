//! The options of `agc cfg`. The doc comments are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::methods::Method;
use ag_theory::cfg::transform::Transformation;

#[derive(Args)]
#[command(after_help = "\
A grammar has one rule a line, with its terminals in quotes:  E -> E \"+\" T | T

Examples:
  agc cfg expr.cfg                         FIRST, FOLLOW, classes and conflicts
  agc cfg expr.cfg --method slr            Item sets, table and conflicts
  agc cfg expr.cfg --parse 'id * id + id'  Each step, and the derivation tree
  agc cfg expr.cfg --transform left-recursion,left-factor
  agc cfg expr.cfg --format svg > expr.svg
  agc cfg expr.cfg --format json")]
pub struct Cfg {
    /// The grammar; `-` is standard input
    pub(super) file: PathBuf,
    /// Show this method's table, or parse with it [default for --parse: lalr]
    #[arg(long, value_enum, ignore_case = true)]
    pub(super) method: Option<Method>,
    /// Trace the parse of these terminals
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    pub(super) parse: Option<String>,
    /// Rewrite the grammar first, and print it unless more is asked for
    #[arg(long, value_enum, value_name = "STEPS", value_delimiter = ',')]
    pub(super) transform: Vec<Transformation>,
    /// Tables, JSON, or syntax diagrams
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(super) format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Svg,
}
