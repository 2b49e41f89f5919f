//! Opens and closes files, as descriptors or as streams.

use std::io::{Cursor, SeekFrom};
use std::rc::Rc;

use cap_std::fs::OpenOptions;

use super::paths::path_of;
use super::stdio::stream;
use crate::rcma::library::call::{Call, Function, Process, int};
use crate::rcma::library::state::descriptors::{Channel, Flags, Shared, shared};
use crate::rcma::library::state::streams::Stream;
use crate::rcma::library::stop::{EACCES, EEXIST, EINVAL, ELOOP, ENOENT, ENOSYS, ENOTDIR, Stop};

const ANYONE: u32 = 0o666;

pub(crate) const FUNCTIONS: &[Function] = &[
    Function::new("fopen", 2, fopen).or_null(),
    Function::new("freopen", 3, freopen).or_null(),
    Function::new("fdopen", 2, fdopen).or_null(),
    Function::new("fclose", 1, |call| {
        call.process.state.streams.close(&mut call.process.console, call.arguments[0]).map(|()| 0)
    }),
    Function::new("tmpfile", 0, |call| {
        add_stream(call.process, shared(Channel::Scratch(Cursor::default()), Flags::BOTH), Flags(Flags::BOTH))
    })
    .or_null(),
    Function::new("tmpnam", 1, tmpnam).or_null(),
    Function::new("mkstemp", 1, mkstemp),
    Function::variadic("open", 2, |call| {
        open_descriptor(call, Flags(call.int(1)), call.arguments.get(2).map_or(0, |&mode| mode as u32))
    }),
    Function::new("creat", 2, |call| {
        open_descriptor(call, Flags(Flags::WRITE | Flags::CREATE | Flags::TRUNCATE), call.arguments[1] as u32)
    }),
    Function::new("close", 1, |call| {
        call.process.state.streams.descriptors.close(call.arguments[0] as i32).map(|()| 0)
    }),
    // There is no shell.
    Function::new("system", 1, |call| if call.arguments[0] == 0 { Ok(0) } else { Err(ENOSYS) }),
    Function::new("popen", 2, |_| Err(ENOSYS)).or_null(),
    Function::new("pclose", 1, |_| Err(ENOSYS)),
];

fn open(process: &mut Process<'_>, name: &[u8], flags: Flags, mode: u32) -> Result<Shared, Stop> {
    let standard = [&b"/dev/stdin"[..], b"/dev/stdout", b"/dev/stderr"].iter().position(|&known| known == name);
    match (name, standard) {
        (_, Some(number)) => return process.state.streams.descriptors.get(number as i32).map(Rc::clone),
        (b"/dev/null", _) => return Ok(shared(Channel::Null, flags.0)),
        (b"", _) => return Err(ENOENT),
        _ => {}
    }
    let Some((folder, _, way)) = process.state.folders.resolve(&path_of(name)) else {
        // Programs probe for devices, and do without them.
        if !name.starts_with(b"/dev/") {
            process.state.missed.file.get_or_insert_with(|| String::from_utf8_lossy(name).into_owned());
        }
        return Err(EACCES);
    };
    let (creates, mut options) = (flags.has(Flags::CREATE), OpenOptions::new());
    options.read(flags.reads()).write(flags.writes() || creates).append(flags.has(Flags::APPEND) && flags.writes());
    options.create(creates).create_new(creates && flags.has(Flags::EXCLUSIVE));
    #[cfg(unix)]
    cap_std::fs::OpenOptionsExt::mode(&mut options, mode & 0o777);
    #[cfg(not(unix))]
    let _ = mode;
    if flags.has(Flags::NO_FOLLOW) && folder.symlink_metadata(&way).is_ok_and(|it| it.is_symlink()) {
        return Err(ELOOP);
    }
    let file = folder.open_with(way, &options)?;
    let metadata = file.metadata()?;
    if flags.has(Flags::DIRECTORY) && !metadata.is_dir() {
        return Err(ENOTDIR);
    } else if flags.has(Flags::TRUNCATE) && flags.writes() && metadata.is_file() {
        file.set_len(0)?;
    }
    Ok(shared(Channel::File(file), flags.0))
}

fn open_descriptor(call: &mut Call<'_, '_>, flags: Flags, mode: u32) -> Result<u64, Stop> {
    let name = call.text(0)?;
    let opened = open(call.process, &name, flags, mode)?;
    call.process.state.streams.descriptors.add(opened, 0).map(int)
}

