//! Reads text that has no parse, roughly: brackets, words and strings, without white space and comments.

use super::lexicon::{Bracket, Kind, Lexicon};
use super::machine::{Machine, Opening};
use super::table::Syntax;

/// How many tokens are read ahead to see whether a parenthesis closes soon.
const LOOKAHEAD: usize = 200;

#[derive(Clone, Copy)]
pub(super) struct Token<'t> {
    pub(super) start: usize,
    pub(super) end: usize,
    /// Empty at the end of the text.
    pub(super) text: &'t str,
    pub(super) bracket: Option<Bracket>,
}

pub(super) struct Scanner<'t> {
    lexicon: &'t Lexicon,
    text: &'t str,
    machine: Machine<'t>,
    /// How many tokens all searches together may read beyond their `LOOKAHEAD`. It keeps the time linear.
    reserve: usize,
}

impl<'t> Scanner<'t> {
    pub(super) fn new(syntax: &'static Syntax, lexicon: &'t Lexicon, text: &'t str) -> Self {
        Self { lexicon, text, machine: Machine::new(syntax, lexicon, text), reserve: text.len() }
    }

    /// The next token.
    pub(super) fn token(&mut self, from: usize) -> Token<'t> {
        let start = self.machine.end_of_trivia(from);
        let strings = self.lexicon.pairs.strings.iter().filter_map(|string| self.machine.end_of_token(string, start));
        let end = strings.fold(word_end(self.text, start), usize::max);
        let text = &self.text[start..end];
        Token { start, end, text, bracket: self.lexicon.brackets.get(text) }
    }

    /// The next token, where a sign of several characters is one.
    pub(super) fn whole_token(&mut self, from: usize) -> Token<'t> {
        let token = self.token(from);
        let sign = self.lexicon.vocabulary.signs.iter().find(|sign| self.text[token.start..].starts_with(**sign));
        let end = sign.map_or(token.end, |sign| token.end.max(token.start + sign.len()));
        Token { end, text: &self.text[token.start..end], ..token }
    }

    /// The offset after this many tokens.
    pub(super) fn after(&mut self, tokens: usize, from: usize) -> usize {
        (0..tokens).fold(from, |at, _| self.token(at).end)
    }

    /// Whether a parenthesis is known not to be closed before the text or the bracket around it ends.
    /// A block is not: an error in it is likelier than a missing end.
    pub(super) fn is_unclosed(&mut self, opening: Opening) -> bool {
        let bracket = opening.pair.shown(opening.text);
        let is_block = self.lexicon.brackets.get(&bracket[..word_end(bracket, 0)]) == Some(Bracket::OpenBlock);
        if opening.pair.kind != Kind::Brackets || is_block {
            return false;
        }
        let mut left = LOOKAHEAD + self.reserve;
        let is_closer = |token: Token| opening.pair.ends_with(token.text);
        let end = self.end_of_level(opening.at + opening.text.len(), &mut left, |token, depth| {
            (depth == 0 || token.bracket.is_none()) && is_closer(token)
        });
        self.reserve = self.reserve.min(left);
        end.is_some_and(|token| !is_closer(token))
    }

    /// Whether a parenthesis that was opened before `at` closes soon, and before any token that `stops`.
    pub(super) fn closes_parenthesis(&mut self, at: usize, stops: impl Fn(Token) -> bool) -> bool {
        let end = self.end_of_level(at, &mut { LOOKAHEAD }, |token, _| stops(token));
        end.is_some_and(|token| token.bracket == Some(Bracket::CloseParenthesis) && !stops(token))
    }

    /// The first token that closes a bracket from before `at`, ends the text, or `stops` at its depth.
    fn end_of_level(
        &mut self,
        mut at: usize,
        left: &mut usize,
        stops: impl Fn(Token, usize) -> bool,
    ) -> Option<Token<'t>> {
        let mut depth = 0;
        loop {
            *left = left.checked_sub(1)?;
            let token = self.token(at);
            match token.bracket {
                _ if token.text.is_empty() || stops(token, depth) => return Some(token),
                Some(Bracket::OpenBlock | Bracket::OpenParenthesis) => depth += 1,
                Some(_) if depth == 0 => return Some(token),
                Some(_) => depth -= 1,
                None => {}
            }
            at = token.end;
        }
    }
}

/// The end of the word at an offset, or of the one character there.
pub(super) fn word_end(text: &str, at: usize) -> usize {
    let rest = &text[at..];
    let word = rest.find(|character: char| !character.is_alphanumeric() && character != '_').unwrap_or(rest.len());
    at + word.max(rest.chars().next().map_or(0, char::len_utf8))
}
