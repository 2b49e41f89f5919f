//! Sets of characters, as ranges.

use std::fmt;
use std::ops::Range;

use ag_text::ordered::Ordered;
use itertools::Itertools;

const SURROGATES: Range<u32> = 0xD800..0xE000;
const GAP: u32 = SURROGATES.end - SURROGATES.start;
const END: u32 = char::MAX as u32 + 1 - GAP;

/// A character's place among all characters. Surrogates get none, so that no range is empty without looking so.
pub fn ordinal(character: char) -> u32 {
    let code = u32::from(character);
    if code < SURROGATES.start { code } else { code - GAP }
}

fn character(ordinal: u32) -> char {
    let code = if ordinal < SURROGATES.start { ordinal } else { ordinal + GAP };
    char::from_u32(code).expect("ordinals leave out the surrogates")
}

/// Sorted ranges of ordinals, of which no two touch.
#[derive(Clone, Debug, Default)]
pub struct Characters(Vec<Range<u32>>);

impl Characters {
    pub fn between(low: char, high: char) -> Self {
        Self::of(std::iter::once(ordinal(low)..ordinal(high) + 1))
    }

    pub fn of(ranges: impl Iterator<Item = Range<u32>>) -> Self {
        let sorted = ranges.filter(|range| !range.is_empty()).ordered_by_key(|range| range.start);
        Self(
            sorted
                .coalesce(|a, b| if b.start <= a.end { Ok(a.start..a.end.max(b.end)) } else { Err((a, b)) })
                .collect(),
        )
    }

    pub fn union<'s>(sets: impl Iterator<Item = &'s Self>) -> Self {
        Self::of(sets.flat_map(|set| set.0.iter().cloned()))
    }

    /// The set that `\d`, `\s` or `\w` names, or for a capital letter its complement.
    pub fn shorthand(text: &str) -> Self {
        let bounds: &[(char, char)] = match text {
            r"\d" | r"\D" => &[('0', '9')],
            r"\s" | r"\S" => &[('\t', '\r'), (' ', ' ')],
            _ => &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')],
        };
        let set = Self::of(bounds.iter().map(|&(low, high)| ordinal(low)..ordinal(high) + 1));
        if text.ends_with(char::is_uppercase) { set.complement() } else { set }
    }

    /// A class of POSIX, within ASCII.
    pub fn named(name: &str) -> Option<Self> {
        let holds: fn(&u8) -> bool = match name {
            "alnum" => u8::is_ascii_alphanumeric,
            "alpha" => u8::is_ascii_alphabetic,
            "blank" => |byte| b" \t".contains(byte),
            "cntrl" => u8::is_ascii_control,
            "digit" => u8::is_ascii_digit,
            "graph" => u8::is_ascii_graphic,
            "lower" => u8::is_ascii_lowercase,
            "print" => |byte| (b' '..=b'~').contains(byte),
            "punct" => u8::is_ascii_punctuation,
            "space" => |byte| b" \t\n\x0b\x0c\r".contains(byte),
            "upper" => u8::is_ascii_uppercase,
            "xdigit" => u8::is_ascii_hexdigit,
            _ => return None,
        };
        Some(Self::of((0..128).filter(holds).map(u32::from).map(|code| code..code + 1)))
    }

    /// With the other case of each ASCII letter.
    pub fn in_both_cases(&self) -> Self {
        let letters = ('A'..='Z').chain('a'..='z').filter(|&letter| self.contains(letter));
        Self::of(
            letters.map(|letter| ordinal(letter) ^ 0x20).map(|other| other..other + 1).chain(self.0.iter().cloned()),
        )
    }

    /// All of them, unless they are more than `limit`.
    pub fn members(&self, limit: usize) -> Option<Vec<char>> {
        Some(self.0.iter().cloned().flatten().take(limit + 1).map(character).collect_vec())
            .filter(|all| all.len() <= limit)
    }

    /// One that can be seen, if there is such.
    pub fn sample(&self) -> Option<char> {
        ('a'..='~').chain('!'..'a').find(|&it| self.contains(it)).or(self.0.first().map(|range| character(range.start)))
    }

    pub fn complement(&self) -> Self {
        let bounds = self.0.iter().flat_map(|range| [range.start, range.end]);
        Self::of([0].into_iter().chain(bounds).chain([END]).tuples().map(|(start, end)| start..end))
    }

    pub fn contains(&self, character: char) -> bool {
        self.0.iter().any(|range| range.contains(&ordinal(character)))
    }

    pub fn ranges(&self) -> &[Range<u32>] {
        &self.0
    }
}

/// A pattern for the set.
impl fmt::Display for Characters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members = |set: &Self| -> String {
            let member = |ordinal| escaped(character(ordinal), r"\[]^-");
            let range = |range: &Range<u32>| match range.len() {
                1 | 2 => range.clone().map(member).collect(),
                _ => format!("{}-{}", member(range.start), member(range.end - 1)),
            };
            set.0.iter().map(range).collect()
        };
        match self.0.as_slice() {
            [] => f.write_str(r"[^\s\S]"),
            [only] if *only == (0..END) => f.write_str(r"[\s\S]"),
            [only] if only.len() == 1 => f.write_str(&escaped(character(only.start), r"\[](){}|*+?.^$")),
            [.., last] if last.end == END => write!(f, "[^{}]", members(&self.complement())),
            _ => write!(f, "[{}]", members(self)),
        }
    }
}

fn escaped(character: char, special: &str) -> String {
    match character {
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if special.contains(character) => format!("\\{character}"),
        // The letter ε is kept apart from the label of a move that reads nothing.
        _ if character.is_ascii_graphic() || character.is_alphanumeric() && !"εϵ".contains(character) => {
            character.to_string()
        }
        _ => character.escape_unicode().to_string(),
    }
}

/// The character that an escape stands for. `text` begins with the backslash.
pub fn unescape(text: &str) -> Option<char> {
    let code = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    let mut rest = text.chars().skip(1);
    match rest.next()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        'f' => Some('\x0c'),
        'v' => Some('\x0b'),
        'x' | 'u' => code(text[2..].trim_matches(['{', '}'])),
        other => (other.is_ascii_punctuation() || " εϵ".contains(other)).then_some(other),
    }
}
