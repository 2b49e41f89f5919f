//! The three streams of `<stdio.h>`, and their unformatted input and output.

use super::call::{Call, Function, Process, Stop, misuse};
use super::errno::{self, EBADF};
use crate::console::Stream;

/// The values that `<stdio.h>` gives the streams.
pub(super) const STDIN: u64 = 1;
pub(super) const STDOUT: u64 = 2;
const STDERR: u64 = 3;
pub(super) const EOF: u64 = u64::MAX;
/// C promises that one byte can be put back.
const MAX_UNREAD: usize = 4096;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("putchar", 1, |call| put(call, STDOUT)),
    Function::new("putc", 2, |call| put(call, call.arguments[1])),
    Function::new("fputc", 2, |call| put(call, call.arguments[1])),
    Function::new("puts", 1, puts),
    Function::new("fputs", 2, fputs),
    Function::new("fwrite", 4, fwrite),
    Function::new("fflush", 1, fflush),
    Function::new("getchar", 0, |call| get(call.process, STDIN)),
    Function::new("getc", 1, |call| get(call.process, call.arguments[0])),
    Function::new("fgetc", 1, |call| get(call.process, call.arguments[0])),
    Function::new("ungetc", 2, ungetc),
    Function::new("fgets", 3, fgets),
    Function::new("fread", 4, fread),
    Function::new("feof", 1, |call| Ok((index(call.arguments[0])? == 0 && call.process.state.input_ended).into())),
    Function::new("ferror", 1, |call| Ok(call.process.state.failed[index(call.arguments[0])?].into())),
    Function::new("clearerr", 1, clearerr),
    // The console flushes before it reads, writes an error or ends, so buffering never changes what is seen.
    Function::new("setbuf", 2, |call| index(call.arguments[0]).map(|_| 0)),
    Function::new("setvbuf", 4, |call| index(call.arguments[0]).map(|_| 0)),
];

fn index(file: u64) -> Result<usize, Stop> {
    match file {
        STDIN..=STDERR => Ok((file - STDIN) as usize),
        _ => Err(misuse(format!("the stream {file:#x} is not stdin, stdout or stderr"))),
    }
}

/// Records that `file` was used in the wrong direction.
fn fail(process: &mut Process<'_>, file: u64) -> Result<(), Stop> {
    process.state.failed[index(file)?] = true;
    errno::set(process, EBADF)
}

pub(super) fn writable(process: &mut Process<'_>, file: u64) -> Result<Option<Stream>, Stop> {
    match file {
        STDOUT => Ok(Some(Stream::Output)),
        STDERR => Ok(Some(Stream::Errors)),
        _ => fail(process, file).map(|()| None),
    }
}

pub(super) fn readable(process: &mut Process<'_>, file: u64) -> Result<bool, Stop> {
    if file == STDIN { Ok(true) } else { fail(process, file).map(|()| false) }
}

/// The byte that [`read`] will return next. Once the input has ended it stays so, until `clearerr`.
pub(super) fn peek(Process { state, console, .. }: &mut Process<'_>) -> Result<Option<u8>, Stop> {
    if state.input_ended || !state.unread.is_empty() {
        return Ok(state.unread.last().copied());
    }
    let byte = console.peek_byte()?;
    state.input_ended = byte.is_none();
    Ok(byte)
}

pub(super) fn read(process: &mut Process<'_>) -> Result<Option<u8>, Stop> {
    let byte = peek(process)?;
    if byte.is_some() && process.state.unread.pop().is_none() {
        process.console.read_byte()?;
    }
    Ok(byte)
}

fn put(call: &mut Call<'_, '_>, file: u64) -> Result<u64, Stop> {
    let Some(stream) = writable(call.process, file)? else { return Ok(EOF) };
    let byte = call.arguments[0] as u8;
    call.process.console.write(stream, &[byte])?;
    Ok(byte.into())
}

fn puts(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let text = call.process.memory.string(call.arguments[0])?;
    call.process.console.write(Stream::Output, text)?;
    call.process.console.write(Stream::Output, b"\n")?;
    Ok((text.len() as u64 + 1).min(i32::MAX as u64))
}

fn fputs(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [text, file] = call.named();
    let Some(stream) = writable(call.process, file)? else { return Ok(EOF) };
    call.process.console.write(stream, call.process.memory.string(text)?)?;
    Ok(1)
}

fn fwrite(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [items, size, count, file] = call.named();
    let Some(stream) = writable(call.process, file)? else { return Ok(0) };
    call.process.console.write(stream, call.process.memory.bytes(items, size.saturating_mul(count))?)?;
    Ok(if size == 0 { 0 } else { count })
}

fn fflush(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    if call.arguments[0] != 0 {
        index(call.arguments[0])?;
    }
    call.process.console.flush()?;
    Ok(0)
}

fn get(process: &mut Process<'_>, file: u64) -> Result<u64, Stop> {
    Ok(if readable(process, file)? { read(process)?.map_or(EOF, u64::from) } else { EOF })
}

fn ungetc(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [character, file] = call.named();
    if character as i32 == -1 || !readable(call.process, file)? || call.process.state.unread.len() == MAX_UNREAD {
        return Ok(EOF);
    }
    call.process.state.unread.push(character as u8);
    call.process.state.input_ended = false;
    Ok(character & 0xff)
}

fn fgets(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [line, size, file] = call.named();
    if size as i32 <= 0 || !readable(call.process, file)? {
        return Ok(0);
    }
    let room = u64::from(size as u32) - 1;
    let length = read_into(call.process, line, room, Some(b'\n'))?;
    if length == 0 && room > 0 {
        return Ok(0);
    }
    call.process.memory.write(line + length, &[0])?;
    Ok(line)
}

fn fread(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [items, size, count, file] = call.named();
    if size == 0 || !readable(call.process, file)? {
        return Ok(0);
    }
    Ok(read_into(call.process, items, size.saturating_mul(count), None)? / size)
}

/// Reads at most `limit` bytes, and none after `last`. Returns how many.
fn read_into(process: &mut Process<'_>, target: u64, limit: u64, last: Option<u8>) -> Result<u64, Stop> {
    let mut length = 0;
    while length < limit
        && let Some(byte) = read(process)?
    {
        process.memory.write(target + length, &[byte])?;
        length += 1;
        if Some(byte) == last {
            break;
        }
    }
    Ok(length)
}

fn clearerr(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    call.process.state.failed[index(call.arguments[0])?] = false;
    call.process.state.input_ended &= call.arguments[0] != STDIN;
    Ok(0)
}
