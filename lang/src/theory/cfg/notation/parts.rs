//! What each token of a rule means in a notation, with ranges written out.

use ag_core::{Diagnostic, Diagnostics, Span};
use itertools::Itertools;

use super::choice::Notation;
use super::tokens::{Gap, Kind, Token, code_point, is_empty_word, spelled};
use super::words::{Names, Occurrence, indexed, terminal};

/// A class of more characters is one terminal.
const MAX_RANGE: usize = 256;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Part {
    Symbol(Occurrence),
    Bar,
    Empty,
    /// EBNF or a directive, as it is written.
    Verbatim(String),
    Ellipsis,
    Equations,
}

pub(super) type Parts = Vec<(Part, Span)>;

pub(super) fn parts(body: &[Token], notation: Notation, names: &Names<'_>, found: &mut Diagnostics) -> Parts {
    let (is_ebnf, mut parts) = (notation.operators(body), Parts::new());
    let mut tokens = body.iter().enumerate().peekable();
    while let Some((at, token)) = tokens.next() {
        let is_border = |other: Option<&Token>| other.is_none_or(|it| it.is("|") || it.kind == Kind::Equations);
        let is_alone = is_border(at.checked_sub(1).map(|at| &body[at])) && is_border(body.get(at + 1));
        let is_empty = is_empty_word(&token.text) && !names.nonterminals.contains(&token.text);
        let own = match token.kind {
            Kind::Word | Kind::Angled if is_empty && (is_alone || token.text.eq_ignore_ascii_case("epsilon")) => {
                vec![Part::Empty]
            }
            Kind::Word if at > 0 && body[at - 1].kind == Kind::Directive => vec![Part::Symbol(terminal(&token.text))],
            Kind::Word | Kind::Angled => names.symbols(&token.text).into_iter().map(Part::Symbol).collect(),
            Kind::Index => {
                if let Some((Part::Symbol(before), _)) = parts.last_mut() {
                    before.index = indexed(&format!("x{}", token.text)).map(|it| it.1);
                }
                continue;
            }
            Kind::Class => match members(&token.text) {
                Some(members) => choice(members.into_iter(), is_alone),
                None => vec![Part::Symbol(terminal(&token.text))],
            },
            Kind::Empty => vec![Part::Empty],
            Kind::Equations => vec![Part::Equations],
            Kind::Directive => vec![Part::Verbatim(token.text.clone())],
            _ if is_ebnf[at] => vec![Part::Verbatim(token.text.clone())],
            _ if token.is_any(&["...", ".."]) => vec![Part::Ellipsis],
            _ if token.is("|") => {
                let is_or =
                    |(_, next): &(usize, &Token)| next.is("|") && next.gap == Gap::None && !is_border(body.get(at + 2));
                let is_or = notation != Notation::Ebnf && at > 0 && tokens.next_if(is_or).is_some();
                vec![if is_or { Part::Symbol(terminal("||")) } else { Part::Bar }]
            }
            _ => {
                mistake(token, body.get(at + 1)).into_iter().for_each(|error| found.push(error));
                vec![Part::Symbol(terminal(&token.text))]
            }
        };
        parts.extend(own.into_iter().map(|part| (part, token.span)));
    }
    with_ranges(parts, notation, found)
}

/// A mark that is hardly meant as a terminal.
fn mistake(token: &Token, next: Option<&Token>) -> Option<Diagnostic> {
    let character = token.text.chars().exactly_one().ok().filter(|_| token.kind == Kind::Mark)?;
    match character {
        '"' | '\'' | '“' | '”' | '„' | '‘' | '’' => {
            Some(Diagnostic::error(token.span, "this quote is never closed"))
        }
        '{' if next?.kind == Kind::Equations => Some(Diagnostic::error(token.span, "this `{` is never closed")),
        _ if character.is_control() || character == char::REPLACEMENT_CHARACTER => {
            Some(Diagnostic::stray_character(token.span, character))
        }
        _ => None,
    }
}

/// The characters of `[a-z_]`, unless they are too many.
fn members(class: &str) -> Option<Vec<char>> {
    let (mut rest, mut written) = (Some(&class[1..class.len() - 1]).filter(|it| !it.starts_with('^'))?, Vec::new());
    while let Some(first) = rest.chars().next() {
        let digits = rest.strip_prefix("#x").map_or(0, |it| it.bytes().take_while(u8::is_ascii_hexdigit).count());
        let length = if digits > 0 { digits + 2 } else { first.len_utf8() };
        written.push((code_point(&rest[..length]).unwrap_or(first), first == '-'));
        rest = &rest[length..];
    }
    let (mut rest, mut members) = (&written[..], Vec::new());
    while members.len() <= MAX_RANGE {
        let (range, length) = match *rest {
            [(low, _), (_, true), (high, _), ..] => (low..=high, 3),
            [(only, _), ..] => (only..=only, 1),
            [] => return Some(members.into_iter().unique().collect_vec()).filter(|all| !all.is_empty()),
        };
        members.extend(range.take(MAX_RANGE + 1));
        rest = &rest[length..];
    }
    None
}

fn choice(characters: impl Iterator<Item = char>, is_alone: bool) -> Vec<Part> {
    let alternatives = itertools::intersperse(characters.map(|it| Part::Symbol(terminal(spelled(it)))), Part::Bar);
    let bracket = |text: &str| (!is_alone).then(|| Part::Verbatim(text.into()));
    bracket("(").into_iter().chain(alternatives).chain(bracket(")")).collect()
}

/// Fills in `a | … | z` and `"0" .. "9"`.
fn with_ranges(parts: Parts, notation: Notation, found: &mut Diagnostics) -> Parts {
    let character = |part: Option<&(Part, Span)>| match part {
        Some((Part::Symbol(Occurrence { name, is_nonterminal: false, .. }), _)) => name.chars().exactly_one().ok(),
        _ => None,
    };
    let is_bar = |part: Option<&(Part, Span)>| matches!(part, Some((Part::Bar, _)));
    let is_border = |part: Option<&(Part, Span)>| matches!(part, None | Some((Part::Bar | Part::Equations, _)));
    let (mut done, mut at) = (Parts::new(), 0);
    while let Some((part, span)) = parts.get(at) {
        at += 1;
        if *part != Part::Ellipsis {
            done.push((part.clone(), *span));
            continue;
        }
        let (bar_before, bar_after) = (is_bar(done.last()), is_bar(parts.get(at)));
        let (first, last) = (done.len().checked_sub(1 + usize::from(bar_before)), at + usize::from(bar_after));
        let bounds = first.and_then(|first| Some((first, character(done.get(first))?, character(parts.get(last))?)));
        match bounds.filter(|(_, low, high)| {
            low < high && (*low..=*high).count() <= MAX_RANGE && low.is_alphanumeric() == high.is_alphanumeric()
        }) {
            Some((first, low, high)) => {
                done.truncate(first);
                let is_alone = bar_before || bar_after || is_border(done.last()) && is_border(parts.get(last + 1));
                done.extend(choice(low..=high, is_alone).into_iter().map(|part| (part, *span)));
                at = last + 1;
            }
            None if notation == Notation::Ebnf || bar_before && is_border(parts.get(at)) => {
                let warning =
                    Diagnostic::warning(*span, "this is left out, because it does not stand between two characters");
                found.push(warning.with_help("a range is written `a | ... | z`, and the terminal `\"...\"`"));
                done.truncate(done.len() - usize::from(bar_before && is_border(parts.get(at))));
            }
            None => done.push((Part::Symbol(terminal(".".repeat(span.range().len().min(3)))), *span)),
        }
    }
    done
}
