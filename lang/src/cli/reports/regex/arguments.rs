//! The options of `agc regex`. The doc comments are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

#[derive(Args)]
#[command(after_help = "\
Examples:
  agc regex '(a|b)*a(a|b)'                       The attributes and all four automata
  agc regex '[a-z]\\w*' x1 1x                     Match whole words
  agc regex 'ab*' --automaton thompson --format svg > thompson.svg
  agc regex -- '-?\\d+' -12                       After --, a dash begins no option
  agc regex --tokens tokens.rules program.txt    Scan by first longest match

A line of RULES is a definition, `digit = [0-9]`, or a token, `number: {digit}+`.")]
pub struct Arguments {
    /// The regular expression
    #[arg(required_unless_present = "tokens")]
    pub(super) pattern: Option<String>,
    /// Words to match, in place of showing the automata
    #[arg(value_name = "WORD")]
    pub(super) words: Vec<String>,
    /// Scan FILE with the token rules in RULES; `-` is standard input
    #[arg(long, num_args = 2, value_names = ["RULES", "FILE"], action = clap::ArgAction::Set)]
    #[arg(conflicts_with_all = ["pattern", "automaton"])]
    pub(super) tokens: Vec<PathBuf>,
    /// Use only this automaton [default: all in tables, minimal in a drawing, berry-sethi for words]
    #[arg(long, value_enum)]
    pub(super) automaton: Option<Construction>,
    /// Tables, JSON, or a drawing of one automaton
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(super) format: Format,
    /// Stop the powerset construction beyond N states
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    pub(super) max_states: usize,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Construction {
    Thompson,
    BerrySethi,
    Powerset,
    Minimal,
}

impl Construction {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Thompson => "thompson",
            Self::BerrySethi => "berry-sethi",
            Self::Powerset => "powerset",
            Self::Minimal => "minimal",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Dot,
    Svg,
}
