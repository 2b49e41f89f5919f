//! Unformatted input and output on streams, and their positions.

use crate::rcma::library::call::{Call, Function, Process, int};
use crate::rcma::library::heap::allocate;
use crate::rcma::library::state::descriptors::seek_from;
use crate::rcma::library::state::streams::{Buffering, InUse, STDIN, STDOUT};
use crate::rcma::library::stop::{EINVAL, Stop};

pub(crate) const EOF: u64 = u64::MAX;

pub(crate) const FUNCTIONS: &[Function] = &[
    Function::new("putchar", 1, |call| put(call, STDOUT)),
    Function::new("putc", 2, |call| put(call, call.arguments[1])),
    Function::new("fputc", 2, |call| put(call, call.arguments[1])),
    Function::new("puts", 1, puts),
    Function::new("fputs", 2, |call| put_string(call.process, call.arguments[0], call.arguments[1]).map(|_| 1)),
    Function::new("fwrite", 4, fwrite).or_null(),
    Function::new("fflush", 1, fflush),
    Function::new("getchar", 0, |call| get(call.process, STDIN)),
    Function::new("getc", 1, |call| get(call.process, call.arguments[0])),
    Function::new("fgetc", 1, |call| get(call.process, call.arguments[0])),
    Function::new("ungetc", 2, ungetc),
    Function::new("fgets", 3, fgets).or_null(),
    Function::new("fread", 4, fread).or_null(),
    Function::new("getline", 3, |call| getdelim(call, b'\n', call.arguments[2])),
    Function::new("getdelim", 4, |call| getdelim(call, call.arguments[2] as u8, call.arguments[3])),
    Function::new("feof", 1, |call| Ok(first(call)?.stream.has_ended.into())),
    Function::new("ferror", 1, |call| Ok(first(call)?.stream.has_failed.into())),
    Function::new("fileno", 1, |call| Ok(int(first(call)?.stream.descriptor))),
    Function::new("clearerr", 1, clearerr),
    Function::new("setbuf", 2, |call| buffer(call, if call.arguments[1] == 0 { 2 } else { 0 })),
    Function::new("setlinebuf", 1, |call| buffer(call, 1)),
    Function::new("setvbuf", 4, |call| buffer(call, call.int(2))),
    Function::new("fseek", 3, |call| seek(call, call.arguments[1], call.int(2))),
    Function::new("fseeko", 3, |call| seek(call, call.arguments[1], call.int(2))),
    Function::new("ftell", 1, |call| first(call)?.position()),
    Function::new("ftello", 1, |call| first(call)?.position()),
    Function::new("fsetpos", 2, |call| seek(call, call.process.memory.word(call.arguments[1])?, 0)),
    Function::new("fgetpos", 2, |call| {
        let position = first(call)?.position()?;
        Ok(call.process.memory.set_word(call.arguments[1], position).map(|()| 0)?)
    }),
    Function::new("rewind", 1, |call| clearerr(call).and_then(|_| seek(call, 0, 0))),
    // There is one thread, which always has the lock.
    Function::new("flockfile", 1, |call| first(call).map(|_| 0)),
    Function::new("funlockfile", 1, |call| first(call).map(|_| 0)),
];

#[inline]
pub(crate) fn stream<'s, 'h>(process: &'s mut Process<'h>, file: u64) -> Result<InUse<'s, 'h>, Stop> {
    process.state.streams.get(&mut process.console, file)
}

fn first<'s, 'h>(call: &'s mut Call<'_, 'h>) -> Result<InUse<'s, 'h>, Stop> {
    stream(call.process, call.arguments[0])
}

fn put(call: &mut Call<'_, '_>, file: u64) -> Result<u64, Stop> {
    let byte = call.arguments[0] as u8;
    stream(call.process, file)?.write(&[byte]).map(|()| byte.into())
}

fn put_string(Process { memory, console, state }: &mut Process<'_>, string: u64, file: u64) -> Result<usize, Stop> {
    let (mut stream, text) = (state.streams.get(console, file)?, memory.string(string)?);
    stream.write(text).map(|()| text.len())
}

fn puts(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let length = put_string(call.process, call.arguments[0], STDOUT)?;
    stream(call.process, STDOUT)?.write(b"\n")?;
    Ok((length as u64 + 1).min(i32::MAX as u64))
}

