//! The types and values of numbers, characters and strings.

use ag_assembler::rcma::Constant;
use ag_core::{Diagnostic, Diagnostics, Heap, Monoid, Span};

use super::checked::{Checked, refuse};
use super::folding::wrap;
use super::types::{Integer, Kind, Type};
use crate::c::rules::Strictness;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Literal<'a> {
    pub(crate) ty: Type<'a>,
    pub(crate) value: Constant,
}

/// A string literal, or several side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Text<'a> {
    /// Without the terminator.
    pub(crate) bytes: &'a [u8],
    unit: Integer,
}

impl<'a> Text<'a> {
    pub(super) fn plain(text: &'a str, arena: &'a Heap) -> &'a Self {
        arena.alloc(Self { bytes: text.as_bytes(), unit: Integer::Char })
    }

    /// With the terminator.
    pub(crate) fn size(&self) -> u64 {
        self.bytes.len() as u64 + u64::from(self.unit.shape().bits() / 8)
    }

    pub(crate) fn length(&self) -> u64 {
        self.size() / u64::from(self.unit.shape().bits() / 8)
    }

    pub(crate) fn ty(&self, arena: &'a Heap) -> Type<'a> {
        Type::of(self.unit).array(Some(self.length()), arena)
    }

    /// Whether it can initialise an object of this type as an array.
    pub(crate) fn fills(&self, ty: Type) -> bool {
        match (ty.kind, self.unit) {
            (Kind::Array(array), Integer::Char) => {
                matches!(array.element.kind, Kind::Integer(Integer::Char | Integer::SignedChar | Integer::UnsignedChar))
            }
            (Kind::Array(array), unit) => array.element.integer() == Some(unit),
            _ => false,
        }
    }
}

/// What a literal is, and the warnings about it.
pub(crate) type Read<T> = (Checked<T>, Diagnostics);

/// Errors among the `lapses` take the place of the value.
fn read<T>(read: impl FnOnce(&mut Diagnostics) -> Checked<T>) -> Read<T> {
    let mut lapses = Diagnostics::new();
    let value = read(&mut lapses);
    if lapses.has_errors() { (Err(lapses), Diagnostics::new()) } else { (value, lapses) }
}

pub(crate) fn number<'a>(text: &str, span: Span, strictness: Strictness) -> Read<Literal<'a>> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        [b'0', ..] => (8, text),
        _ => (10, text),
    };
    let is_float = digits.contains(if radix == 16 { ['.', 'p', 'P'] } else { ['.', 'e', 'E'] });
    read(|lapses| {
        let mut too_large = |what| lapses.push(strictness.lapse(span, format!("`{text}` is too large for any {what}")));
        let literal = if is_float { float(text, radix) } else { integer(digits, radix, &mut too_large) };
        literal.map_or_else(|| refuse(span, format!("`{text}` is not a valid number")), Ok)
    })
}

/// The first type that can hold the value. Only a `u`, or a base other than ten, admits unsigned ones.
fn integer<'a>(text: &str, radix: u32, too_large: &mut dyn FnMut(&'static str)) -> Option<Literal<'a>> {
    use Integer::*;
    let digits = Some(text.trim_end_matches(['u', 'U', 'l', 'L'])).filter(|digits| !digits.is_empty())?;
    let suffix = &text[digits.len()..];
    let longs = suffix.strip_prefix(['u', 'U']).or(suffix.strip_suffix(['u', 'U'])).unwrap_or(suffix);
    let (value, is_cut) = digits.chars().try_fold((0_u64, false), |(value, is_cut), digit| {
        let wide = u128::from(value) * u128::from(radix) + u128::from(digit.to_digit(radix)?);
        Some((wide as u64, is_cut || wide > u64::MAX.into()))
    })?;
    let is_unsigned = matches!(longs, "" | "l" | "L" | "ll" | "LL").then_some(longs.len() < suffix.len())?;
    let fits = |integer: &Integer| {
        let shape = integer.shape();
        let admitted = if shape.is_signed() { !is_unsigned } else { is_unsigned || radix != 10 };
        admitted && value <= u64::MAX >> (64 - shape.bits() + u32::from(shape.is_signed()))
    };
    let fitting =
        [Int, Unsigned, Long, UnsignedLong, LongLong, UnsignedLongLong].into_iter().skip(2 * longs.len()).find(fits);
    if is_cut || fitting.is_none() {
        too_large(if is_cut { "integer type" } else { "signed integer type" });
    }
    // gcc has 128 bits for these. What is written as the least `long` has to stay negative.
    let integer = fitting.unwrap_or(if value == 1 << 63 { Long } else { UnsignedLong });
    Some(Literal { ty: Type::of(integer), value: Constant::Integer(value as i64) })
}

fn float<'a>(text: &str, radix: u32) -> Option<Literal<'a>> {
    let (digits, suffix) = text.split_at(text.len() - usize::from(text.ends_with(['f', 'F', 'l', 'L'])));
    let kind = match suffix {
        _ if radix == 2 || radix == 16 && !digits.contains(['p', 'P']) => return None,
        "" => Kind::Double,
        "f" | "F" => Kind::Float,
        _ => Kind::LongDouble,
    };
    let value = ag_vm::rcma::pure::float(digits, matches!(kind, Kind::Float))?;
    Some(Literal { ty: Type::new(kind), value: Constant::Float(value) })
}

/// The prefix of a character or a string, and what is between its quotes.
fn unquoted(text: &str) -> (&str, &str) {
    let (prefix, quoted) = text.split_at(text.find(['"', '\'']).unwrap_or(0));
    (prefix, &quoted[1..quoted.len() - 1])
}

