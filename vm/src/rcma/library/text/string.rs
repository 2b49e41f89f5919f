//! `<string.h>`. A search or comparison reads no further than its answer, so stepping through a text stays linear.

use crate::outcome::Cause;
use crate::rcma::library::call::{Call, Function, int};
use crate::rcma::library::heap::allocate;
use crate::rcma::library::stop::Stop;
use crate::rcma::memory::Memory;

const UNLIMITED: u64 = u64::MAX;

pub(crate) const FUNCTIONS: &[Function] = &[
    Function::new("memcpy", 3, memmove),
    Function::new("memmove", 3, memmove),
    Function::new("memset", 3, memset),
    Function::new("memchr", 3, memchr),
    Function::new("memcmp", 3, memcmp),
    Function::new("strlen", 1, |call| length(call, call.arguments[0], UNLIMITED)),
    Function::new("strnlen", 2, |call| length(call, call.arguments[0], call.arguments[1])),
    Function::new("strcmp", 2, |call| compare(call, UNLIMITED)),
    Function::new("strcoll", 2, |call| compare(call, UNLIMITED)),
    Function::new("strncmp", 3, |call| compare(call, call.arguments[2])),
    Function::new("strcasecmp", 2, |call| compare_folded(call, UNLIMITED)),
    Function::new("strncasecmp", 3, |call| compare_folded(call, call.arguments[2])),
    Function::new("strcpy", 2, |call| stpcpy(call).map(|_| call.arguments[0])),
    Function::new("stpcpy", 2, stpcpy),
    Function::new("strncpy", 3, strncpy),
    Function::new("strcat", 2, |call| append(call, UNLIMITED)),
    Function::new("strncat", 3, |call| append(call, call.arguments[2])),
    Function::new("strdup", 1, |call| duplicate(call, UNLIMITED)).or_null(),
    Function::new("strndup", 2, |call| duplicate(call, call.arguments[1])).or_null(),
    Function::new("strchr", 2, strchr),
    Function::new("strrchr", 2, strrchr),
    Function::new("strstr", 2, strstr),
    Function::new("strspn", 2, |call| Ok(span(&call.process.memory, call.named(), true)?)),
    Function::new("strcspn", 2, |call| Ok(span(&call.process.memory, call.named(), false)?)),
    Function::new("strpbrk", 2, strpbrk),
    Function::new("strtok", 2, strtok),
    Function::new("strtok_r", 3, strtok_r),
    Function::new("strsep", 2, strsep),
    Function::new("strxfrm", 3, |call| {
        let length = length(call, call.arguments[1], UNLIMITED)?;
        if length < call.arguments[2] { stpcpy(call).map(|_| length) } else { Ok(length) }
    }),
    Function::new("stpncpy", 3, |call| Ok(strncpy(call)? + length(call, call.arguments[0], call.arguments[2])?)),
    Function::new("strchrnul", 2, |call| Ok(find(&call.process.memory, call.arguments[0], call.arguments[1] as u8)?.0)),
    Function::new("strcasestr", 2, |call| {
        let [text, wanted] = [call.text(0)?, call.text(1)?].map(|text| text.to_ascii_lowercase());
        Ok(pointer(call, memchr::memmem::find(&text, &wanted)))
    }),
    Function::new("mempcpy", 3, |call| Ok(memmove(call)?.wrapping_add(call.arguments[2]))),
    Function::new("memccpy", 4, memccpy),
    Function::new("memrchr", 3, |call| {
        let [start, wanted, length] = call.named();
        Ok(pointer(call, memchr::memrchr(wanted as u8, call.process.memory.bytes(start, length)?)))
    }),
    Function::new("memmem", 4, |call| {
        let ([text, length, wanted, wanted_length], memory) = (call.named(), &call.process.memory);
        Ok(pointer(call, memchr::memmem::find(memory.bytes(text, length)?, memory.bytes(wanted, wanted_length)?)))
    }),
    Function::new("index", 2, strchr),
    Function::new("rindex", 2, strrchr),
    Function::new("bcmp", 3, memcmp),
    Function::new("bcopy", 3, |call| {
        let [from, to, length] = call.named();
        Ok(call.process.memory.copy(to, from, length).map(|()| 0)?)
    }),
    Function::new("bzero", 2, bzero),
    Function::new("explicit_bzero", 2, bzero),
    Function::new("basename", 1, |call| split_path(call, true)),
    Function::new("dirname", 1, |call| split_path(call, false)),
];

fn pointer(call: &Call<'_, '_>, offset: Option<usize>) -> u64 {
    offset.map_or(0, |offset| call.arguments[0] + offset as u64)
}

fn bzero(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    call.process.memory.bytes_mut(call.arguments[0], call.arguments[1])?.fill(0);
    Ok(0)
}

fn memccpy(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let ([to, from, last, most], memory) = (call.named(), &mut call.process.memory);
    let end = memory.rest(from).iter().take(most as usize).position(|&byte| byte == last as u8).map(|at| at as u64 + 1);
    memory.copy(to, from, end.unwrap_or(most))?;
    Ok(end.map_or(0, |end| to + end))
}

