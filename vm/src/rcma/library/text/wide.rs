//! The strings and the streams of `<wchar.h>`.

use super::multibyte::{WEOF, decode, encodable, wide_characters};
use super::numerals::{self, Parsed, Precision};
use crate::outcome::Cause;
use crate::rcma::library::call::{Call, Function, Process, int};
use crate::rcma::library::files::stdio::stream;
use crate::rcma::library::heap::allocate;
use crate::rcma::library::state::streams::{STDIN, STDOUT};
use crate::rcma::library::stop::{EILSEQ, EINVAL, ERANGE, Stop};

const UNLIMITED: u64 = u64::MAX;

pub(crate) const FUNCTIONS: &[Function] = &[
    Function::new("wcslen", 1, |call| Ok(string(call, 0, UNLIMITED)?.len() as u64)),
    Function::new("wcsnlen", 2, |call| Ok(string(call, 0, call.arguments[1])?.len() as u64)),
    Function::new("wcscpy", 2, |call| place(call, 0, UNLIMITED)),
    Function::new("wcscat", 2, |call| place(call, string(call, 0, UNLIMITED)?.len(), UNLIMITED)),
    Function::new("wcsncat", 3, |call| place(call, string(call, 0, UNLIMITED)?.len(), call.arguments[2])),
    Function::new("wcsncpy", 3, |call| {
        let text = string(call, 1, call.arguments[2])?;
        fill(call, text.into_iter().chain(std::iter::repeat(0)))
    }),
    Function::new("wcsxfrm", 3, |call| {
        let length = string(call, 1, UNLIMITED)?.len() as u64;
        if length < call.arguments[2] { place(call, 0, UNLIMITED).map(|_| length) } else { Ok(length) }
    }),
    Function::new("wcsdup", 1, |call| {
        let size = 4 * (string(call, 0, UNLIMITED)?.len() as u64 + 1);
        let block = allocate(call.process, 0, size)?;
        Ok(call.process.memory.copy(block, call.arguments[0], size).map(|()| block)?)
    })
    .or_null(),
    Function::new("wcscmp", 2, |call| compare(call, UNLIMITED)),
    Function::new("wcscoll", 2, |call| compare(call, UNLIMITED)),
    Function::new("wcsncmp", 3, |call| compare(call, call.arguments[2])),
    Function::new("wcschr", 2, |call| {
        let (at, found) = seek(call, call.arguments[0], |wide| wide == call.int(1))?;
        Ok(if found == call.int(1) { at } else { 0 })
    }),
    Function::new("wcsrchr", 2, |call| {
        let text = [string(call, 0, UNLIMITED)?, vec![0]].concat();
        Ok(pointer(call, text.iter().rposition(|&wide| wide == call.int(1))))
    }),
    Function::new("wcsstr", 2, |call| {
        let (text, wanted) = (string(call, 0, UNLIMITED)?, string(call, 1, UNLIMITED)?);
        Ok(pointer(call, (0..=text.len()).find(|&at| text[at..].starts_with(&wanted))))
    }),
    Function::new("wcsspn", 2, |call| Ok((span(call, call.arguments[0], true)?.0 - call.arguments[0]) / 4)),
    Function::new("wcscspn", 2, |call| Ok((span(call, call.arguments[0], false)?.0 - call.arguments[0]) / 4)),
    Function::new("wcspbrk", 2, |call| {
        Ok(span(call, call.arguments[0], false).map(|(at, found)| if found == 0 { 0 } else { at })?)
    }),
    Function::new("wcstok", 3, wcstok),
    Function::new("wmemcpy", 3, wmemmove),
    Function::new("wmemmove", 3, wmemmove),
    Function::new("wmemset", 3, |call| fill(call, std::iter::repeat(call.int(1)))),
    Function::new("wmemchr", 3, |call| Ok(pointer(call, array(call, 0)?.position(|wide| wide == call.int(1))))),
    Function::new("wmemcmp", 3, |call| Ok(int(array(call, 0)?.cmp(array(call, 1)?) as i32))),
    Function::new("wcstol", 3, |call| integer(call, true)),
    Function::new("wcstoll", 3, |call| integer(call, true)),
    Function::new("wcstoimax", 3, |call| integer(call, true)),
    Function::new("wcstoul", 3, |call| integer(call, false)),
    Function::new("wcstoull", 3, |call| integer(call, false)),
    Function::new("wcstoumax", 3, |call| integer(call, false)),
    Function::new("wcstof", 2, |call| convert(call, |text| numerals::float(text, Precision::Single)).map(f64::to_bits)),
    Function::new("wcstod", 2, |call| convert(call, |text| numerals::float(text, Precision::Double)).map(f64::to_bits)),
    Function::new("wcstold", 2, |call| {
        convert(call, |text| numerals::float(text, Precision::Double)).map(f64::to_bits)
    }),
    Function::new("getwchar", 0, |call| get(call.process, STDIN)),
    Function::new("getwc", 1, |call| get(call.process, call.arguments[0])),
    Function::new("fgetwc", 1, |call| get(call.process, call.arguments[0])),
    Function::new("fgetws", 3, fgetws).or_null(),
    Function::new("ungetwc", 2, ungetwc),
    Function::new("putwchar", 1, |call| put(call, STDOUT)),
    Function::new("putwc", 2, |call| put(call, call.arguments[1])),
    Function::new("fputwc", 2, |call| put(call, call.arguments[1])),
    Function::new("fputws", 2, |call| {
        let text = string(call, 0, UNLIMITED)?;
        write_wide(call.process, call.arguments[1], text.into_iter().map(|wide| wide as u32)).map(|()| 1)
    }),
    Function::new("fwide", 2, |call| {
        orient(call.process, call.arguments[0], (call.arguments[1] as i32).signum()).map(int)
    }),
];

