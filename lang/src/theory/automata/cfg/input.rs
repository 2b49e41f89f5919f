//! The word to parse, split into terminals.

use super::analysis::Analysis;
use super::grammar::Grammar;

const MAX_TERMINALS: usize = 2_000;
/// A terminal with one of these names also stands for any number, or for any name.
const NUMBERS: [&str; 8] = ["number", "num", "int", "integer", "real", "const", "constant", "digit"];
const NAMES: [&str; 7] = ["id", "ident", "identifier", "name", "var", "variable", "letter"];

pub struct Input {
    /// The last is the end marker.
    pub terminals: Vec<usize>,
    pub lexemes: Vec<String>,
}

impl Input {
    /// By longest match. Numbers and names are tried only if the terminals' own spellings do not cover the text.
    pub fn of(grammar: &Grammar, text: &str) -> Result<Self, String> {
        let is_empty = ["ε", "ϵ"].contains(&text.trim()) && !grammar.terminals.iter().any(|it| it == text.trim());
        let text = if is_empty { "" } else { text };
        Self::scan(grammar, text, false).or_else(|_| Self::scan(grammar, text, true))
    }

    fn scan(grammar: &Grammar, text: &str, has_classes: bool) -> Result<Self, String> {
        let class = |names: &[&str]| {
            let is_named = |name: &str, terminal: &str| terminal.trim_matches(['<', '>']).eq_ignore_ascii_case(name);
            names.iter().find_map(|name| grammar.terminals.iter().position(|it| has_classes && is_named(name, it)))
        };
        let (number, name) = (class(&NUMBERS), class(&NAMES));
        let (mut rest, mut input) = (text.trim_start(), Self { terminals: Vec::new(), lexemes: Vec::new() });
        while let Some(next) = rest.split_whitespace().next() {
            let run = |fits: fn(char) -> bool| rest.len() - rest.trim_start_matches(fits).len();
            let digits = run(|c| c.is_ascii_digit());
            let fraction = rest[digits..].strip_prefix('.').filter(|_| !grammar.terminals.iter().any(|it| it == "."));
            let fraction = fraction.map_or(0, |it| it.bytes().take_while(u8::is_ascii_digit).count());
            let (class, length) = match digits {
                0 => (name, run(|c| c.is_alphanumeric() || c == '_')),
                _ => (number, digits + fraction + usize::from(fraction > 0)),
            };
            let is_single =
                |class: usize| ["digit", "letter"].contains(&grammar.terminals[class].to_lowercase().as_str());
            let single = rest.chars().next().map_or(0, char::len_utf8).min(length);
            let class = class.map(|class| (class, if is_single(class) { single } else { length }));
            let spelled = grammar.terminals.iter().enumerate().filter(|(_, terminal)| rest.starts_with(*terminal));
            let matches = class.into_iter().chain(spelled.map(|(number, terminal)| (number, terminal.len())));
            let longest = matches.filter(|it| it.1 > 0).max_by_key(|it| it.1);
            let (terminal, length) = longest.ok_or_else(|| format!("`{next}` is not a terminal of the grammar"))?;
            input.terminals.push(terminal);
            input.lexemes.push(rest[..length].to_owned());
            rest = rest[length..].trim_start();
            if input.lexemes.len() > MAX_TERMINALS {
                return Err(format!("the word passes the limit of {MAX_TERMINALS} terminals"));
            }
        }
        input.terminals.push(grammar.end());
        Ok(input)
    }

    /// The message for a parser that cannot go on at a place.
    pub fn unexpected(&self, analysis: &Analysis, place: usize, expected: impl IntoIterator<Item = usize>) -> String {
        let shown = |terminal: usize| format!("`{}`", analysis.terminal(terminal));
        let found = format!("unexpected {} at word {}", shown(self.terminals[place]), place + 1);
        let expected =
            ag_text::ordered::SortedSet::from_iter(expected).into_iter().map(shown).collect::<Vec<_>>().join(" or ");
        if expected.is_empty() { found } else { format!("{found}; expected {expected}") }
    }
}