fn unit(prefix: &str) -> Integer {
    match prefix {
        "u" => Integer::UnsignedShort,
        "U" => Integer::Unsigned,
        "L" => Integer::Int,
        _ => Integer::Char,
    }
}

pub(crate) fn character<'a>(text: &str, span: Span, strictness: Strictness) -> Read<Literal<'a>> {
    let ((prefix, inside), mut units) = (unquoted(text), Vec::new());
    let unit = unit(prefix);
    read(|lapses| {
        Reader { unit, span, strictness, lapses }.units(inside, |unit| units.push(unit))?;
        if units.len() > 1 {
            lapses.combine(strictness.advice(span, "this character constant has more than one character"));
        }
        let value = match units[..] {
            [] => return refuse(span, "a character constant cannot be empty"),
            [_, _, ..] if unit == Integer::Char => {
                i64::from(units.iter().fold(0, |packed, byte| packed << 8 | byte) as i32)
            }
            [.., last] => wrap(last.into(), unit.shape()),
        };
        Ok(Literal {
            ty: Type::of(if unit == Integer::Char { Integer::Int } else { unit }),
            value: Constant::Integer(value),
        })
    })
}

/// The pieces all take the prefix that any of them has.
pub(crate) fn string<'a, 'p>(
    pieces: impl Iterator<Item = &'p str> + Clone,
    span: Span,
    strictness: Strictness,
    arena: &'a Heap,
) -> Read<&'a Text<'a>> {
    let mut prefixes = pieces.clone().map(|piece| unquoted(piece).0).filter(|prefix| !prefix.is_empty());
    let (prefix, mut bytes) = (prefixes.next().unwrap_or_default(), Vec::new());
    let (unit, size) = (unit(prefix), unit(prefix).shape().bits() as usize / 8);
    read(|lapses| {
        if let Some(other) = prefixes.find(|&other| other != prefix) {
            return refuse(span, format!("a string with `{prefix}` cannot be joined to one with `{other}`"));
        }
        let mut reader = Reader { unit, span, strictness, lapses };
        for piece in pieces {
            reader.units(unquoted(piece).1, |unit| bytes.extend(&unit.to_le_bytes()[..size]))?;
        }
        Ok(arena.alloc(Text { bytes: arena.alloc_slice(bytes), unit }))
    })
}

struct Reader<'l> {
    unit: Integer,
    span: Span,
    strictness: Strictness,
    lapses: &'l mut Diagnostics,
}

impl Reader<'_> {
    /// Hands over the code units of a text, in UTF-8, UTF-16 or UTF-32 as their size has it.
    fn units(&mut self, mut rest: &str, mut take: impl FnMut(u32)) -> Checked<()> {
        let bits = self.unit.shape().bits();
        while let Some(mut character) = rest.chars().next() {
            rest = &rest[character.len_utf8()..];
            if character == '\\' {
                let (escape, length) = escape(rest);
                let spelled;
                (spelled, rest) = rest.split_at(length);
                let unknown = || format!("`\\{spelled}` is not an escape sequence");
                character = match escape {
                    Some(Escape::Character(named)) => named,
                    Some(Escape::Extension(meant)) if self.strictness.is_gnu => meant,
                    Some(Escape::Extension(meant) | Escape::Unknown(meant)) => {
                        self.lapses.push(self.strictness.lapse(self.span, unknown()));
                        meant
                    }
                    Some(Escape::Unit(unit)) => {
                        if unit >> bits != 0 {
                            self.lapses.push(
                                self.strictness
                                    .lapse(self.span, format!("the escape sequence `\\{spelled}` is out of range")),
                            );
                        }
                        take(unit as u32 & u32::MAX >> (32 - bits));
                        continue;
                    }
                    None => return Err(Diagnostic::error(self.span, unknown()).into()),
                };
            }
            match bits {
                8 => character.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| take(byte.into())),
                16 => character.encode_utf16(&mut [0; 2]).iter().for_each(|&half| take(half.into())),
                _ => take(character.into()),
            }
        }
        Ok(())
    }
}

enum Escape {
    Character(char),
    Extension(char),
    /// gcc takes the character as it is.
    Unknown(char),
    Unit(u64),
}

/// What follows a backslash, and how many bytes it takes.
fn escape(text: &str) -> (Option<Escape>, usize) {
    let digits = |from: usize, radix: u32, most: usize| {
        let count = text[from..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let value = (count > 0).then(|| u64::from_str_radix(&text[from..from + count], radix).unwrap_or(u64::MAX));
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
        Some('e' | 'E') => (Some(Escape::Extension('\x1b')), 1),
        Some(same @ ('(' | '[' | '{' | '%')) => (Some(Escape::Extension(same)), 1),
        Some(letter @ ('0'..='7' | 'x')) => {
            let (value, length) = if letter == 'x' { digits(1, 16, usize::MAX) } else { digits(0, 8, 3) };
            (value.map(Escape::Unit), length)
        }
        Some(letter @ ('u' | 'U')) => {
            let wanted = if letter == 'u' { 4 } else { 8 };
            let (value, length) = digits(1, 16, wanted);
            (
                value
                    .filter(|_| length == wanted + 1)
                    .and_then(|value| char::from_u32(value as u32))
                    .map(Escape::Character),
                length,
            )
        }
        other => (other.map(Escape::Unknown), other.map_or(0, char::len_utf8)),
    }
}
