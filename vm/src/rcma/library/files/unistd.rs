//! What is done through file descriptors, and what else a process asks of its system.

use std::io::SeekFrom;
use std::rc::Rc;

use super::paths::{OWNER, REGULAR, describe, describe_file, permissions};
use crate::rcma::library::call::{Call, Function, Process, int};
use crate::rcma::library::heap::allocate_aligned;
use crate::rcma::library::state::descriptors::{Channel, Descriptors, Flags, Open, seek_from};
use crate::rcma::library::stop::{EINVAL, ENODEV, ENOTTY, EPERM, Stop};

pub(crate) const PROCESS: u64 = 4242;
const PAGE: u64 = 4096;

pub(crate) const FUNCTIONS: &[Function] = &[
    Function::new("read", 3, read),
    Function::new("write", 3, write),
    Function::new("pread", 4, |call| positioned(call, read_some)),
    Function::new("pwrite", 4, |call| positioned(call, write_all)),
    Function::new("lseek", 3, |call| descriptors(call).seek(call.int(0), seek_from(call.arguments[1], call.int(2))?)),
    Function::new("ftruncate", 2, |call| match call.arguments[1] as i64 {
        ..0 => Err(EINVAL),
        length => descriptors(call).truncate(call.int(0), length as u64).map(|()| 0),
    }),
    Function::new("fsync", 1, fsync),
    Function::new("fdatasync", 1, fsync),
    Function::new("fstat", 2, fstat),
    Function::new("fchmod", 2, |call| match &descriptors(call).get(call.int(0))?.borrow().channel {
        Channel::File(file) => {
            Ok(file.set_permissions(permissions(&file.metadata()?, call.arguments[1])).map(|()| 0)?)
        }
        _ => Err(EPERM),
    }),
    Function::new("fchown", 3, |call| {
        let stays = |position| [-1, OWNER as i32].contains(&call.int(position));
        descriptors(call).get(call.int(0)).and(if stays(1) && stays(2) { Ok(0) } else { Err(EPERM) })
    }),
    Function::new("dup", 1, |call| duplicate(call, 0)),
    Function::new("dup2", 2, |call| {
        let (open, number) = (Rc::clone(descriptors(call).get(call.int(0))?), call.int(1));
        call.process.state.streams.descriptors.set(number, open).map(|()| int(number))
    }),
    Function::variadic("fcntl", 2, fcntl),
    // Nothing is a terminal.
    Function::new("isatty", 1, |call| descriptors(call).get(call.int(0)).and(Err(ENOTTY))).or_null(),
    Function::variadic("ioctl", 2, |call| descriptors(call).get(call.int(0)).and(Err(ENOTTY))),
    Function::new("mmap", 6, mmap),
    Function::new("munmap", 2, munmap),
    Function::new("getpid", 0, |_| Ok(PROCESS)),
    Function::new("getppid", 0, |_| Ok(1)),
    Function::new("getuid", 0, |_| Ok(OWNER)),
    Function::new("geteuid", 0, |_| Ok(OWNER)),
    Function::new("getgid", 0, |_| Ok(OWNER)),
    Function::new("getegid", 0, |_| Ok(OWNER)),
    Function::new("getpagesize", 0, |_| Ok(PAGE)),
    Function::new("sysconf", 1, |call| match call.int(0) {
        2 => Ok(100),
        4 => Ok(1024),
        30 => Ok(PAGE),
        83 | 84 => Ok(1),
        _ => Err(EINVAL),
    }),
];

fn descriptors<'c>(call: &'c Call<'_, '_>) -> &'c Descriptors {
    &call.process.state.streams.descriptors
}

fn read_some(
    Process { memory, console, state }: &mut Process<'_>,
    [number, target, size]: [u64; 3],
) -> Result<u64, Stop> {
    Ok(state.streams.descriptors.read(console, number as i32, memory.bytes_mut(target, size)?)? as u64)
}

fn write_all(
    Process { memory, console, state }: &mut Process<'_>,
    [number, source, size]: [u64; 3],
) -> Result<u64, Stop> {
    state.streams.descriptors.write(console, number as i32, memory.bytes(source, size)?).map(|()| size)
}

fn read(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let arguments = call.named();
    read_some(call.process, arguments)
}

fn write(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let arguments = call.named();
    write_all(call.process, arguments)
}

