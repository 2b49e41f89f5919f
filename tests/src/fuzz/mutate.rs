//! Changes to a text, from those that keep it valid to those that wreck it.

use std::ops::Range;

use fastrand::Rng;

const NUMBERS: &str = "0 1 2 3 7 8 15 16 31 32 63 64 127 128 255 256 4096 65535 65536 1048576 1048577 1073741824 \
    2147483647 2147483648 4294967295 4294967296 9223372036854775807 9223372036854775808 18446744073709551615 \
    18446744073709551616 -1 -8 -1048576 -2147483648 -9223372036854775808 0x 0x7fffffff 1e308 1e999 0.0 0x1p-1074";
const ODDITIES: &[&str] = &[
    "\0", "\r", "\n", "\t", "\\", "\\\n", "\"", "'", "/*", "//", "#", "##", "...", "é", "字", "😀", "\u{a0}",
    "\u{feff}", "\u{1a}", "\u{1b}", "(", ")", "{", "}", "[", "]", "*", "?", ",", ";", "-", "!", "&",
];

pub(super) type Mutation = fn(&mut Rng, &mut Vec<u8>, &[u8]);

/// These often leave a program valid, and so reach the later passes.
pub(super) const GENTLE: &[Mutation] =
    &[extreme_number, extreme_number, similar_token, similar_token, drop_line, copy_line, splice_line];
pub(super) const ROUGH: &[Mutation] = &[drop_tokens, splice_tokens, repeat_tokens, oddity, random_byte, truncate];

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Word,
    Number,
    Operator,
    Other,
}

fn class(first: u8) -> Class {
    match first {
        b'0'..=b'9' => Class::Number,
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => Class::Word,
        _ if b"+-*/%<>&|^~!?".contains(&first) => Class::Operator,
        _ => Class::Other,
    }
}

/// Words, numbers and single other bytes: near enough to the tokens of all our languages.
fn tokens(text: &[u8]) -> Vec<Range<usize>> {
    let joins = |byte| matches!(class(byte), Class::Word | Class::Number);
    ranges(text.chunk_by(|&a, &b| joins(a) && joins(b)))
}

fn ranges<'a>(pieces: impl Iterator<Item = &'a [u8]>) -> Vec<Range<usize>> {
    pieces.scan(0, |end, piece| Some(std::mem::replace(end, *end + piece.len())..*end)).collect()
}

fn token_of(rng: &mut Rng, text: &[u8], wanted: impl Fn(Class) -> bool) -> Option<Range<usize>> {
    let mut tokens = tokens(text);
    tokens.retain(|token| wanted(class(text[token.start])));
    rng.choice(tokens)
}

/// A few neighbouring tokens.
fn stretch(rng: &mut Rng, text: &[u8]) -> Range<usize> {
    let tokens = tokens(text);
    let Some(first) = rng.choice(0..tokens.len()) else { return 0..0 };
    let longest = 1 << rng.usize(..5);
    tokens[first].start..tokens[(first + rng.usize(..longest)).min(tokens.len() - 1)].end
}

fn line(rng: &mut Rng, text: &[u8]) -> Range<usize> {
    rng.choice(ranges(text.split_inclusive(|&byte| byte == b'\n'))).unwrap_or(0..0)
}

fn insert(text: &mut Vec<u8>, at: usize, piece: &[u8]) {
    text.splice(at..at, piece.iter().copied());
}

fn extreme_number(rng: &mut Rng, text: &mut Vec<u8>, _: &[u8]) {
    let number = rng.choice(NUMBERS.split(' ').collect::<Vec<_>>()).unwrap_or_default();
    if let Some(token) = token_of(rng, text, |class| class == Class::Number) {
        text.splice(token, number.bytes());
    }
}

fn similar_token(rng: &mut Rng, text: &mut Vec<u8>, donor: &[u8]) {
    let Some(old) = token_of(rng, text, |class| class != Class::Other) else { return };
    let source = if rng.u8(..4) == 0 { donor } else { &text[..] };
    if let Some(new) = token_of(rng, source, |other| other == class(text[old.start])) {
        let new = source[new].to_vec();
        text.splice(old, new);
    }
}

fn drop_line(rng: &mut Rng, text: &mut Vec<u8>, _: &[u8]) {
    text.drain(line(rng, text));
}

fn copy_line(rng: &mut Rng, text: &mut Vec<u8>, _: &[u8]) {
    let own = text.clone();
    splice_line(rng, text, &own);
}

fn splice_line(rng: &mut Rng, text: &mut Vec<u8>, donor: &[u8]) {
    let at = line(rng, text).start;
    insert(text, at, &donor[line(rng, donor)]);
}

fn drop_tokens(rng: &mut Rng, text: &mut Vec<u8>, _: &[u8]) {
    text.drain(stretch(rng, text));
}

fn splice_tokens(rng: &mut Rng, text: &mut Vec<u8>, donor: &[u8]) {
    let at = stretch(rng, text).start;
    insert(text, at, &donor[stretch(rng, donor)]);
}

fn repeat_tokens(rng: &mut Rng, text: &mut Vec<u8>, _: &[u8]) {
    let tokens = stretch(rng, text);
    let copies = text[tokens.clone()].repeat(1 << rng.usize(..7));
    insert(text, tokens.start, &copies);
}

fn oddity(rng: &mut Rng, text: &mut Vec<u8>, _: &[u8]) {
    let at = rng.usize(..=text.len());
    insert(text, at, ODDITIES[rng.usize(..ODDITIES.len())].as_bytes());
}

fn random_byte(rng: &mut Rng, text: &mut Vec<u8>, _: &[u8]) {
    let at = rng.usize(..=text.len());
    text.splice(at..text.len().min(at + 1), [rng.u8(..)]);
}

fn truncate(rng: &mut Rng, text: &mut Vec<u8>, _: &[u8]) {
    text.truncate(rng.usize(..=text.len()));
}