fn strsep(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let ([saved, separators], memory) = (call.named(), &mut call.process.memory);
    let token @ 1.. = memory.word(saved)? else { return Ok(0) };
    let end = token + span(memory, [token, separators], false)?;
    memory.set_word(saved, if byte_at(memory, end)? == 0 { 0 } else { end + 1 })?;
    Ok(memory.write(end, &[0]).map(|()| token)?)
}

/// The last part of a path or what comes before it, which is cut off in place.
fn split_path(call: &mut Call<'_, '_>, wants_last: bool) -> Result<u64, Stop> {
    let path = if call.arguments[0] == 0 { Vec::new() } else { call.text(0)? };
    let without_slashes =
        |end: usize| path[..end].iter().rposition(|&byte| byte != b'/').map_or(end.min(1), |last| last + 1);
    let end = without_slashes(path.len());
    let start = path[..end].iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1);
    let part = if wants_last { start.min(end.saturating_sub(1))..end } else { 0..without_slashes(start) };
    if part.is_empty() {
        return Ok(call.process.string(".")?);
    }
    call.process.memory.write(pointer(call, Some(part.end)), &[0])?;
    Ok(pointer(call, Some(part.start)))
}

fn memmove(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [to, from, length] = call.named();
    call.process.memory.copy(to, from, length)?;
    Ok(to)
}

fn memset(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [to, byte, length] = call.named();
    call.process.memory.bytes_mut(to, length)?.fill(byte as u8);
    Ok(to)
}

fn memchr(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [start, wanted, length] = call.named();
    let (memory, rest) = (&call.process.memory, call.process.memory.rest(start));
    match memchr::memchr(wanted as u8, rest.get(..length as usize).unwrap_or(rest)) {
        Some(offset) => Ok(start + offset as u64),
        None => Ok(memory.bytes(start, length).map(|_| 0)?),
    }
}

fn memcmp(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [left, right, length] = call.named();
    let (left, right) = (call.process.memory.bytes(left, length)?, call.process.memory.bytes(right, length)?);
    let same = common(left, right, false);
    Ok(left.get(same).map_or(0, |&byte| difference(byte, right[same])))
}

