//! What kind of word each part of a parsed text is, as far as its grammar tells.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::lexicon::{Lexicon, is_quote, spellings};
use super::scanner::Scanner;
use super::table::{Mode, Syntax};
use crate::runtime::tree::Pair;
use crate::text::Span;

/// A kind of word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Lexeme {
    Keyword,
    Operator,
    String,
    Number,
    Comment,
    Name,
}

impl Lexeme {
    /// By its first characters. Brackets and separators are nothing.
    pub fn of(text: &str) -> Option<Self> {
        let is_letter = |one: char| one.is_alphanumeric() || one == '_';
        Some(match text.trim_start_matches(['-', '+', '.']).chars().next() {
            _ if text.len() > 1 && text.ends_with(is_quote) && text.matches(is_quote).count() > 1 => Self::String,
            Some('0'..='9') => Self::Number,
            _ if text.contains(is_letter) && text.trim().contains(char::is_whitespace) => Self::String,
            _ if text.contains(is_letter) => Self::Name,
            _ if text.trim().chars().all(|one| "()[]{},;".contains(one)) => return None,
            _ => Self::Operator,
        })
    }
}

/// The tokens are those of the parse. Only what lies between them is scanned: literals, comments and what the spec skips.
pub(crate) fn lexemes(syntax: &'static Syntax, text: &str, pairs: &[Pair]) -> Vec<(Span, Lexeme)> {
    let lexicon = &Lexicon::new(syntax);
    let is_keyword = |word: &str| lexicon.vocabulary.keywords.iter().any(|it| it.eq_ignore_ascii_case(word));
    let is_spelled: Vec<_> = syntax.rules.iter().map(|rule| spellings(syntax.rules, &rule.body).is_some()).collect();
    let (mut scanner, mut found, mut at) = (Scanner::new(syntax, lexicon, text), Vec::new(), 0);
    let token = |pair: &Pair| {
        let (id, written) = (syntax.labels[usize::from(pair.rule)], &text[pair.span.range()]);
        let lexeme = match Lexeme::of(written) {
            _ if pair.mention == Pair::TRIVIA || syntax.rules[id].mode != Mode::Atomic => return None,
            Some(Lexeme::Name) if is_spelled[id] => Some(Lexeme::Keyword),
            lexeme if pair.descendants == 0 || lexeme == Some(Lexeme::String) => lexeme,
            _ => return None,
        };
        Some((pair.span, lexeme))
    };
    // The spans count from the start of the gap, so that it serves for all that read alike.
    let mut scan = |gap: Range<usize>| {
        let (mut found, mut at) = (Vec::new(), gap.start);
        let place = |start, end| Span::new(start - gap.start, end - gap.start);
        while !text[at..gap.end].trim_start().is_empty() {
            let next = scanner.whole_token(at);
            let [start, end] = [next.start, next.end].map(|offset| offset.min(gap.end));
            let (comment, word) = (text[at..start].trim_start(), &text[start..end]);
            let first = start - comment.len();
            found.extend(
                (!comment.is_empty()).then(|| (place(first, first + comment.trim_end().len()), Lexeme::Comment)),
            );
            let lexeme = if is_keyword(word) { Some(Lexeme::Keyword) } else { Lexeme::of(word) };
            found.extend(lexeme.map(|lexeme| (place(start, end), lexeme)));
            at = end;
        }
        found
    };
    let mut gaps = FxHashMap::default();
    for (span, lexeme) in pairs.iter().filter_map(token).chain([(Span::new(text.len(), text.len()), None)]) {
        if span.start() < at {
            continue;
        }
        let gap = at..span.start();
        let known = gaps.entry(&text[gap.clone()]).or_insert_with(|| scan(gap));
        found.extend(known.iter().map(|&(span, lexeme): &(Span, Lexeme)| (span.shifted(at), lexeme)));
        found.extend(lexeme.map(|lexeme| (span, lexeme)));
        at = span.end();
    }
    found
}
