//! The types and values of numbers, characters and strings.

use ag_assembler::rcma::Constant;
use ag_core::{Heap, Span};

use super::checked::{Checked, refuse};
use super::types::{Integer, Kind, Type};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Literal<'a> {
    pub(crate) ty: Type<'a>,
    pub(crate) value: Constant,
}

pub(crate) fn number<'a>(text: &str, span: Span) -> Checked<Literal<'a>> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        [b'0', ..] => (8, text),
        _ => (10, text),
    };
    let is_float = digits.contains(if radix == 16 { ['.', 'p', 'P'] } else { ['.', 'e', 'E'] });
    let literal = if is_float { float(digits, radix) } else { integer(digits, radix) };
    literal.or_else(|fault| refuse(span, format!("`{text}` {fault}")))
}

const MALFORMED: &str = "is not a valid number";

/// The first type that can hold the value. Only a `u`, or a base other than ten, admits unsigned ones.
fn integer<'a>(text: &str, radix: u32) -> Result<Literal<'a>, &'static str> {
    use Integer::*;
    let digits = text.trim_end_matches(['u', 'U', 'l', 'L']);
    let suffix = &text[digits.len()..];
    let longs = suffix.strip_prefix(['u', 'U']).or(suffix.strip_suffix(['u', 'U'])).unwrap_or(suffix);
    if !matches!(longs, "" | "l" | "L" | "ll" | "LL")
        || digits.is_empty()
        || !digits.chars().all(|digit| digit.is_digit(radix))
    {
        return Err(MALFORMED);
    }
    let too_large = "is too large for any integer type";
    let value = u64::from_str_radix(digits, radix).map_err(|_| too_large)?;
    let is_unsigned = longs.len() < suffix.len();
    let fits = |integer: &Integer| {
        let shape = integer.shape();
        let admitted = if shape.is_signed() { !is_unsigned } else { is_unsigned || radix != 10 };
        admitted && value <= u64::MAX >> (64 - shape.bits() + u32::from(shape.is_signed()))
    };
    let integer =
        [Int, Unsigned, Long, UnsignedLong, LongLong, UnsignedLongLong].into_iter().skip(2 * longs.len()).find(fits);
    Ok(Literal { ty: Type::of(integer.ok_or(too_large)?), value: Constant::Integer(value as i64) })
}

fn float<'a>(text: &str, radix: u32) -> Result<Literal<'a>, &'static str> {
    let (digits, suffix) = text.split_at(text.len() - usize::from(text.ends_with(['f', 'F', 'l', 'L'])));
    let is_single = matches!(suffix, "f" | "F");
    let value = match radix {
        16 => hexadecimal(digits).map(|value| if is_single { f64::from(value as f32) } else { value }),
        2 => None,
        _ if is_single => digits.parse::<f32>().ok().map(f64::from),
        _ => digits.parse().ok(),
    };
    let value = Constant::Float(value.ok_or(MALFORMED)?);
    match suffix {
        "l" | "L" => Err("is a `long double`, which is not supported"),
        _ => Ok(Literal { ty: Type::new(if is_single { Kind::Float } else { Kind::Double }), value }),
    }
}

fn hexadecimal(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['p', 'P'])?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut exponent = i64::from(exponent.parse::<i32>().ok()?) - 4 * fraction.len() as i64;
    let mut mantissa = (whole.len() + fraction.len() > 0).then_some(0_u64)?;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        // Digits beyond sixty bits only decide which way to round.
        (mantissa, exponent) = if mantissa >> 60 == 0 {
            (mantissa << 4 | digit, exponent)
        } else {
            (mantissa | u64::from(digit != 0), exponent + 4)
        };
    }
    // Two steps, since the whole power of two may be out of range where the product is not.
    let exponent = exponent.clamp(-2_000, 2_000) as i32;
    Some(mantissa as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
}

