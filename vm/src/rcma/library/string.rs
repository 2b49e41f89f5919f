//! `<string.h>`. A search or comparison reads no further than its answer, so stepping through a text stays linear.

use std::convert::identity;

use super::call::{Call, Function, Stop, int};
use super::stdlib::allocate;
use crate::outcome::Cause;
use crate::rcma::memory::Memory;

const UNLIMITED: u64 = u64::MAX;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("memcpy", 3, memmove),
    Function::new("memmove", 3, memmove),
    Function::new("memset", 3, memset),
    Function::new("memchr", 3, memchr),
    Function::new("memcmp", 3, memcmp),
    Function::new("strlen", 1, |call| length(call, call.arguments[0], UNLIMITED)),
    Function::new("strnlen", 2, |call| length(call, call.arguments[0], call.arguments[1])),
    Function::new("strcmp", 2, |call| compare(call, UNLIMITED, identity)),
    Function::new("strcoll", 2, |call| compare(call, UNLIMITED, identity)),
    Function::new("strncmp", 3, |call| compare(call, call.arguments[2], identity)),
    Function::new("strcasecmp", 2, |call| compare(call, UNLIMITED, |byte| byte.to_ascii_lowercase())),
    Function::new("strncasecmp", 3, |call| compare(call, call.arguments[2], |byte| byte.to_ascii_lowercase())),
    Function::new("strcpy", 2, |call| stpcpy(call).map(|_| call.arguments[0])),
    Function::new("stpcpy", 2, stpcpy),
    Function::new("strncpy", 3, strncpy),
    Function::new("strcat", 2, |call| append(call, UNLIMITED)),
    Function::new("strncat", 3, |call| append(call, call.arguments[2])),
    Function::new("strdup", 1, |call| duplicate(call, UNLIMITED)),
    Function::new("strndup", 2, |call| duplicate(call, call.arguments[1])),
    Function::new("strchr", 2, strchr),
    Function::new("strrchr", 2, strrchr),
    Function::new("strstr", 2, strstr),
    Function::new("strspn", 2, |call| Ok(span(&call.process.memory, call.named(), true)?)),
    Function::new("strcspn", 2, |call| Ok(span(&call.process.memory, call.named(), false)?)),
    Function::new("strpbrk", 2, strpbrk),
    Function::new("strtok", 2, strtok),
    Function::new("strtok_r", 3, strtok_r),
];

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
    let memory = &call.process.memory;
    match memory.rest(start).iter().take(length as usize).position(|&byte| byte == wanted as u8) {
        Some(offset) => Ok(start + offset as u64),
        None => Ok(memory.bytes(start, length).map(|_| 0)?),
    }
}

fn memcmp(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [left, right, length] = call.named();
    let mut pairs = call.process.memory.bytes(left, length)?.iter().zip(call.process.memory.bytes(right, length)?);
    Ok(pairs.find(|(left, right)| left != right).map_or(0, |(&left, &right)| difference(left, right)))
}

fn compare(call: &Call<'_, '_>, limit: u64, fold: impl Fn(u8) -> u8) -> Result<u64, Stop> {
    let [left, right] = call.named();
    let memory = &call.process.memory;
    let pairs = memory.rest(left).iter().zip(memory.rest(right)).take(limit as usize);
    let same = pairs.take_while(|&(&left, &right)| left != 0 && fold(left) == fold(right)).count() as u64;
    if same == limit {
        return Ok(0);
    }
    Ok(difference(fold(byte_at(memory, left + same)?), fold(byte_at(memory, right + same)?)))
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
    let block = allocate(call, 0, length + 1)?;
    if block != 0 {
        copy(call, block, from, length)?;
    }
    Ok(block)
}

fn strchr(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [string, wanted] = call.named();
    let (address, byte) = seek(&call.process.memory, string, |byte| byte == wanted as u8)?;
    Ok(if byte == wanted as u8 { address } else { 0 })
}

fn strrchr(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [string, wanted] = call.named();
    let bytes = call.process.memory.bytes(string, length(call, string, UNLIMITED)? + 1)?;
    Ok(bytes.iter().rposition(|&byte| byte == wanted as u8).map_or(0, |offset| string + offset as u64))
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
    let set = memory.string(set)?;
    Ok(seek(memory, string, |byte| set.contains(&byte) != inside)?.0 - string)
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
