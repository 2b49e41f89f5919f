//! The options of `agc regex`. The doc comments are the text of `--help`.

use std::path::PathBuf;

use ag_core::command::shared::{BAD_INPUT, Failure};
use ag_theory::regex::TooLarge;
use clap::{Args, ValueEnum};

use crate::show::output::Format;

#[derive(Args)]
#[command(after_help = "\
Examples:
  agc regex '(a|b)*a(a|b)'                       The attributes and all four automata
  agc regex '[a-z]\\w*' x1 1x                     Match whole words
  agc regex 'ab*' --automaton thompson --format svg > thompson.svg
  agc regex 'ab*' --grammar                      A right-linear grammar
  agc regex -- '-?\\d+' -12                       After --, a dash begins no option
  agc regex --tokens scanner.l program.txt       Scan by first longest match
  agc regex --tokens tokens.rules                The product automaton

RULES is a flex file, or has lines such as `digit = [0-9]` and `number: {digit}+`.")]
pub struct Regex {
    /// The regular expression
    #[arg(required_unless_present = "tokens")]
    pub(super) pattern: Option<String>,
    /// Words to match, in place of showing the automata
    #[arg(value_name = "WORD")]
    pub(super) words: Vec<String>,
    /// Scan FILE with the token rules in RULES, or show their product automaton; `-` is standard input
    #[arg(long, num_args = 1..=2, value_names = ["RULES", "FILE"], action = clap::ArgAction::Set)]
    #[arg(conflicts_with_all = ["pattern", "automaton"])]
    pub(super) tokens: Vec<PathBuf>,
    /// Show the product automaton, and each step of its backtracking
    #[arg(long, requires = "tokens", conflicts_with = "pattern")]
    pub(super) trace: bool,
    /// Use only this automaton [default: all in tables, minimal in a drawing or a grammar, berry-sethi for words]
    #[arg(long, value_enum)]
    pub(super) automaton: Option<Construction>,
    /// Write an automaton as a right-linear grammar
    #[arg(long, conflicts_with_all = ["tokens", "words"])]
    pub(super) grammar: bool,
    /// Tables, JSON, or a drawing of one automaton
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(super) format: Format,
    /// Stop the powerset construction beyond N states
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    pub(super) max_states: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Construction {
    Thompson,
    BerrySethi,
    Powerset,
    Minimal,
}

impl Construction {
    pub(super) fn name(self) -> &'static str {
        ["thompson", "berry-sethi", "powerset", "minimal"][self as usize]
    }
}

pub(super) fn too_large(name: &str, limit: TooLarge) -> Failure {
    let limit = match limit {
        TooLarge::States(states) => format!("{states} states; --max-states raises it"),
        TooLarge::Steps(steps) => format!("{steps} steps"),
    };
    Failure::of_file(BAD_INPUT, name, format!("the powerset construction went beyond the limit of {limit}"))
}