/// What a mode such as `"rb+"` stands for.
fn flags(mode: &[u8]) -> Result<Flags, Stop> {
    let (access, more) = match mode.first() {
        Some(b'r') => (Flags::READ, 0),
        Some(b'w') => (Flags::WRITE, Flags::CREATE | Flags::TRUNCATE),
        Some(b'a') => (Flags::WRITE, Flags::CREATE | Flags::APPEND),
        _ => return Err(EINVAL),
    };
    let exclusive = if mode.contains(&b'x') { Flags::EXCLUSIVE } else { 0 };
    Ok(Flags(if mode.contains(&b'+') { Flags::BOTH } else { access } | more | exclusive))
}

fn new_stream(process: &Process<'_>, descriptor: i32, flags: Flags) -> Stream {
    if flags.has(Flags::APPEND) && !flags.reads() {
        // What cannot be moved is at its end anyway.
        let _ = process.state.streams.descriptors.seek(descriptor, SeekFrom::End(0));
    }
    Stream::new(descriptor, flags)
}

fn add_stream(process: &mut Process<'_>, opened: Shared, flags: Flags) -> Result<u64, Stop> {
    let descriptor = process.state.streams.descriptors.add(opened, 0)?;
    let stream = new_stream(process, descriptor, flags);
    process.state.streams.add(stream)
}

fn fopen(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let (name, flags) = (call.text(0)?, flags(&call.text(1)?)?);
    let opened = open(call.process, &name, flags, ANYONE)?;
    add_stream(call.process, opened, flags)
}

fn fdopen(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let (descriptor, flags) = (call.int(0), flags(&call.text(1)?)?);
    let has = call.process.state.streams.descriptors.get(descriptor)?.borrow().flags;
    if flags.reads() && !has.reads() || flags.writes() && !has.writes() {
        return Err(EINVAL);
    }
    let stream = new_stream(call.process, descriptor, flags);
    call.process.state.streams.add(stream)
}

/// The stream keeps its descriptor's number. Without a name, it keeps its file too.
fn freopen(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let ([name, _, file], flags) = (call.named(), flags(&call.text(1)?)?);
    let mut used = stream(call.process, file)?;
    let (mut descriptor, flushed) = (used.stream.descriptor, used.flush());
    flushed.or_else(|stop| call.process.report(stop))?;
    if name != 0 {
        let name = call.text(0)?;
        let opened = open(call.process, &name, flags, ANYONE);
        let descriptors = &mut call.process.state.streams.descriptors;
        let was_open = descriptors.close(descriptor).is_ok();
        descriptor = descriptors.add(opened?, if was_open { descriptor } else { 0 })?;
    }
    *stream(call.process, file)?.stream = new_stream(call.process, descriptor, flags);
    Ok(file)
}

/// Six letters and digits, which differ from call to call.
fn made_up(process: &mut Process<'_>) -> [u8; 6] {
    process.state.names += 1;
    let bits = process.state.names.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 34;
    std::array::from_fn(|place| b"abcdefghijklmnopqrstuvwxyz234567"[(bits >> (5 * place)) as usize % 32])
}

const MAX_TRIES: usize = 10_000;

fn tmpnam(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let target = if call.arguments[0] == 0 { call.process.object("tmpnam", 20)? } else { call.arguments[0] };
    for _ in 0..MAX_TRIES {
        let name = [&b"/tmp/file"[..], &made_up(call.process)].concat();
        let place = call.process.state.folders.resolve(&path_of(&name));
        if place.is_none_or(|(folder, _, way)| folder.symlink_metadata(way).is_err()) {
            return Ok(call.process.memory.write_string(target, &name).map(|()| target)?);
        }
    }
    Err(EEXIST)
}

fn mkstemp(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let stem = call.text(0)?.strip_suffix(b"XXXXXX").ok_or(EINVAL)?.len() as u64;
    for _ in 0..MAX_TRIES {
        let letters = made_up(call.process);
        call.process.memory.write(call.arguments[0] + stem, &letters)?;
        match open_descriptor(call, Flags(Flags::BOTH | Flags::CREATE | Flags::EXCLUSIVE), 0o600) {
            Err(stop) if stop == EEXIST => {}
            opened => return opened,
        }
    }
    Err(EEXIST)
}