/// The first characters of an argument, without a terminator.
fn string(call: &Call<'_, '_>, position: usize, limit: u64) -> Result<Vec<i32>, Cause> {
    wide_characters(&call.process.memory, call.arguments[position])
        .take(limit as usize)
        .map(|wide| Ok(wide? as i32))
        .collect()
}

/// The characters of an argument, of which the third gives the number.
fn array(call: &Call<'_, '_>, position: usize) -> Result<impl Iterator<Item = i32>, Cause> {
    let bytes = call.process.memory.bytes(call.arguments[position], call.arguments[2].saturating_mul(4))?;
    Ok(bytes.as_chunks().0.iter().map(|&wide| i32::from_le_bytes(wide)))
}

fn pointer(call: &Call<'_, '_>, index: Option<usize>) -> u64 {
    index.map_or(0, |index| call.arguments[0] + 4 * index as u64)
}

/// Copies the second argument to an index of the first.
fn place(call: &mut Call<'_, '_>, index: usize, limit: u64) -> Result<u64, Stop> {
    let bytes: Vec<u8> = string(call, 1, limit)?.into_iter().chain([0]).flat_map(i32::to_le_bytes).collect();
    Ok(call.process.memory.write(pointer(call, Some(index)), &bytes).map(|()| call.arguments[0])?)
}

fn fill(call: &mut Call<'_, '_>, characters: impl Iterator<Item = i32>) -> Result<u64, Stop> {
    let [target, _, count] = call.named();
    let (slots, _) = call.process.memory.bytes_mut(target, count.saturating_mul(4))?.as_chunks_mut();
    slots.iter_mut().zip(characters).for_each(|(slot, wide)| *slot = wide.to_le_bytes());
    Ok(target)
}

fn wmemmove(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [to, from, count] = call.named();
    Ok(call.process.memory.copy(to, from, count.saturating_mul(4)).map(|()| to)?)
}

fn compare(call: &Call<'_, '_>, limit: u64) -> Result<u64, Stop> {
    let ([left, right], memory) = (call.named(), &call.process.memory);
    for offset in (0..limit).map(|index| 4 * index) {
        let (left, right) = (memory.int(left + offset)?, memory.int(right + offset)?);
        if left != right || left == 0 {
            return Ok(int(left.cmp(&right) as i32));
        }
    }
    Ok(0)
}

/// The address and value of the first character that is `wanted` or the terminator.
fn seek(call: &Call<'_, '_>, mut at: u64, wanted: impl Fn(i32) -> bool) -> Result<(u64, i32), Cause> {
    loop {
        match call.process.memory.int(at)? {
            wide if wide == 0 || wanted(wide) => return Ok((at, wide)),
            _ => at += 4,
        }
    }
}

/// Passes the characters that are `inside` the second argument, or those outside it.
fn span(call: &Call<'_, '_>, start: u64, inside: bool) -> Result<(u64, i32), Cause> {
    let set = string(call, 1, UNLIMITED)?;
    seek(call, start, |wide| set.contains(&wide) != inside)
}

