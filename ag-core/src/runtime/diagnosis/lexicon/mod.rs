//! What a grammar's table tells about its tokens: which open and close constructs, and which characters they have.

mod alphabet;
mod brackets;
mod pairs;
mod properties;
mod vocabulary;

pub(super) use self::brackets::Bracket;
pub(super) use self::pairs::{Kind, Pair, is_quote};
pub(super) use self::properties::{is_word, parts, spellings};
use self::{alphabet::Alphabet, brackets::Brackets, pairs::Pairs, properties::Properties, vocabulary::Vocabulary};
use super::table::Syntax;

pub(super) struct Lexicon {
    pub(super) pairs: Pairs,
    pub(super) brackets: Brackets,
    pub(super) alphabet: Alphabet,
    pub(super) vocabulary: Vocabulary,
    /// Whether the spec describes any rule.
    pub(super) has_descriptions: bool,
}

impl Lexicon {
    pub(super) fn new(syntax: &'static Syntax) -> Self {
        let properties = Properties::new(syntax);
        let pairs = Pairs::new(&properties);
        let has_descriptions = syntax.rules.iter().any(|rule| rule.description.is_some());
        Self {
            has_descriptions,
            brackets: Brackets::new(syntax, &pairs),
            alphabet: Alphabet::new(&properties, &pairs),
            vocabulary: Vocabulary::new(&properties),
            pairs,
        }
    }
}
