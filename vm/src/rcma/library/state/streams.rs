//! The streams of `<stdio.h>`: buffers over descriptors.

use std::io::SeekFrom;

use super::descriptors::{Channel, Descriptors, Flags};
use crate::console::Console;
use crate::rcma::library::stop::{EBADF, EMFILE, Stop, misuse};
use crate::rcma::memory::layout::HANDLES;

/// The values that `<stdio.h>` gives the first three.
pub(crate) const STDIN: u64 = 1;
pub(crate) const STDOUT: u64 = 2;
pub(crate) const STDERR: u64 = 3;
/// The distance between the values of the others.
const STRIDE: u64 = 16;
const MAX_STREAMS: usize = 4096;
const BUFFER: usize = 8192;
/// C promises that one byte can be put back.
const MAX_UNREAD: usize = 4096;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Buffering {
    #[default]
    Full,
    Line,
    None,
}

pub(crate) struct Stream {
    pub(crate) descriptor: i32,
    flags: Flags,
    pub(crate) has_ended: bool,
    pub(crate) has_failed: bool,
    /// As `fwide` gives it.
    pub(crate) orientation: i32,
    pub(crate) buffering: Buffering,
    /// What has been read ahead or put back, from `at` on.
    ahead: Vec<u8>,
    at: usize,
    unread: usize,
    /// What has yet to be written. At most one of the two buffers holds anything.
    behind: Vec<u8>,
}

impl Stream {
    pub(crate) fn new(descriptor: i32, flags: Flags) -> Self {
        let (ahead, behind, buffering) = Default::default();
        Self {
            descriptor,
            flags,
            has_ended: false,
            has_failed: false,
            orientation: 0,
            buffering,
            ahead,
            at: 0,
            unread: 0,
            behind,
        }
    }
}

pub(crate) struct Streams {
    pub(crate) descriptors: Descriptors,
    streams: Vec<Option<Stream>>,
}

fn index(file: u64) -> usize {
    match file {
        STDIN..=STDERR => (file - STDIN) as usize,
        _ if file >= HANDLES + 3 * STRIDE && file.is_multiple_of(STRIDE) => ((file - HANDLES) / STRIDE) as usize,
        _ => usize::MAX,
    }
}

impl Streams {
    pub(super) fn new() -> Self {
        let standard = (0..).zip([Flags::READ, Flags::WRITE, Flags::WRITE]);
        let mut streams: Vec<_> = standard.map(|(number, flags)| Stream::new(number, Flags(flags))).collect();
        streams[2].buffering = Buffering::None;
        Self { descriptors: Descriptors::new(), streams: streams.into_iter().map(Some).collect() }
    }

    /// The `FILE *` of a new stream.
    pub(crate) fn add(&mut self, stream: Stream) -> Result<u64, Stop> {
        let free = (3..MAX_STREAMS).find(|&index| self.streams.get(index).is_none_or(Option::is_none)).ok_or(EMFILE)?;
        self.streams.resize_with(self.streams.len().max(free + 1), || None);
        self.streams[free] = Some(stream);
        Ok(HANDLES + STRIDE * free as u64)
    }

    #[inline]
    pub(crate) fn get<'s, 'h>(&'s mut self, console: &'s mut Console<'h>, file: u64) -> Result<InUse<'s, 'h>, Stop> {
        match self.streams.get_mut(index(file)) {
            Some(Some(stream)) => Ok(InUse { stream, descriptors: &mut self.descriptors, console }),
            Some(None) => Err(misuse("this stream has been closed")),
            None if file == 0 => Err(misuse("the stream is a null pointer, as after an `fopen` that has failed")),
            None => Err(misuse(format!("{file:#x} is not a stream"))),
        }
    }

    /// A standard stream stays, and fails from now on.
    pub(crate) fn close(&mut self, console: &mut Console<'_>, file: u64) -> Result<(), Stop> {
        let mut used = self.get(console, file)?;
        let closed = used.flush().and(used.descriptors.close(used.stream.descriptor));
        self.streams[index(file)] = (file <= STDERR).then(|| Stream::new(-1, Flags(Flags::BOTH)));
        closed
    }

    /// Goes on after a failure, and returns the first.
    pub(crate) fn flush_all(&mut self, console: &mut Console<'_>) -> Result<(), Stop> {
        let mut flushed = Ok(());
        for stream in self.streams.iter_mut().flatten() {
            flushed = flushed.and(InUse { stream, descriptors: &mut self.descriptors, console }.write_behind());
        }
        console.flush()?;
        flushed
    }
}

/// A stream, with what it reads and writes through.
pub(crate) struct InUse<'s, 'h> {
    pub(crate) stream: &'s mut Stream,
    pub(crate) descriptors: &'s mut Descriptors,
    console: &'s mut Console<'h>,
}

impl InUse<'_, '_> {
    fn noting<T>(&mut self, result: Result<T, Stop>) -> Result<T, Stop> {
        self.stream.has_failed |= result.is_err();
        result
    }

