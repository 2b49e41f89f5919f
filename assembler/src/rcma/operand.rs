//! The kinds of operand that the R-CMa has, and how each is read.

use std::fmt;

use ag_core::Symbol;
use ag_vm::rcma::{Operand, Register};

use super::line::{Address, Constant, is_reserved};
use crate::machine::OperandKind;
use crate::name::Name;

/// What may stand in one operand position.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Register,
    Operand,
    Constant,
    Address,
    Name,
    Size,
    Bytes,
}

/// An operand that fits its [`Kind`].
#[derive(Clone, Copy, Debug)]
pub enum Word {
    Register(Register),
    Operand(Operand),
    Constant(Constant),
    Address(Address),
    Name(Name),
    Size(u32),
    Bytes(Symbol),
}

impl OperandKind for Kind {
    type Operand = Word;

    fn read(self, word: &str) -> Option<Word> {
        match self {
            Self::Register => register(word).map(Word::Register),
            Self::Operand => operand(word).map(Word::Operand),
            Self::Constant => constant(word).map(Word::Constant),
            Self::Address => address(word).map(Word::Address),
            Self::Name => Name::parse(word).map(Word::Name),
            Self::Size => integer(word)?.try_into().ok().map(Word::Size),
            Self::Bytes => bytes(word).map(Word::Bytes),
        }
    }

    /// Of the lines that define a name, only `.data` has another operand.
    fn stand_in(self) -> Option<Word> {
        matches!(self, Self::Size).then_some(Word::Size(0))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Register => write!(f, "a register from R-{0} to R{0}", Register::LIMIT),
            Self::Operand => write!(f, "{} or a 64-bit number", Self::Register),
            Self::Constant => write!(f, "a 64-bit number or a name"),
            Self::Address => write!(f, "an address such as [R1], [FP+8] or [table+R2*4]"),
            Self::Name => write!(f, "a name"),
            Self::Size => write!(f, "a number from 0 to {}", u32::MAX),
            Self::Bytes => write!(f, r#"a quoted string, with no escapes but \0 \t \n \r \" \\ \xHH"#),
        }
    }
}

fn register(word: &str) -> Option<Register> {
    if word == "FP" {
        return Some(Register::FRAME);
    }
    let number = word.strip_prefix('R').filter(|digits| !digits.starts_with('+'))?.parse().ok()?;
    (-Register::LIMIT..=Register::LIMIT).contains(&number).then(|| Register::new(number))
}

fn name(word: &str) -> Option<Name> {
    if is_reserved(word) { None } else { Name::parse(word) }
}

/// Whether the word is negative, and the rest of it.
fn signed(word: &str) -> (bool, &str) {
    (word.starts_with('-'), word.strip_prefix(['-', '+']).unwrap_or(word))
}

/// Decimal, or hexadecimal after `0x`.
fn integer(word: &str) -> Option<i128> {
    let (negative, digits) = signed(word);
    let (digits, radix) = digits.strip_prefix("0x").map_or((digits, 10), |digits| (digits, 16));
    let magnitude = i128::from(u64::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?);
    Some(if negative { -magnitude } else { magnitude })
}

/// An integer that fits 64 bits, with or without a sign.
fn bits(word: &str) -> Option<i64> {
    integer(word).filter(|&value| value >= i64::MIN.into()).map(|value| value as i64)
}

fn float(word: &str) -> Option<f64> {
    const QUIET: i128 = 1 << 51;
    let nan = |fraction: i128| {
        (1..2 * QUIET).contains(&fraction).then(|| f64::from_bits(f64::INFINITY.to_bits() | fraction as u64))
    };
    let (negative, rest) = signed(word);
    let magnitude = match rest {
        "inf" => f64::INFINITY,
        "nan" => nan(QUIET)?,
        _ if rest.starts_with(|c: char| c.is_ascii_digit()) && rest.contains(['.', 'e', 'E']) => {
            rest.parse().ok().filter(|value: &f64| value.is_finite())?
        }
        _ => nan(integer(rest.strip_prefix("nan(")?.strip_suffix(')')?)?)?,
    };
    Some(if negative { -magnitude } else { magnitude })
}

fn operand(word: &str) -> Option<Operand> {
    (register(word).map(Operand::Register))
        .or_else(|| bits(word).map(Operand::Integer))
        .or_else(|| float(word).map(Operand::Float))
}

fn constant(word: &str) -> Option<Constant> {
    bits(word).map(Constant::Integer).or_else(|| float(word).map(Constant::Float)).or_else(|| {
        let (symbol, offset) = word.split_at(word.find(['+', '-']).unwrap_or(word.len()));
        let offset = if offset.is_empty() { 0 } else { integer(offset)?.try_into().ok()? };
        Some(Constant::Address(name(symbol)?, offset))
    })
}

/// `[symbol + index*scale + offset]` or `[base + index*scale + offset]`, with any part left out.
fn address(word: &str) -> Option<Address> {
    let sum = word.strip_prefix('[')?.strip_suffix(']')?;
    // Only the offset can be subtracted, and the minus in `R-1` is none.
    let minus = sum.rfind('-').filter(|&at| !matches!(sum[..at].rsplit('+').next().map(str::trim), Some("R" | "")));
    let (sum, mut offset) = match minus {
        Some(at) => (&sum[..at], Some(-integer(sum[at + 1..].trim())?)),
        None => (sum, None),
    };
    let mut address = Address { symbol: None, base: None, index: None, offset: 0 };
    for (position, term) in sum.split('+').map(str::trim).enumerate() {
        let (factor, scale) = term.split_once('*').map_or((term, None), |(index, scale)| (index.trim(), Some(scale)));
        match (register(factor), integer(term)) {
            (Some(base), _) if position == 0 && scale.is_none() => address.base = Some(base),
            (Some(index), _) if address.index.is_none() => {
                address.index = Some((index, scale.map_or(Some(1), |scale| integer(scale.trim())?.try_into().ok())?));
            }
            (_, Some(number)) if offset.is_none() => offset = Some(number),
            _ if position == 0 => address.symbol = Some(name(term)?),
            _ => return None,
        }
    }
    Some(Address { offset: offset.unwrap_or(0).try_into().ok()?, ..address })
}

/// Text outside ASCII stands for its UTF-8.
fn bytes(word: &str) -> Option<Symbol> {
    let mut source = word.strip_prefix('"')?.strip_suffix('"')?.bytes();
    let mut bytes = String::new();
    while let Some(byte) = source.next() {
        bytes.push(char::from(match byte {
            b'"' => return None,
            b'\\' => escape(&mut source)?,
            _ => byte,
        }));
    }
    Some(Symbol::new(&bytes))
}

fn escape(source: &mut impl Iterator<Item = u8>) -> Option<u8> {
    let digit = |byte: u8| char::from(byte).to_digit(16).map(|digit| digit as u8);
    Some(match source.next()? {
        b'0' => 0,
        b't' => b'\t',
        b'n' => b'\n',
        b'r' => b'\r',
        b'x' => digit(source.next()?)? << 4 | digit(source.next()?)?,
        byte @ (b'"' | b'\\') => byte,
        _ => return None,
    })
}