pub(crate) fn character<'a>(text: &str, span: Span) -> Checked<Literal<'a>> {
    let (prefix, quoted) = text.split_at(text.find('\'').unwrap_or(0));
    let (ty, max) = match prefix {
        "" => (Type::INT, 0xff),
        "u" => (Type::of(Integer::UnsignedShort), 0xffff),
        "U" => (Type::of(Integer::Unsigned), u32::MAX),
        _ => (Type::INT, u32::MAX),
    };
    let value = match units(quoted, max, span)?[..] {
        [] => return refuse(span, "a character constant cannot be empty"),
        [byte] if prefix.is_empty() => i64::from(byte as i8),
        [unit] if prefix == "L" => i64::from(unit as i32),
        [.., unit] if !prefix.is_empty() => i64::from(unit),
        ref bytes => i64::from(bytes.iter().fold(0, |packed, byte| packed << 8 | byte) as i32),
    };
    Ok(Literal { ty, value: Constant::Integer(value) })
}

/// The bytes of adjacent string literals, without the final NUL.
pub(crate) fn string<'a, 'p>(pieces: impl Iterator<Item = &'p str>, span: Span, arena: &'a Heap) -> Checked<&'a [u8]> {
    let mut bytes = Vec::new();
    for piece in pieces.map(|piece| piece.strip_prefix("u8").unwrap_or(piece)) {
        if !piece.starts_with('"') {
            return refuse(span, "wide string literals are not supported");
        }
        bytes.extend(units(piece, 0xff, span)?.into_iter().map(|byte| byte as u8));
    }
    Ok(arena.alloc_slice(bytes))
}

/// The code units between the quotes. Where `max` is that of a byte, characters become UTF-8.
fn units(quoted: &str, max: u32, span: Span) -> Checked<Vec<u32>> {
    let mut units = Vec::with_capacity(quoted.len());
    let mut rest = &quoted[1..quoted.len() - 1];
    while let Some(mut character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        if character == '\\' {
            let (escape, length) = escape(rest);
            let spelled = &rest[..length];
            rest = &rest[length..];
            match escape {
                Some(Escape::Character(named)) => character = named,
                Some(Escape::Unit(unit)) if unit <= max => {
                    units.push(unit);
                    continue;
                }
                Some(Escape::Unit(_)) => {
                    return refuse(span, format!("the escape sequence `\\{spelled}` is out of range"));
                }
                None => return refuse(span, format!("`\\{spelled}` is not an escape sequence")),
            }
        }
        match max {
            0xff => units.extend(character.encode_utf8(&mut [0; 4]).bytes().map(u32::from)),
            _ => units.push(character.into()),
        }
    }
    Ok(units)
}

enum Escape {
    Character(char),
    Unit(u32),
}

/// What follows a backslash, and how many bytes it takes.
fn escape(text: &str) -> (Option<Escape>, usize) {
    let digits = |from: usize, radix: u32, most: usize| {
        let count = text[from..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let value = (count > 0).then(|| u32::from_str_radix(&text[from..from + count], radix).unwrap_or(u32::MAX));
        (value, from + count)
    };
    let simple = |character| (Some(Escape::Character(character)), 1);
    match text.chars().next() {
        Some(same @ ('\'' | '"' | '?' | '\\')) => simple(same),
        Some('a') => simple('\x07'),
        Some('b') => simple('\x08'),
        Some('f') => simple('\x0c'),
        Some('n') => simple('\n'),
        Some('r') => simple('\r'),
        Some('t') => simple('\t'),
        Some('v') => simple('\x0b'),
        Some(letter @ ('0'..='7' | 'x')) => {
            let (value, length) = if letter == 'x' { digits(1, 16, usize::MAX) } else { digits(0, 8, 3) };
            (value.map(Escape::Unit), length)
        }
        Some(letter @ ('u' | 'U')) => {
            let wanted = if letter == 'u' { 4 } else { 8 };
            let (value, length) = digits(1, 16, wanted);
            (value.filter(|_| length == wanted + 1).and_then(char::from_u32).map(Escape::Character), length)
        }
        other => (None, other.map_or(0, char::len_utf8)),
    }
}
