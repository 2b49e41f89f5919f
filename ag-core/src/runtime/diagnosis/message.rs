//! Puts a failure into words.

use super::frames::{Expectation, Expected, Opening};
use super::machine::Failure;
use super::scanner::{closer_of, is_quote, word_end};
use crate::text::{Diagnostic, Span};

/// What could also have come is mentioned only while the list stays this short.
const MAX_OPTIONS: usize = 4;
/// What has to come is cut off after this many.
const MAX_REQUIRED: usize = 8;

/// `is_closed` tells whether a bracket is closed further on.
pub(super) fn explain(text: &str, failure: &Failure, is_closed: impl FnOnce(Opening) -> bool) -> Diagnostic {
    let Failure { at, previous_end, ref expectations, .. } = *failure;
    let required: Vec<_> = expectations.iter().filter(|one| one.is_required).collect();
    let expected = expected(expectations);
    let (found, after_previous) = (text[at..].chars().next(), Span::new(previous_end, previous_end));
    let token = Span::new(at, word_end(text, at));

    if let Some(found) = found.filter(|&found| is_foreign(found)) {
        return Diagnostic::stray_character(Span::new(at, at + found.len_utf8()), found);
    }
    let opening = required.iter().filter_map(|one| one.innermost_opening()).max_by_key(|opening| opening.at);
    let wants = |closer| required.iter().any(|one| one.what == Expected::Literal(closer));
    let awaited = opening.filter(|opening| closer_of(opening.text).is_some_and(wants));
    let is_unclosed = match (opening, found) {
        (Some(_), None) => true,
        (Some(opening), Some('\n' | '\r')) if is_quote(opening.text) => true,
        _ => awaited
            .is_some_and(|opening| !opening.text.ends_with('{') && !is_quote(opening.text) && !is_closed(opening)),
    };
    if let Some(opening) = opening.filter(|_| is_unclosed) {
        let what = if is_quote(opening.text) { "this quote".to_owned() } else { format!("this `{}`", bare(opening)) };
        let end = text[..previous_end].trim_end().len().max(opening.at + opening.text.len());
        return Diagnostic::error(span_of(opening), format!("{what} is never closed"))
            .with_note(Span::new(end, end), expected + " here");
    }

    // A missing `;` or `)` belongs to what stands before it, not to the next line.
    let is_punctuation =
        |one: &&Expectation| matches!(one.what, Expected::Literal(text) if !text.contains(char::is_alphanumeric));
    let follows = found.is_none()
        || (previous_end > 0
            && !required.is_empty()
            && required.iter().all(is_punctuation)
            && !is_choice_of_rules(expectations));
    let ending = if found.is_none() { ", but the input ends" } else { "" };
    let error = Diagnostic::error(if follows { after_previous } else { token }, expected + ending);
    match awaited.filter(|_| follows) {
        Some(opening) => error.with_note(span_of(opening), format!("to close this `{}`", bare(opening))),
        None => error,
    }
}

/// Whether something that the spec describes could have begun here, like one more statement.
fn is_choice_of_rules(expectations: &[Expectation]) -> bool {
    expectations.iter().any(|one| matches!(one.what, Expected::Described(_)))
}

/// A character that people do not mean to type into a program.
fn is_foreign(character: char) -> bool {
    !matches!(character, ' '..='~' | '\t' | '\n' | '\r') && !character.is_alphanumeric()
}

fn bare<'t>(opening: Opening<'t>) -> &'t str {
    if closer_of(opening.text).is_some() { &opening.text[opening.text.len() - 1..] } else { opening.text }
}

fn span_of(opening: Opening) -> Span {
    Span::new(opening.at, opening.at + opening.text.len())
}

/// What has to come, then what may: all of that if it is little, and else what the spec describes.
fn expected(expectations: &[Expectation]) -> String {
    let mut names: Vec<String> = Vec::new();
    let add = |wanted: &dyn Fn(&Expectation) -> bool, names: &mut Vec<String>| {
        for name in expectations.iter().filter(|one| wanted(one)).map(|one| one.what.to_string()) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
    };
    add(&|one| one.is_required && one.what != Expected::End, &mut names);
    let is_few = expectations.len() <= MAX_OPTIONS;
    add(&|one| matches!(one.what, Expected::Described(_)), &mut names);
    if is_few || names.is_empty() {
        add(&|one| one.what != Expected::End, &mut names);
    }
    if names.len() > MAX_REQUIRED {
        names.splice(MAX_REQUIRED - 1.., ["something else".to_owned()]);
    } else {
        add(&|one| one.what == Expected::End && one.is_required, &mut names);
    }
    match names.pop() {
        None => "this is not allowed here".to_owned(),
        Some(only) if names.is_empty() => format!("expected {only}"),
        Some(last) => format!("expected {} or {last}", names.join(", ")),
    }
}
