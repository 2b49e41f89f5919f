//! The tokens around an error.

use std::ops::Range;

use crate::runtime::diagnosis::lexicon::{Bracket, Lexicon, is_quote};
use crate::runtime::diagnosis::scanner::{Scanner, Token};
use crate::text::boundary;

/// How many bytes are read before the error. A tenth of that is read after it.
const REACH: usize = 4_000;

pub(super) struct Site<'t> {
    pub(super) lexicon: &'t Lexicon,
    pub(super) text: &'t str,
    /// The tokens that end before the error, the nearest first.
    pub(super) before: Vec<Token<'t>>,
    pub(super) after: Vec<Token<'t>>,
}

impl<'t> Site<'t> {
    /// A token is known to begin at `known`, or after the white space there.
    pub(super) fn new(lexicon: &'t Lexicon, scanner: &mut Scanner<'t>, text: &'t str, known: usize, at: usize) -> Self {
        let far = boundary(text, at.saturating_sub(REACH));
        let mut from = if (far..=at).contains(&known) { known } else { line_end(text, far).min(at) };
        let tokens = std::iter::from_fn(|| {
            let token = Some(scanner.whole_token(from)).filter(|it| !it.text.is_empty())?;
            Some(token).filter(|_| std::mem::replace(&mut from, token.end) <= at + REACH / 10)
        });
        let (mut before, after): (Vec<_>, Vec<_>) = tokens.partition(|token| token.end <= at);
        before.reverse();
        Self { lexicon, text, before, after }
    }

    pub(super) fn ends_line(&self, offset: usize) -> bool {
        let next = self.before.iter().rev().chain(&self.after).find(|token| token.start >= offset);
        next.is_none_or(|next| self.text[offset..next.start].contains(['\n', '\r']))
    }

    /// Whether a supposed text has a quote whose partner would be on another line, with all between them for a string.
    pub(super) fn opens_string(&self, at: usize, supposed: &str) -> bool {
        let is_odd = |text: &str, quote: char| text.matches(quote).count() % 2 == 1;
        let line = || &self.text[self.text[..at].rfind(['\n', '\r']).unwrap_or(0)..line_end(self.text, at)];
        let is_last = || self.text[at..].trim().is_empty();
        supposed.chars().any(|one| is_quote(one) && is_odd(supposed, one) && !is_odd(line(), one) && !is_last())
    }

    /// A grammar that names no terminators is taken to have the usual ones.
    pub(super) fn is_terminator(&self, token: &str) -> bool {
        match &self.lexicon.vocabulary.terminators[..] {
            [] => matches!(token, ";" | "\n"),
            named => named.contains(&token),
        }
    }

    /// Whether a token stands between statements.
    pub(super) fn is_border(&self, token: &str) -> bool {
        self.opens_block(token) || self.closes_block(token) || self.is_terminator(token)
    }

    /// Braces count as a block in any grammar.
    fn opens_block(&self, token: &str) -> bool {
        token == "{" || matches!(self.lexicon.brackets.get(token), Some(Bracket::OpenBlock))
    }

    pub(super) fn closes_block(&self, token: &str) -> bool {
        token == "}" || matches!(self.lexicon.brackets.get(token), Some(Bracket::CloseBlock))
    }

    /// The ends of the blocks before the error that have no closer at their own indentation.
    pub(super) fn unclosed_blocks(&self) -> Vec<usize> {
        // For each open block, its indentation and where that first came back.
        let (mut open, mut ends, mut indentation) = (Vec::<(usize, Option<usize>)>::new(), Vec::new(), 0);
        let tokens = self.before.iter().rev().chain(self.after.first());
        for (previous, token) in tokens.clone().zip(tokens.skip(1)) {
            let Some((_, indent)) = self.text[previous.end..token.start].rsplit_once('\n') else { continue };
            open.extend(self.opens_block(previous.text).then_some((indentation, None)));
            indentation = indent.len();
            while let Some((_, end)) = open.pop_if(|(own, _)| *own > indentation) {
                ends.push(end.unwrap_or(previous.end));
            }
            if open.pop_if(|(own, _)| *own == indentation && self.closes_block(token.text)).is_none() {
                let level = open.last_mut().filter(|(own, _)| *own == indentation);
                level.into_iter().for_each(|(_, end)| _ = end.get_or_insert(previous.end));
            }
        }
        ends.into_iter().chain(open.into_iter().filter_map(|(_, end)| end)).collect()
    }

    /// The statement that an edit falls in, as far as its tokens tell.
    pub(super) fn statement(&self, edit: Range<usize>, supposed: &str) -> Range<usize> {
        let vocabulary = &self.lexicon.vocabulary;
        let by_lines =
            self.is_terminator("\n") && !(vocabulary.terminators.is_empty() && vocabulary.signs.contains(&";"));
        let stops = |token: &Token| self.is_border(token.text) || by_lines && self.ends_line(token.end);
        let tokens = || self.before.iter().rev().chain(&self.after);
        let mut earlier = tokens().rev().filter(|token| token.end <= edit.start).peekable();
        let last = supposed.split_whitespace().next_back().or(earlier.peek().map(|token| token.text));
        let is_within = |token: &&Token| !stops(token) || token.end == edit.start && !self.is_border(token.text);
        let start = earlier.take_while(is_within).last().map_or(edit.start, |token| token.start);
        if self.ends_line(edit.end) && (by_lines || last.is_none_or(|last| self.is_border(last))) {
            return start..edit.end;
        }
        let end = tokens().filter(|token| token.start >= edit.end).find(|token| stops(token)).or(self.after.last());
        start..end.map_or(edit.end, |token| token.end.max(edit.end))
    }
}

pub(super) fn line_end(text: &str, from: usize) -> usize {
    text[from..].find(['\n', '\r']).map_or(text.len(), |length| from + length)
}
