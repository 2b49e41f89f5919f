//! Puts a failure into words.

use super::alternatives::Alternatives;
use super::expected::Expected;
use super::lexicon::{Kind, Lexicon, is_quote};
use super::line_ends;
use super::machine::{Expectation, Failure, Opening};
use super::scanner::{Scanner, word_end};
use crate::text::{Diagnostic, Span};

/// For a text whose search for an error has run out of steps.
pub(super) const UNEXPLAINED: &str = "the text does not parse";

pub(super) fn explain(text: &str, failure: &Failure, lexicon: &Lexicon, scanner: &mut Scanner) -> Diagnostic {
    let Failure { at, previous_end, ref expectations, .. } = *failure;
    let found = text[at..].chars().next();
    // Only what all ways of going on lie within is certainly open.
    let has_required = failure.required().next().is_some();
    let ways = expectations.iter().filter(|one| one.is_required() || !has_required);
    let openings = ways.map(|one| one.frames.innermost_opening());
    let opening = openings.min_by_key(|opening| opening.map(|opening| opening.at)).flatten();
    let is_quoted = opening.is_some_and(|opening| opening.pair.kind == Kind::Quotes);
    let foreign = found.filter(|&found| is_foreign(found));
    if let Some(found) = foreign.filter(|&found| !is_quoted && !lexicon.alphabet.has(found)) {
        return Diagnostic::stray_character(Span::new(at, at + found.len_utf8()), found);
    }

    let alternatives = Alternatives::new(expectations, lexicon, |what| what.to_string());
    let awaited = opening.filter(|opening| failure.required().any(|one| closes(one.what, opening)));
    let is_unclosed = match found {
        None => true,
        Some('\n' | '\r') if is_quoted => awaited.is_some() || !failure.wants_crlf,
        Some(_) => awaited.is_some_and(|opening| scanner.is_unclosed(opening)),
    };
    if let Some(opening) = opening.filter(|_| is_unclosed && !alternatives.is_empty()) {
        let end = text[..previous_end].trim_end().len().max(span_of(opening).end());
        return Diagnostic::error(span_of(opening), format!("{} is never closed", name(opening)))
            .with_note(Span::new(end, end), alternatives.expected() + " here");
    }
    if let Some(error) = line_ends::explain(text, failure, lexicon) {
        return error;
    }

    let token = Span::new(at, word_end(text, at));
    let after_previous = Span::new(previous_end, previous_end);
    let entry =
        failure.required().find_map(|one| if let Expected::Entry { pops } = one.what { Some(pops) } else { None });
    if entry.is_some() || alternatives.is_empty() {
        let span = if found.is_some() { token } else { after_previous };
        return Diagnostic::error(span, unexpected(&text[..at], &text[token.range()], entry));
    }

    // A missing `;` or `)` belongs to what stands before it, not to the next line.
    let is_punctuation =
        |one: &Expectation| matches!(one.what, Expected::Literal(text) if !text.contains(char::is_alphanumeric));
    let follows = found.is_none()
        || (previous_end > 0
            && has_required
            && failure.required().all(is_punctuation)
            && !alternatives.is_refused()
            && !(alternatives.offers_rule() && awaited.is_some())
            && !is_choice_of_rules(expectations));
    let ending = match (found, alternatives.reason()) {
        (None, _) => ", but the input ends".to_owned(),
        (_, Some(reason)) => format!(", but {reason}"),
        (Some(found), _) if foreign.is_some() && is_invisible(found) => {
            format!(", but found U+{:04X}", u32::from(found))
        }
        _ => String::new(),
    };
    let error = alternatives.error(if follows { after_previous } else { token }, &ending);
    match awaited.filter(|_| follows) {
        Some(opening) => error.with_note(span_of(opening), format!("to close {}", name(opening))),
        None => error,
    }
}

/// For a place where no token would do. `entry` tells whether a missing entry of the stack was to be popped.
fn unexpected(before: &str, token: &str, entry: Option<bool>) -> String {
    let word = &before[before.trim_end_matches(char::is_alphanumeric).len()..];
    let shown = Expected::Literal(token);
    match (entry, token) {
        (Some(true), "") => "the input ends, but nothing is open that could be closed here".to_owned(),
        (Some(true), _) => format!("nothing is open that {shown} could close"),
        (Some(false), "") => "the input ends, but there is no earlier text to repeat here".to_owned(),
        (Some(false), _) => format!("there is no earlier text that {shown} could repeat"),
        (None, "") => "the input ends too early".to_owned(),
        (None, _) if !word.is_empty() && token.starts_with(char::is_alphanumeric) => {
            format!("{shown} cannot follow `{word}` directly")
        }
        (None, _) => format!("{shown} is not allowed here"),
    }
}

fn closes(what: Expected, opening: &Opening) -> bool {
    let closers = &opening.pair.closers;
    matches!(what, Expected::Literal(text) if closers.contains(&text) || (closers.is_empty() && text == opening.text))
}

/// Whether something that the spec describes could have begun here, like one more statement.
fn is_choice_of_rules(expectations: &[Expectation]) -> bool {
    expectations.iter().any(|one| matches!(one.what, Expected::Described(_)))
}

/// A character that people do not mean to type into a program, unless its grammar says so.
fn is_foreign(character: char) -> bool {
    !matches!(character, ' '..='~' | '\t' | '\n' | '\r') && !character.is_alphanumeric()
}

fn is_invisible(character: char) -> bool {
    character.is_whitespace() || character.is_control() || pest::unicode::FORMAT(character)
}

fn name(opening: Opening) -> String {
    match opening.pair.kind == Kind::Quotes && opening.text.ends_with(is_quote) {
        true => "this quote".to_owned(),
        false => format!("this `{}`", opening.pair.shown(opening.text)),
    }
}

fn span_of(opening: Opening) -> Span {
    Span::new(opening.at, opening.at + opening.text.len())
}
