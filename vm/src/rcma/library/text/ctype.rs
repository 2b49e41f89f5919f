//! `<ctype.h>` and `<wctype.h>`. A test of a byte that holds returns glibc's bit for its class, which programs do print.

use super::multibyte::{WEOF, encodable};
use super::numerals::is_space;
use crate::rcma::library::call::{Call, Function, int};
use crate::rcma::library::stop::Stop;

pub(crate) const FUNCTIONS: &[Function] = &[
    Function::new("isblank", 1, |call| test(call, 0x1, |byte| matches!(byte, b' ' | b'\t'))),
    Function::new("iscntrl", 1, |call| test(call, 0x2, u8::is_ascii_control)),
    Function::new("ispunct", 1, |call| test(call, 0x4, u8::is_ascii_punctuation)),
    Function::new("isalnum", 1, |call| test(call, 0x8, u8::is_ascii_alphanumeric)),
    Function::new("isupper", 1, |call| test(call, 0x100, u8::is_ascii_uppercase)),
    Function::new("islower", 1, |call| test(call, 0x200, u8::is_ascii_lowercase)),
    Function::new("isalpha", 1, |call| test(call, 0x400, u8::is_ascii_alphabetic)),
    Function::new("isdigit", 1, |call| test(call, 0x800, u8::is_ascii_digit)),
    Function::new("isxdigit", 1, |call| test(call, 0x1000, u8::is_ascii_hexdigit)),
    Function::new("isspace", 1, |call| test(call, 0x2000, |&byte| is_space(byte))),
    Function::new("isprint", 1, |call| test(call, 0x4000, |byte| matches!(byte, b' '..=b'~'))),
    Function::new("isgraph", 1, |call| test(call, 0x8000, u8::is_ascii_graphic)),
    Function::new("isascii", 1, |call| test(call, 1, u8::is_ascii)),
    Function::new("tolower", 1, |call| map(call, u8::to_ascii_lowercase)),
    Function::new("toupper", 1, |call| map(call, u8::to_ascii_uppercase)),
    Function::new("toascii", 1, |call| Ok(call.arguments[0] & 0x7f)),
];

type Class = (&'static str, fn(char) -> bool);

/// In the order of the numbers that `wctype` gives, from 1.
const CLASSES: [Class; 12] = [
    ("alnum", char::is_alphanumeric),
    ("alpha", |wide| wide.is_alphanumeric() && !wide.is_ascii_digit()),
    ("blank", |wide| is_wide_space(wide) && !matches!(wide, '\n'..='\r' | '\u{2028}' | '\u{2029}')),
    ("cntrl", char::is_control),
    ("digit", |wide| wide.is_ascii_digit()),
    ("graph", |wide| !wide.is_control() && !is_wide_space(wide)),
    ("lower", char::is_lowercase),
    ("print", |wide| !wide.is_control()),
    ("punct", |wide| !wide.is_control() && !is_wide_space(wide) && !wide.is_alphanumeric()),
    ("space", is_wide_space),
    ("upper", char::is_uppercase),
    ("xdigit", |wide| wide.is_ascii_hexdigit()),
];

macro_rules! classes {
    ($($name:literal $number:literal)*) => {
        &[$(Function::new(concat!("isw", $name), 1, |call| is_in(call, $number))),*]
    };
}

pub(crate) const WIDE_CLASSES: &[Function] = classes!(
    "alnum" 1 "alpha" 2 "blank" 3 "cntrl" 4 "digit" 5 "graph" 6 "lower" 7 "print" 8 "punct" 9 "space" 10 "upper" 11 "xdigit" 12
);

pub(crate) const WIDE: &[Function] = &[
    Function::new("iswctype", 2, |call| is_in(call, call.arguments[1])),
    Function::new("wctype", 1, |call| numbered(call, CLASSES.map(|(name, _)| name))),
    Function::new("towlower", 1, |call| map_wide(call, 1)),
    Function::new("towupper", 1, |call| map_wide(call, 2)),
    Function::new("towctrans", 2, |call| map_wide(call, call.arguments[1])),
    Function::new("wctrans", 1, |call| numbered(call, ["tolower", "toupper"])),
];

/// A space at which no line may break is none.
fn is_wide_space(wide: char) -> bool {
    wide.is_whitespace() && !matches!(wide, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

fn numbered<const N: usize>(call: &Call<'_, '_>, names: [&str; N]) -> Result<u64, Stop> {
    let wanted = call.text(0)?;
    Ok((1..).zip(names).find(|(_, name)| name.as_bytes() == wanted).map_or(0, |(number, _)| number))
}

fn is_in(call: &Call<'_, '_>, class: u64) -> Result<u64, Stop> {
    let found = encodable(call.process, call.arguments[0] as u32).ok().zip(CLASSES.get(class.wrapping_sub(1) as usize));
    Ok(found.is_some_and(|(wide, (_, holds))| holds(wide)).into())
}

/// A letter whose other case is several letters stays as it is.
fn map_wide(call: &Call<'_, '_>, mapping: u64) -> Result<u64, Stop> {
    let mapped: Vec<char> = match (encodable(call.process, call.arguments[0] as u32), mapping) {
        (Ok(wide), 1) => wide.to_lowercase().collect(),
        (Ok(wide), 2) => wide.to_uppercase().collect(),
        _ => Vec::new(),
    };
    Ok(if let [only] = mapped[..] { only.into() } else { call.arguments[0] & WEOF })
}

fn test(call: &Call<'_, '_>, bit: u64, holds: fn(&u8) -> bool) -> Result<u64, Stop> {
    Ok(u8::try_from(call.arguments[0] as i32).ok().filter(holds).map_or(0, |_| bit))
}

/// A negative `char` other than `EOF` counts as the `unsigned char` with its bits.
fn map(call: &Call<'_, '_>, change: fn(&u8) -> u8) -> Result<u64, Stop> {
    Ok(match call.arguments[0] as i32 {
        character @ (-128..=-2 | 0..=255) => change(&(character as u8)).into(),
        other => int(other),
    })
}