/// How many bytes two texts start with alike, up to a terminator if they are strings.
#[inline(always)]
fn common(left: &[u8], right: &[u8], are_strings: bool) -> usize {
    const BLOCK: usize = 1024;
    const ONES: u64 = u64::MAX / 0xff;
    let length = left.len().min(right.len());
    let (left, right, mut at) = (&left[..length], &right[..length], 0);
    while let Some((ours, theirs)) = left[at..].first_chunk().zip(right[at..].first_chunk()) {
        let (ours, theirs) = (u64::from_le_bytes(*ours), u64::from_le_bytes(*theirs));
        // Subtracting one sets the top bit of the first byte that is zero.
        let terminators = if are_strings { ours.wrapping_sub(ONES) & !ours & ONES << 7 } else { 0 };
        if let stops @ 1.. = ours ^ theirs | terminators {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
        // Texts that have agreed for a while are compared in long strides, which the host's library does best.
        while at % BLOCK == 64 {
            match left[at..].first_chunk::<BLOCK>().zip(right[at..].first_chunk()) {
                Some((ours, theirs)) if ours == theirs && !(are_strings && memchr::memchr(0, ours).is_some()) => {
                    at += BLOCK
                }
                _ => break,
            }
        }
    }
    at + left[at..]
        .iter()
        .zip(&right[at..])
        .take_while(|&(ours, theirs)| ours == theirs && !(are_strings && *ours == 0))
        .count()
}

fn compare(call: &Call<'_, '_>, limit: u64) -> Result<u64, Stop> {
    let ([left, right], memory) = (call.named(), &call.process.memory);
    let ours = memory.rest(left);
    let same = common(ours.get(..limit as usize).unwrap_or(ours), memory.rest(right), true) as u64;
    if same == limit { Ok(0) } else { Ok(difference(byte_at(memory, left + same)?, byte_at(memory, right + same)?)) }
}

fn compare_folded(call: &Call<'_, '_>, limit: u64) -> Result<u64, Stop> {
    let ([left, right], memory) = (call.named(), &call.process.memory);
    let pairs = memory.rest(left).iter().zip(memory.rest(right)).take(limit as usize);
    let same = pairs.take_while(|&(left, right)| *left != 0 && left.eq_ignore_ascii_case(right)).count() as u64;
    let folded = |string| byte_at(memory, string + same).map(|byte| byte.to_ascii_lowercase());
    if same == limit { Ok(0) } else { Ok(difference(folded(left)?, folded(right)?)) }
}

fn difference(left: u8, right: u8) -> u64 {
    int(i32::from(left) - i32::from(right))
}

fn length(call: &Call<'_, '_>, string: u64, limit: u64) -> Result<u64, Stop> {
    Ok(call.process.memory.string_within(string, limit)?.len() as u64)
}

/// Copies `length` bytes, adds a terminator and returns its address.
fn copy(call: &mut Call<'_, '_>, to: u64, from: u64, length: u64) -> Result<u64, Stop> {
    call.process.memory.copy(to, from, length)?;
    call.process.memory.write(to + length, &[0])?;
    Ok(to + length)
}

fn stpcpy(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [to, from] = call.named();
    copy(call, to, from, length(call, from, UNLIMITED)?)
}

fn strncpy(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [to, from, size] = call.named();
    let length = length(call, from, size)?;
    call.process.memory.copy(to, from, length)?;
    call.process.memory.bytes_mut(to, size)?[length as usize..].fill(0);
    Ok(to)
}

fn append(call: &mut Call<'_, '_>, limit: u64) -> Result<u64, Stop> {
    let [to, from] = call.named();
    copy(call, to + length(call, to, UNLIMITED)?, from, length(call, from, limit)?)?;
    Ok(to)
}

fn duplicate(call: &mut Call<'_, '_>, limit: u64) -> Result<u64, Stop> {
    let [from] = call.named();
    let length = length(call, from, limit)?;
    let block = allocate(call.process, 0, length + 1)?;
    copy(call, block, from, length).map(|_| block)
}

fn strchr(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [string, wanted] = call.named();
    let (address, byte) = find(&call.process.memory, string, wanted as u8)?;
    Ok(if byte == wanted as u8 { address } else { 0 })
}

/// As [`seek`], for one byte.
fn find(memory: &Memory, string: u64, wanted: u8) -> Result<(u64, u8), Cause> {
    let rest = memory.rest(string);
    let address = string + memchr::memchr2(wanted, 0, rest).unwrap_or(rest.len()) as u64;
    Ok((address, byte_at(memory, address)?))
}

fn strrchr(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [string, wanted] = call.named();
    let bytes = call.process.memory.bytes(string, length(call, string, UNLIMITED)? + 1)?;
    Ok(memchr::memrchr(wanted as u8, bytes).map_or(0, |offset| string + offset as u64))
}

fn strstr(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [haystack, needle] = call.named();
    let memory = &call.process.memory;
    let finder = memchr::memmem::Finder::new(memory.string(needle)?);
    // The end of the haystack is not known, so ever longer prefixes are searched.
    let mut limit = 256;
    loop {
        let prefix = memory.string_within(haystack, limit)?;
        match finder.find(prefix) {
            Some(offset) => return Ok(haystack + offset as u64),
            None if (prefix.len() as u64) < limit => return Ok(0),
            None => limit *= 2,
        }
    }
}

/// The length of the prefix whose bytes are all `inside` the set, or all outside it.
fn span(memory: &Memory, [string, set]: [u64; 2], inside: bool) -> Result<u64, Cause> {
    let mut members = [0_u64; 4];
    memory.string(set)?.iter().for_each(|&byte| members[usize::from(byte / 64)] |= 1 << (byte % 64));
    Ok(seek(memory, string, |byte| (members[usize::from(byte / 64)] >> (byte % 64) & 1 == 1) != inside)?.0 - string)
}

fn strpbrk(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let memory = &call.process.memory;
    let address = call.arguments[0] + span(memory, call.named(), false)?;
    Ok(if byte_at(memory, address)? == 0 { 0 } else { address })
}

fn strtok(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [string, separators] = call.named();
    let start = if string == 0 { call.process.state.tokens } else { string };
    let (token, rest) = split_token(&mut call.process.memory, start, separators)?;
    call.process.state.tokens = rest;
    Ok(token)
}

fn strtok_r(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [string, separators, saved] = call.named();
    let memory = &mut call.process.memory;
    let start = if string == 0 { u64::from_le_bytes(memory.read(saved)?) } else { string };
    let (token, rest) = split_token(memory, start, separators)?;
    memory.write(saved, &rest.to_le_bytes())?;
    Ok(token)
}

/// The first token, or null, and where to look for the next.
fn split_token(memory: &mut Memory, start: u64, separators: u64) -> Result<(u64, u64), Cause> {
    let token = start + span(memory, [start, separators], true)?;
    let end = token + span(memory, [token, separators], false)?;
    if byte_at(memory, end)? == 0 {
        return Ok((if token == end { 0 } else { token }, end));
    }
    memory.write(end, &[0])?;
    Ok((token, end + 1))
}

/// The address and value of the first byte that is `wanted` or the terminator.
fn seek(memory: &Memory, string: u64, wanted: impl Fn(u8) -> bool) -> Result<(u64, u8), Cause> {
    let address = string + memory.rest(string).iter().take_while(|&&byte| byte != 0 && !wanted(byte)).count() as u64;
    Ok((address, byte_at(memory, address)?))
}

fn byte_at(memory: &Memory, address: u64) -> Result<u8, Cause> {
    memory.read(address).map(|[byte]| byte)
}
