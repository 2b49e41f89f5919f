//! Between bytes and wide characters: ASCII in the "C" locale, and UTF-8 in the others.

use crate::outcome::Cause;
use crate::rcma::library::call::{Call, Function, Process, int};
use crate::rcma::library::stop::{EILSEQ, Stop};
use crate::rcma::memory::Memory;

pub(crate) const WEOF: u64 = u32::MAX as u64;
/// What the restartable functions return for a character that breaks off, and for the second half of a surrogate pair.
const INCOMPLETE: u64 = -2_i64 as u64;
const CONTINUED: u64 = -3_i64 as u64;

pub(crate) const FUNCTIONS: &[Function] =
    &[
        Function::new("__multibyte_maximum", 0, |call| Ok(if call.process.state.is_utf8 { 6 } else { 1 })),
        Function::new("mblen", 2, |call| whole(call.process, 0, call.arguments[0], call.arguments[1])),
        Function::new("mbtowc", 3, |call| whole(call.process, call.arguments[0], call.arguments[1], call.arguments[2])),
        Function::new("wctomb", 2, |call| {
            if call.arguments[0] == 0 { Ok(0) } else { to_bytes(call, call.arguments[1] as u32) }
        }),
        Function::new("mbrlen", 3, |call| {
            let [bytes, limit, state] = call.named();
            restartable(call.process, [0, bytes, limit, state], 4)
        }),
        Function::new("mbrtowc", 4, |call| from_bytes(call, 4)),
        Function::new("mbrtoc32", 4, |call| from_bytes(call, 4)),
        Function::new("mbrtoc16", 4, |call| from_bytes(call, 2)),
        Function::new("wcrtomb", 3, |call| to_bytes(call, call.arguments[1] as u32)),
        Function::new("c32rtomb", 3, |call| to_bytes(call, call.arguments[1] as u32)),
        Function::new("c16rtomb", 3, c16rtomb),
        Function::new("mbsinit", 1, |call| {
            Ok((call.arguments[0] == 0 || call.process.memory.word(call.arguments[0])? == 0).into())
        }),
        Function::new("btowc", 1, |call| Ok(if (0..128).contains(&call.int(0)) { call.arguments[0] } else { WEOF })),
        Function::new("wctob", 1, |call| Ok(int(if (0..128).contains(&call.int(0)) { call.int(0) } else { -1 }))),
        Function::new("mbstowcs", 3, |call| widen(call, &mut { call.arguments[1] })),
        Function::new("wcstombs", 3, |call| narrow(call, &mut { call.arguments[1] })),
        Function::new("mbsrtowcs", 4, |call| resumable(call, widen)),
        Function::new("wcsrtombs", 4, |call| resumable(call, narrow)),
    ];

/// The character that these bytes are. `None` if they are only its start.
pub(crate) fn decode(process: &Process<'_>, bytes: &[u8]) -> Result<Option<char>, Stop> {
    match str::from_utf8(bytes) {
        _ if !process.state.is_utf8 && !bytes.is_ascii() => Err(EILSEQ),
        Ok(text) => Ok(text.chars().next()),
        Err(error) => error.error_len().map_or(Ok(None), |_| Err(EILSEQ)),
    }
}

pub(crate) fn encodable(process: &Process<'_>, wide: u32) -> Result<char, Stop> {
    char::from_u32(wide).filter(|character| process.state.is_utf8 || character.is_ascii()).ok_or(EILSEQ)
}

/// The characters of a wide string before its terminator, each read when it is asked for.
pub(crate) fn wide_characters(memory: &Memory, string: u64) -> impl Iterator<Item = Result<u32, Cause>> {
    (0..)
        .map(move |index| memory.read(string.wrapping_add(4 * index)).map(u32::from_le_bytes))
        .take_while(|it| *it != Ok(0))
}

/// A wide format as UTF-8, whatever the locale.
pub(crate) fn narrowed(memory: &Memory, string: u64) -> Result<String, Cause> {
    wide_characters(memory, string)
        .map(|wide| Ok(char::from_u32(wide?).unwrap_or(char::REPLACEMENT_CHARACTER)))
        .collect()
}

/// Stores as much of some UTF-8 as fits an array of `size` wide characters. Returns how many it has, if all fit.
pub(crate) fn store_wide(memory: &mut Memory, target: u64, size: u64, text: &[u8]) -> Result<Option<u64>, Cause> {
    let Some(room) = size.checked_sub(1) else { return Ok(None) };
    let characters: Vec<u32> = String::from_utf8_lossy(text).chars().map(u32::from).collect();
    let stored = characters.iter().take(room as usize).chain([&0]).flat_map(|wide| wide.to_le_bytes());
    memory.write(target, &stored.collect::<Vec<_>>())?;
    Ok(Some(characters.len() as u64).filter(|&length| length <= room))
}

