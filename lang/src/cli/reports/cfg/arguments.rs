//! The options of `agc cfg`. The doc comments are the text of `--help`.

use std::path::PathBuf;

use ag_theory::cfg::notation;
use ag_theory::cfg::transform::Transformation;
use clap::{Args, ValueEnum};

use crate::show::output::Format;

#[derive(Args)]
#[command(after_help = "\
A grammar is written as in a book, `E -> E + T | T`, in EBNF, or for yacc.
Equations may stand beside its rules:  E -> E1 + T   E.val := E1.val + T.val

Examples:
  agc cfg expr.cfg                         FIRST, FOLLOW, classes and conflicts
  agc cfg expr.cfg --method slr            Item sets, table and conflicts
  agc cfg expr.cfg --method ll -k 2 --format latex
  agc cfg expr.cfg --parse 'id * id + id'  Each step, and the derivation tree
  agc cfg expr.cfg --parse 'id + id' --show leftmost
  agc cfg expr.cfg --transform left-recursion,left-factor --show parser > parser.rs
  agc cfg expr.cfg --method lr0 --format svg > automaton.svg
  agc cfg parser.y --format json")]
pub struct Cfg {
    /// The grammar; `-` is standard input
    pub(super) file: PathBuf,
    /// How to read the file, in place of the likeliest way
    #[arg(long, value_enum)]
    pub(super) notation: Option<Notation>,
    /// Show this method's table, or parse with it [default for --parse: lalr, or earley if that has conflicts]
    #[arg(long, value_enum, ignore_case = true)]
    pub(super) method: Option<Method>,
    /// The k of LL(k), LR(k), FIRST and FOLLOW
    #[arg(short = 'k', long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..=9))]
    pub(super) lookahead: Option<u8>,
    /// Trace the parse of these terminals
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    pub(super) parse: Option<String>,
    /// Rewrite the grammar first, and print it unless more is asked for
    #[arg(long, value_enum, value_name = "STEPS", value_delimiter = ',')]
    pub(super) transform: Vec<Transformation>,
    /// Show just these
    #[arg(long, value_enum, value_name = "WHAT", value_delimiter = ',')]
    pub(super) show: Vec<Section>,
    /// Tables, JSON, or a picture: of the tree, else of the automaton, else syntax diagrams
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(super) format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Notation {
    /// Whatever has no rule is a terminal, operators and brackets too
    #[value(alias = "bnf")]
    Book,
    /// The same, but { }, [ ], ( | ) and ( )* are EBNF
    BookEbnf,
    /// ( ) [ ] { } * + ? are EBNF unless they are quoted
    Ebnf,
    /// A file for yacc or bison
    #[value(alias = "bison")]
    Yacc,
}

impl From<Notation> for notation::Notation {
    fn from(notation: Notation) -> Self {
        [Self::Book, Self::BookEbnf, Self::Ebnf, Self::Yacc][notation as usize]
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Method {
    #[value(aliases = ["ll", "ll(1)"])]
    Ll1,
    #[value(alias = "lr(0)")]
    Lr0,
    #[value(aliases = ["slr1", "slr(1)"])]
    Slr,
    #[value(aliases = ["lalr1", "lalr(1)"])]
    Lalr,
    #[value(aliases = ["lr", "lr(1)"])]
    Lr1,
    Earley,
    #[value(hide = true, alias = "ll(2)")]
    Ll2,
    #[value(hide = true, alias = "lr(2)")]
    Lr2,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Section {
    /// The grammar as it was read
    Grammar,
    /// The rounds of FIRST and FOLLOW
    Rounds,
    /// The automaton of single items, with its ε-moves
    Items,
    /// The transitions of the item pushdown automaton
    Pushdown,
    /// Which LR(1) states LALR(1) merges
    Merges,
    /// A recursive-descent parser in Rust
    Parser,
    /// The finite automaton of a regular grammar
    Automaton,
    /// The tree of the word, with its attributes
    Tree,
    /// The leftmost derivation of the word
    Leftmost,
    /// The rightmost derivation of the word
    Rightmost,
    /// The dependency graph of the word's tree, or else of each production
    Dependencies,
}

impl Cfg {
    pub(super) fn k(&self) -> usize {
        self.lookahead.map_or(if matches!(self.method, Some(Method::Ll2 | Method::Lr2)) { 2 } else { 1 }, usize::from)
    }

    pub(super) fn misuse(&self) -> Option<&'static str> {
        let has = |sections: &[Section]| self.show.iter().any(|section| sections.contains(section));
        let needs_word =
            has(&[Section::Tree, Section::Leftmost, Section::Rightmost]) || self.method == Some(Method::Earley);
        let is_drawable = match self.show[..] {
            [] => {
                self.parse.is_some()
                    || self.method.map_or(self.format == Format::Svg, |it| !matches!(it, Method::Ll1 | Method::Ll2))
            }
            [only] => matches!(only, Section::Items | Section::Automaton | Section::Tree | Section::Dependencies),
            _ => false,
        };
        if needs_word && self.parse.is_none() {
            Some("this needs a word: add --parse")
        } else if self.k() > 1 && matches!(self.method, Some(Method::Lr0 | Method::Slr | Method::Lalr | Method::Earley))
        {
            Some("only the methods `ll` and `lr` take -k")
        } else if self.format.is_picture() && !is_drawable {
            Some(
                "a picture is of --parse, of an LR --method, or of one of --show items, automaton, tree and dependencies",
            )
        } else {
            None
        }
    }
}