fn fwrite(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let ([items, size, count, file], Process { memory, console, state }) = (call.named(), &mut *call.process);
    state.streams.get(console, file)?.write(memory.bytes(items, size.saturating_mul(count))?)?;
    Ok(if size == 0 { 0 } else { count })
}

fn fflush(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    match call.arguments[0] {
        0 => call.process.state.streams.flush_all(&mut call.process.console)?,
        _ => first(call)?.flush()?,
    }
    Ok(0)
}

fn get(process: &mut Process<'_>, file: u64) -> Result<u64, Stop> {
    Ok(stream(process, file)?.read_byte()?.map_or(EOF, u64::from))
}

fn ungetc(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [character, file] = call.named();
    let is_back = character as i32 != -1 && stream(call.process, file)?.unread(character as u8)?;
    Ok(if is_back { character & 0xff } else { EOF })
}

fn fgets(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [line, size, file] = call.named();
    if size as i32 <= 0 {
        return Ok(0);
    }
    let room = u64::from(size as u32) - 1;
    let (length, _) = read_into(call.process, file, line, room, Some(b'\n'))?;
    if length == 0 && room > 0 {
        return Ok(0);
    }
    call.process.memory.write(line + length, &[0])?;
    Ok(line)
}

fn fread(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [items, size, count, file] = call.named();
    Ok(read_into(call.process, file, items, size.saturating_mul(count), None)?.0.checked_div(size).unwrap_or(0))
}

/// Reads at most `limit` bytes, and none after `last`. Returns how many, and whether it stopped short of the limit or at
/// `last`.
fn read_into(
    process: &mut Process<'_>,
    file: u64,
    target: u64,
    limit: u64,
    last: Option<u8>,
) -> Result<(u64, bool), Stop> {
    let (mut stream, mut length) = (process.state.streams.get(&mut process.console, file)?, 0);
    while length < limit {
        let ahead = stream.ahead()?;
        let ahead = ahead.get(..(limit - length) as usize).unwrap_or(ahead);
        let end = last.and_then(|last| memchr::memchr(last, ahead));
        let count = end.map_or(ahead.len(), |end| end + 1);
        let (next, room) = (target.wrapping_add(length), process.memory.rest(target.wrapping_add(length)).len());
        if room < count {
            return Err(process.memory.refusal(next + room as u64, 1).into());
        }
        process.memory.write(next, &ahead[..count])?;
        stream.consume(count);
        length += count as u64;
        if count == 0 || end.is_some() {
            return Ok((length, true));
        }
    }
    Ok((length, false))
}

fn getdelim(call: &mut Call<'_, '_>, last: u8, file: u64) -> Result<u64, Stop> {
    const FIRST_SIZE: u64 = 120;
    let [line_at, size_at] = call.named();
    if line_at == 0 || size_at == 0 {
        return Err(EINVAL);
    }
    let (mut line, mut length) = (call.process.memory.word(line_at)?, 0);
    let mut size = if line == 0 { 0 } else { call.process.memory.word(size_at)? };
    loop {
        if size <= length + 1 {
            size = size.saturating_mul(2).max(FIRST_SIZE);
            line = allocate(call.process, line, size)?;
            call.process.memory.set_word(line_at, line)?;
            call.process.memory.set_word(size_at, size)?;
        }
        let (count, is_whole) =
            read_into(call.process, file, line.wrapping_add(length), size - length - 1, Some(last))?;
        length += count;
        if is_whole {
            call.process.memory.write(line.wrapping_add(length), &[0])?;
            return Ok(if length == 0 { EOF } else { length });
        }
    }
}

fn clearerr(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let InUse { stream, .. } = first(call)?;
    (stream.has_failed, stream.has_ended) = (false, false);
    Ok(0)
}

/// The stream keeps a buffer of its own.
fn buffer(call: &mut Call<'_, '_>, mode: i32) -> Result<u64, Stop> {
    let InUse { stream, .. } = first(call)?;
    stream.buffering = *[Buffering::Full, Buffering::Line, Buffering::None].get(mode as usize).ok_or(EINVAL)?;
    Ok(0)
}

fn seek(call: &mut Call<'_, '_>, offset: u64, whence: i32) -> Result<u64, Stop> {
    first(call)?.seek(seek_from(offset, whence)?).map(|()| 0)
}