type Transfer = fn(&mut Process<'_>, [u64; 3]) -> Result<u64, Stop>;

fn positioned(call: &mut Call<'_, '_>, transfer: Transfer) -> Result<u64, Stop> {
    let [number, bytes, size, offset] = call.named();
    at(call.process, [number, bytes, size], offset, transfer)
}

/// Reads or writes at an offset, and leaves the position as it is.
fn at(process: &mut Process<'_>, arguments: [u64; 3], offset: u64, transfer: Transfer) -> Result<u64, Stop> {
    let seek = |process: &Process<'_>, to| process.state.streams.descriptors.seek(arguments[0] as i32, to);
    let position = seek(process, SeekFrom::Current(0))?;
    seek(process, seek_from(offset, 0)?)?;
    let count = transfer(process, arguments);
    seek(process, SeekFrom::Start(position)).and(count)
}

fn fsync(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    match &descriptors(call).get(call.int(0))?.borrow().channel {
        Channel::File(file) => Ok(file.sync_all().map(|()| 0)?),
        Channel::Scratch(_) => Ok(0),
        _ => Err(EINVAL),
    }
}

fn fstat(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    const PIPE: u64 = 0o010000;
    const DEVICE: u64 = 0o020000;
    let ([number, target], Process { memory, state, .. }) = (call.named(), &mut *call.process);
    let (kind, size) = match &state.streams.descriptors.get(number as i32)?.borrow().channel {
        Channel::File(file) => return describe_file(memory, target, &file.metadata()?),
        Channel::Scratch(file) => (REGULAR, file.get_ref().len() as u64),
        Channel::Null => (DEVICE, 0),
        Channel::Input | Channel::Console(_) => (PIPE, 0),
    };
    describe(memory, target, [0, number + 1, 1, kind | 0o600], size, [[0; 2]; 2])
}

fn duplicate(call: &mut Call<'_, '_>, least: i32) -> Result<u64, Stop> {
    let open = Rc::clone(descriptors(call).get(call.int(0))?);
    call.process.state.streams.descriptors.add(open, least).map(int)
}

// The kinds of lock.
const EXCLUSIVE: i16 = 1;
const UNLOCKED: i16 = 2;

fn fcntl(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let (open, argument) =
        (Rc::clone(descriptors(call).get(call.int(0))?), call.arguments.get(2).copied().unwrap_or(0));
    let flags = open.borrow().flags;
    match call.int(1) {
        0 | 1030 => duplicate(call, argument as i32),
        // No program can be started, so closing on that changes nothing.
        1 | 2 => Ok(0),
        3 => Ok(int(flags.0 & (3 | Flags::APPEND))),
        4 if Flags(argument as i32).has(Flags::APPEND) == flags.has(Flags::APPEND) => Ok(0),
        // Whoever holds a lock holds the whole file, which `F_SETLK` will find.
        5 => Ok(call.process.memory.write(argument, &UNLOCKED.to_le_bytes()).map(|()| 0)?),
        command @ (6 | 7) => {
            let memory = &call.process.memory;
            let kind = i16::from_le_bytes(memory.read(argument)?);
            let is_whole = memory.word(argument + 8)? == 0 && memory.word(argument + 16)? == 0;
            lock(&mut open.borrow_mut(), kind, is_whole, command == 7).map(|()| 0)
        }
        _ => Err(EINVAL),
    }
}

/// A lock on any part locks the whole file, at the strongest level so far, until all of it is unlocked. That keeps out
/// every process that the exact ranges would.
fn lock(open: &mut Open, kind: i16, is_whole: bool, waits: bool) -> Result<(), Stop> {
    let Channel::File(file) = &open.channel else { return Ok(()) };
    if !is_whole && (kind == UNLOCKED || open.is_exclusive) {
        return Ok(());
    }
    #[cfg(unix)]
    {
        use rustix::fs::FlockOperation::*;
        let operation = match (kind, waits) {
            (UNLOCKED, _) => Unlock,
            (EXCLUSIVE, true) => LockExclusive,
            (EXCLUSIVE, false) => NonBlockingLockExclusive,
            (_, true) => LockShared,
            (_, false) => NonBlockingLockShared,
        };
        rustix::fs::fcntl_lock(file, operation).map_err(std::io::Error::from)?;
    }
    #[cfg(not(unix))]
    let _ = (file, waits);
    open.is_exclusive = kind == EXCLUSIVE;
    Ok(())
}

/// A mapping is a block with a copy of the file, so none can be shared for writing.
fn mmap(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [_, length, protection, flags, number, offset] = call.named();
    let (is_shared, is_fixed, is_anonymous, writes) =
        (flags & 1 != 0, flags & 0x10 != 0, flags & 0x20 != 0, protection & 2 != 0);
    if length == 0 || is_fixed || offset % PAGE != 0 {
        return Err(EINVAL);
    } else if is_shared && writes && !is_anonymous {
        return Err(ENODEV);
    }
    let block = allocate_aligned(call.process, length.checked_next_multiple_of(PAGE).unwrap_or(u64::MAX), PAGE)?;
    if !is_anonymous && let Err(stop) = at(call.process, [number, block, length], offset, read_some) {
        call.process.memory.free(block)?;
        return Err(stop);
    }
    Ok(block)
}

/// A part of a mapping stays, since a block can only be freed whole.
fn munmap(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let ([start, length], memory) = (call.named(), &mut call.process.memory);
    if start % PAGE != 0 || length == 0 {
        return Err(EINVAL);
    } else if memory.block_size(start).is_ok_and(|size| size.saturating_sub(length) < PAGE) {
        memory.free(start)?;
    }
    Ok(0)
}
