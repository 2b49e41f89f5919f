//! The values of literals, and of other constant expressions.

use std::borrow::Cow;
use std::rc::Rc;

/// A boolean is 0 or 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Constant {
    Int(i32),
    Text(Rc<str>),
}

impl Constant {
    pub(super) fn spelled(&self, truth: Option<bool>) -> String {
        match self {
            Self::Int(value) => truth.map_or(value.to_string(), |truth| truth.to_string()),
            Self::Text(text) => text.to_string(),
        }
    }
}

/// Only a decimal literal has to fit without its sign bit.
pub(super) fn integer(literal: &str) -> Option<i32> {
    let digits: Cow<str> = if literal.contains('_') { literal.replace('_', "").into() } else { literal.into() };
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&digits[2..], 16),
        [b'0', b'b' | b'B', ..] => (&digits[2..], 2),
        [b'0', ..] => (&digits[..], 8),
        _ => return digits.parse().ok(),
    };
    u32::from_str_radix(digits, radix).ok().map(|bits| bits as i32)
}

/// Half a surrogate pair becomes `?`, which is how Java prints it.
pub(super) fn string(literal: &str) -> Rc<str> {
    let (mut rest, mut units) = (&literal[1..literal.len() - 1], Vec::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let number = |digits, radix| u16::from_str_radix(digits, radix).unwrap_or_default();
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => {
                let start = escape.len() - escape.trim_start_matches('u').len();
                (number(&escape[start..start + 4], 16), start + 4)
            }
            first @ b'0'..=b'7' => {
                let digits = escape.bytes().take(if first < b'4' { 3 } else { 2 });
                let length = digits.take_while(|digit| matches!(digit, b'0'..=b'7')).count();
                (number(&escape[..length], 8), length)
            }
            other => {
                (b"btnfrs".iter().position(|&it| it == other).map_or(other, |at| b"\x08\t\n\x0c\r "[at]).into(), 1)
            }
        };
        units.extend(plain.encode_utf16().chain([unit]));
        rest = &escape[length..];
    }
    let characters = char::decode_utf16(units.into_iter().chain(rest.encode_utf16()));
    String::from_iter(characters.map(|it| it.unwrap_or('?'))).into()
}