    /// The bytes that come next; none at the end. Once the stream has ended it stays so, until `clearerr`.
    #[inline]
    pub(crate) fn ahead(&mut self) -> Result<&[u8], Stop> {
        if self.stream.at == self.stream.ahead.len() && !self.stream.has_ended {
            self.refill()?;
        }
        Ok(&self.stream.ahead[self.stream.at..])
    }

    fn refill(&mut self) -> Result<(), Stop> {
        self.noting(if self.stream.flags.reads() { Ok(()) } else { Err(EBADF) })?;
        self.write_behind()?;
        let Stream { descriptor, ahead, at, unread, has_ended, orientation, buffering, .. } = &mut *self.stream;
        ahead.resize(if *buffering == Buffering::None { 1 } else { BUFFER }, 0);
        let read = self.descriptors.read(self.console, *descriptor, ahead);
        ahead.truncate(*read.as_ref().unwrap_or(&0));
        (*at, *unread, *has_ended) = (0, 0, matches!(read, Ok(0)));
        *orientation = if *orientation == 0 { -1 } else { *orientation };
        self.noting(read).map(drop)
    }

    #[inline]
    pub(crate) fn consume(&mut self, count: usize) {
        self.stream.at += count;
    }

    #[inline]
    pub(crate) fn read_byte(&mut self) -> Result<Option<u8>, Stop> {
        let byte = self.ahead()?.first().copied();
        self.consume(byte.is_some().into());
        Ok(byte)
    }

    /// Whether there was room to put a byte back.
    pub(crate) fn unread(&mut self, byte: u8) -> Result<bool, Stop> {
        self.write_behind()?;
        let Stream { ahead, at, unread, has_ended, flags, .. } = &mut *self.stream;
        match at.checked_sub(1) {
            _ if !flags.reads() || *at == 0 && *unread == MAX_UNREAD => return Ok(false),
            Some(before) => (ahead[before], *at) = (byte, before),
            None => {
                ahead.insert(0, byte);
                *unread += 1;
            }
        }
        *has_ended = false;
        Ok(true)
    }

    /// The console has a buffer of its own, which keeps output and errors in order.
    #[inline]
    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        let open = self.descriptors.get(self.stream.descriptor).ok().filter(|_| self.stream.flags.writes());
        let console =
            open.map(|open| if let Channel::Console(stream) = open.borrow().channel { Some(stream) } else { None });
        let console = self.noting(console.ok_or(EBADF))?;
        if self.stream.orientation == 0 {
            self.stream.orientation = -1;
        }
        if let Some(stream) = console.filter(|_| self.stream.behind.is_empty()) {
            return Ok(self.console.write(stream, bytes)?);
        }
        if !self.stream.ahead.is_empty() {
            self.give_back();
        }
        self.stream.behind.extend_from_slice(bytes);
        let is_due = match self.stream.buffering {
            Buffering::Full => false,
            Buffering::Line => bytes.contains(&b'\n'),
            Buffering::None => true,
        };
        if is_due || self.stream.behind.len() >= BUFFER { self.write_behind() } else { Ok(()) }
    }

    fn write_behind(&mut self) -> Result<(), Stop> {
        if self.stream.behind.is_empty() {
            return Ok(());
        }
        let written = self.descriptors.write(self.console, self.stream.descriptor, &self.stream.behind);
        self.stream.behind.clear();
        self.stream.behind.shrink_to(2 * BUFFER);
        self.noting(written)
    }

    /// Moves the descriptor back over what has been read ahead, if it can be moved.
    fn give_back(&mut self) {
        let unused = (self.stream.ahead.len() - self.stream.at) as i64;
        if self.descriptors.seek(self.stream.descriptor, SeekFrom::Current(-unused)).is_ok() {
            self.forget_ahead();
        }
    }

    fn forget_ahead(&mut self) {
        self.stream.ahead.clear();
        (self.stream.at, self.stream.unread) = (0, 0);
    }

    pub(crate) fn flush(&mut self) -> Result<(), Stop> {
        if !self.stream.ahead.is_empty() {
            self.give_back();
        }
        self.write_behind()?;
        Ok(self.console.flush()?)
    }

    pub(crate) fn position(&mut self) -> Result<u64, Stop> {
        self.write_behind()?;
        let position = self.descriptors.seek(self.stream.descriptor, SeekFrom::Current(0))?;
        Ok(position.saturating_sub((self.stream.ahead.len() - self.stream.at) as u64))
    }

    pub(crate) fn seek(&mut self, to: SeekFrom) -> Result<(), Stop> {
        self.write_behind()?;
        let unused = (self.stream.ahead.len() - self.stream.at) as i64;
        let to = if let SeekFrom::Current(offset) = to { SeekFrom::Current(offset.saturating_sub(unused)) } else { to };
        self.descriptors.seek(self.stream.descriptor, to)?;
        self.forget_ahead();
        self.stream.has_ended = false;
        Ok(())
    }
}
