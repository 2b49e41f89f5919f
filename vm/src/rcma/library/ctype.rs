//! `<ctype.h>` in the "C" locale. A test that holds returns glibc's bit for its class, which programs do print.

use super::call::{Call, Function, Stop, int};
use super::numerals::is_space;

pub(super) const FUNCTIONS: &[Function] = &[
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
];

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