fn wcstok(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [string, _, saved] = call.named();
    let start @ 1.. = (if string == 0 { call.process.memory.word(saved)? } else { string }) else { return Ok(0) };
    let (token, _) = span(call, start, true)?;
    let (end, separator) = span(call, token, false)?;
    call.process.memory.set_int(end, 0)?;
    call.process.memory.set_word(saved, if separator == 0 { 0 } else { end + 4 })?;
    Ok(if token == end { 0 } else { token })
}

fn integer(call: &mut Call<'_, '_>, signed: bool) -> Result<u64, Stop> {
    match call.arguments[2] as u32 {
        1 | 37.. => call.process.report(EINVAL).map(|()| 0),
        base => convert(call, |text| numerals::integer(text, base, signed)),
    }
}

/// A numeral ends at the first blank after it, or at a character outside ASCII.
fn convert<T>(call: &mut Call<'_, '_>, parse: impl Fn(&[u8]) -> Parsed<T>) -> Result<T, Stop> {
    let ([start, end], mut text) = (call.named(), Vec::new());
    for wide in wide_characters(&call.process.memory, start) {
        let Ok(byte @ ..128) = u8::try_from(wide?) else { break };
        if numerals::is_space(byte) && text.last().is_some_and(|&last| !numerals::is_space(last)) {
            break;
        }
        text.push(byte);
    }
    let Parsed { value, length, out_of_range } = parse(&text);
    if end != 0 {
        call.process.memory.set_word(end, pointer(call, Some(length)))?;
    }
    if out_of_range { call.process.report(ERANGE).map(|()| value) } else { Ok(value) }
}

/// Gives a stream an orientation unless it has one. It takes bytes and wide characters all the same.
pub(super) fn orient(process: &mut Process<'_>, file: u64, wanted: i32) -> Result<i32, Stop> {
    let orientation = &mut stream(process, file)?.stream.orientation;
    *orientation = if *orientation == 0 { wanted } else { *orientation };
    Ok(*orientation)
}

/// As in glibc, what the locale cannot encode becomes `?`.
pub(super) fn write_wide(process: &mut Process<'_>, file: u64, text: impl Iterator<Item = u32>) -> Result<(), Stop> {
    let text: String = text.map(|wide| encodable(process, wide).unwrap_or('?')).collect();
    orient(process, file, 1)?;
    stream(process, file)?.write(text.as_bytes())
}

fn put(call: &mut Call<'_, '_>, file: u64) -> Result<u64, Stop> {
    write_wide(call.process, file, [call.arguments[0] as u32].into_iter())
        .map(|()| call.arguments[0] & WEOF)
        .or_else(|stop| fail(call.process, stop))
}

fn fail(process: &mut Process<'_>, stop: Stop) -> Result<u64, Stop> {
    process.report(stop).map(|()| WEOF)
}

fn get(process: &mut Process<'_>, file: u64) -> Result<u64, Stop> {
    let read = |process: &mut Process<'_>| {
        let mut bytes = Vec::new();
        orient(process, file, 1)?;
        while let Some(byte) = stream(process, file)?.read_byte()? {
            bytes.push(byte);
            if let Some(character) = decode(process, &bytes)? {
                return Ok(character.into());
            }
        }
        if bytes.is_empty() { Ok(WEOF) } else { Err(EILSEQ) }
    };
    read(process).or_else(|stop| fail(process, stop))
}

fn fgetws(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let ([line, _, file], mut end) = (call.named(), call.arguments[0]);
    for _ in 1..call.int(1) {
        let wide @ ..WEOF = get(call.process, file)? else { break };
        call.process.memory.set_int(end, wide as i32)?;
        end += 4;
        if wide == b'\n'.into() {
            break;
        }
    }
    if end == line && call.int(1) != 1 { Ok(0) } else { Ok(call.process.memory.set_int(end, 0).map(|()| line)?) }
}

fn ungetwc(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let Ok(character) = encodable(call.process, call.arguments[0] as u32) else { return Ok(WEOF) };
    let mut stream = stream(call.process, call.arguments[1])?;
    let is_back =
        character.to_string().bytes().rev().try_fold(true, |all, byte| stream.unread(byte).map(|one| all && one))?;
    Ok(if is_back { character.into() } else { WEOF })
}
