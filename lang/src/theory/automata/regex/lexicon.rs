//! The rules of a scanner, whichever file they come from.

use ag_core::{Diagnostics, Span};

use super::automaton::Automaton;

const MAX_RULES: usize = 1_000;
const MAX_MOVES: usize = 4_000_000;

#[derive(Default)]
pub struct Lexicon {
    pub rules: Vec<Rule>,
    /// The first is where a scan starts.
    pub conditions: Vec<Condition>,
    /// Whether the characters of the automata are bytes, as flex's are.
    pub reads_bytes: bool,
    /// Whether a character that no rule matches is passed over.
    pub skips_strays: bool,
    pub warnings: Diagnostics,
    moves: usize,
}

/// A start condition.
pub struct Condition {
    pub name: String,
    pub rules: Vec<usize>,
    /// What is done at the end of the text.
    pub ending: Option<Action>,
}

pub struct Rule {
    /// What tables call it.
    pub label: String,
    pub span: Span,
    /// With its trailing context.
    pub automaton: Automaton,
    /// The token and its trailing context, if there is one.
    pub parts: Option<[Automaton; 2]>,
    pub begins_line: bool,
    pub action: Action,
}

#[derive(Clone, Default)]
pub struct Action {
    pub result: Outcome,
    pub effects: Vec<Effect>,
    /// Why the C code may do otherwise.
    pub doubt: Option<(Span, String)>,
}

#[derive(Clone, Default, PartialEq)]
pub enum Outcome {
    #[default]
    Nothing,
    Token(String),
    /// A token that is named by its first character.
    Character,
    Stop,
}

#[derive(Clone, Copy)]
pub enum Effect {
    Begin(usize),
    Push(usize),
    Pop,
    /// The next token begins with this text.
    More,
    /// Only so many characters are taken.
    Keep(usize),
    /// So many are given back.
    Return(usize),
}

impl Lexicon {
    pub fn add_condition(&mut self, name: &str) {
        self.conditions.push(Condition { name: name.to_owned(), rules: Vec::new(), ending: None });
    }

    pub fn add(&mut self, rule: Rule, conditions: &[usize]) -> Result<(), Diagnostics> {
        self.moves += rule.automaton.states.iter().map(|state| state.moves.len()).sum::<usize>();
        if self.rules.len() == MAX_RULES || self.moves > MAX_MOVES {
            let message = format!("this is beyond the limit of {MAX_RULES} rules, with {MAX_MOVES} moves in all");
            return Err(Diagnostics::error(rule.span, message));
        }
        conditions.iter().for_each(|&condition| self.conditions[condition].rules.push(self.rules.len()));
        self.rules.push(rule);
        Ok(())
    }
}

/// A text with a character for each of its bytes.
pub fn widened(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| char::from(byte)).collect()
}

/// The reverse, for a part of such a text.
pub fn narrowed(text: &str) -> String {
    String::from_utf8_lossy(&Vec::from_iter(text.chars().map(|character| character as u8))).into_owned()
}