/// Goes on with the character that `pending` starts, through `limit` bytes at most. Returns it and how many it took.
fn take(process: &Process<'_>, pending: &mut Vec<u8>, bytes: u64, limit: u64) -> Result<Option<(char, u64)>, Stop> {
    for count in 1..=limit {
        pending.extend(process.memory.read::<1>(bytes.wrapping_add(count - 1))?);
        if let Some(character) = decode(process, pending)? {
            return Ok(Some((character, count)));
        }
    }
    Ok(None)
}

fn store(process: &mut Process<'_>, target: u64, wide: u32, size: usize) -> Result<(), Cause> {
    if target == 0 { Ok(()) } else { process.memory.write(target, &wide.to_le_bytes()[..size]) }
}

fn whole(process: &mut Process<'_>, target: u64, bytes: u64, limit: u64) -> Result<u64, Stop> {
    if bytes == 0 {
        return Ok(0);
    }
    let (character, count) = take(process, &mut Vec::new(), bytes, limit)?.ok_or(EILSEQ)?;
    store(process, target, character.into(), 4)?;
    Ok(if character == '\0' { 0 } else { count })
}

/// An `mbstate_t` has up to three bytes of a character, none of them zero, and then half of a surrogate pair.
fn state_at(process: &mut Process<'_>, given: u64) -> Result<u64, Cause> {
    if given == 0 { process.object("mbstate", 8) } else { Ok(given) }
}

fn from_bytes(call: &mut Call<'_, '_>, size: usize) -> Result<u64, Stop> {
    let arguments = call.named();
    restartable(call.process, arguments, size)
}

fn restartable(process: &mut Process<'_>, [target, bytes, limit, state]: [u64; 4], size: usize) -> Result<u64, Stop> {
    let state = state_at(process, state)?;
    let before = process.memory.word(state)?;
    process.memory.set_word(state, 0)?;
    if bytes == 0 {
        return Ok(0);
    } else if let half @ 1.. = (before >> 32) as u32 {
        return Ok(store(process, target, half, size).map(|()| CONTINUED)?);
    }
    let mut pending: Vec<u8> = before.to_le_bytes().into_iter().take(3).take_while(|&byte| byte != 0).collect();
    let Some((character, count)) = take(process, &mut pending, bytes, limit)? else {
        return Ok(process.memory.write(state, &pending).map(|()| INCOMPLETE)?);
    };
    let mut halves = [0; 2];
    let first = if size == 2 { character.encode_utf16(&mut halves)[0].into() } else { character.into() };
    process.memory.set_word(state, u64::from(halves[1]) << 32)?;
    store(process, target, first, size)?;
    Ok(if character == '\0' { 0 } else { count })
}

fn to_bytes(call: &mut Call<'_, '_>, wide: u32) -> Result<u64, Stop> {
    if call.arguments[0] == 0 {
        return Ok(1);
    }
    let text = encodable(call.process, wide)?.to_string();
    Ok(call.process.memory.write(call.arguments[0], text.as_bytes()).map(|()| text.len() as u64)?)
}

fn c16rtomb(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let (half, state) = (call.arguments[1] as u16, state_at(call.process, call.arguments[2])?);
    let first = (call.process.memory.word(state)? >> 32) as u16;
    let waits = first == 0 && (0xd800..0xdc00).contains(&half);
    call.process.memory.set_word(state, if waits { u64::from(half) << 32 } else { 0 })?;
    match char::decode_utf16([first, half].into_iter().skip((first == 0).into())).next() {
        _ if waits => Ok(0),
        Some(Ok(character)) => to_bytes(call, character.into()),
        _ => Err(EILSEQ),
    }
}

/// Converts from `source`, and leaves that at what has not been converted: null after the terminator.
type Conversion = fn(&mut Call<'_, '_>, &mut u64) -> Result<u64, Stop>;

fn resumable(call: &mut Call<'_, '_>, convert: Conversion) -> Result<u64, Stop> {
    let mut source = call.process.memory.word(call.arguments[1])?;
    let converted = convert(call, &mut source);
    if call.arguments[0] != 0 {
        call.process.memory.set_word(call.arguments[1], source)?;
    }
    converted
}

fn widen(call: &mut Call<'_, '_>, source: &mut u64) -> Result<u64, Stop> {
    let ([target, _, room], mut length) = (call.named(), 0);
    while target == 0 || length < room {
        let count = whole(call.process, if target == 0 { 0 } else { target.wrapping_add(4 * length) }, *source, 4)?;
        if count == 0 {
            *source = 0;
            break;
        }
        (*source, length) = (*source + count, length + 1);
    }
    Ok(length)
}

fn narrow(call: &mut Call<'_, '_>, source: &mut u64) -> Result<u64, Stop> {
    let ([target, _, room], mut length) = (call.named(), 0);
    loop {
        let text = encodable(call.process, call.process.memory.int(*source)? as u32)?.to_string();
        if target != 0 && length + text.len() as u64 > room {
            return Ok(length);
        } else if target != 0 {
            call.process.memory.write(target.wrapping_add(length), text.as_bytes())?;
        }
        if text == "\0" {
            *source = 0;
            return Ok(length);
        }
        (*source, length) = (*source + 4, length + text.len() as u64);
    }
}
