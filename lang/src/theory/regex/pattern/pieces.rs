//! A pattern in pieces, before it is parsed. Counted repetition is written out here, since each copy needs leaves of its own.

use std::ops::Range;

use ag_core::{Diagnostics, Span};

const MAX_LEAVES: usize = 2_000;

/// Each piece is a character, an escape, a class or a count in braces.
pub(in crate::regex) fn pieces(pattern: &str) -> Vec<Range<usize>> {
    let (mut all, mut start) = (Vec::new(), 0);
    while start < pattern.len() {
        let rest = &pattern[start..];
        let length = match rest.as_bytes()[0] {
            b'[' => class_length(rest),
            b'{' => bounds(rest).map_or(1, |it| it.2),
            _ => character_length(rest),
        };
        all.push(start..start + length);
        start += length;
    }
    all
}

fn character_length(text: &str) -> usize {
    let length = |count: usize| text.chars().take(count).map(char::len_utf8).sum();
    match text.as_bytes() {
        [b'\\', b'u', b'{', ..] => text.find('}').map_or(2, |end| end + 1),
        [b'\\', b'x', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => 4,
        [b'\\', ..] => length(2),
        _ => length(1),
    }
}

fn class_length(text: &str) -> usize {
    let mut at = 1;
    while at < text.len() && !text[at..].starts_with(']') {
        let name = text[at..]
            .strip_prefix("[:")
            .and_then(|it| it.trim_start_matches(|c: char| c.is_ascii_alphabetic()).strip_prefix(":]"));
        at = name.map_or(at + character_length(&text[at..]), |rest| text.len() - rest.len());
    }
    text.len().min(at + 1)
}

/// The least and the most of `{n}`, `{n,}`, `{,m}` or `{n,m}`, and the length of that.
fn bounds(text: &str) -> Option<(usize, Option<usize>, usize)> {
    let after = text.strip_prefix('{')?.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
    let inside = &text[1..text.len() - after.strip_prefix('}')?.len() - 1];
    let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
    let number = |digits: &str| (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX));
    let (least, most) = (number(least), number(most).filter(|_| !most.contains(',')));
    (least.or(most).is_some() && inside.matches(',').count() < 2).then(|| (least.unwrap_or(0), most, inside.len() + 2))
}

/// The pattern with `?` for every byte of a count, which is wrong wherever the pattern is; and the pattern without counts.
pub(super) fn uncounted(pattern: &str, max_length: usize) -> Result<(String, String), Diagnostics> {
    let (mut masked, mut written, mut leaves) = (String::new(), String::new(), 0);
    // Where the latest operand and each open bracket begin, with the number of leaves before them.
    let (mut operand, mut open) = ((0, 0), Vec::new());
    for range in pieces(pattern) {
        let (piece, here) = (&pattern[range.clone()], (written.len(), leaves));
        let refusal = |message: String| Err(Diagnostics::error(Span::new(range.start, range.end), message));
        match (bounds(piece), piece) {
            (Some((least, Some(most), _)), _) if least > most => {
                return refusal("this range runs backwards".to_owned());
            }
            (Some((least, most, _)), _) => {
                let (copies, body) = (most.unwrap_or(least).clamp(1, max_length), written.split_off(operand.0));
                if copies * body.chars().count() > max_length {
                    return refusal(format!("this expands beyond the limit of {max_length} characters"));
                }
                let more = most.map_or(0, |most| most - least).min(copies);
                let rest = if most.is_none() {
                    if least == 0 { format!("{body}*") } else { "+".to_owned() }
                } else {
                    String::new()
                };
                written += &format!(
                    "({}{rest}{}{})",
                    body.repeat(least.min(copies)),
                    format!("({body}").repeat(more),
                    ")?".repeat(more)
                );
                leaves = operand.1 + copies * (leaves - operand.1);
                masked += &"?".repeat(piece.len());
            }
            (None, _) => {
                match piece {
                    "(" | "|" => open.extend((piece == "(").then_some(here)),
                    ")" => operand = open.pop().unwrap_or(here),
                    "*" | "+" | "?" => {}
                    _ => (operand, leaves) = (here, leaves + 1),
                }
                masked += piece;
                written += piece;
            }
        }
        if leaves > MAX_LEAVES || written.len() > 8 * max_length {
            return refusal(format!("this expands beyond the limit of {MAX_LEAVES} characters and classes"));
        }
    }
    Ok((masked, written))
}
