//! File descriptors, and what they stand for.

use std::cell::RefCell;
use std::io::{Cursor, Read, Seek, SeekFrom, Write};
use std::rc::Rc;

use cap_std::fs::File;

use crate::console::{Console, Stream};
use crate::rcma::library::stop::{EBADF, EINVAL, EMFILE, ENOSPC, ESPIPE, Stop};

const MAX_DESCRIPTORS: usize = 1024;
/// What all files from `tmpfile` may hold together.
const MAX_SCRATCH_BYTES: u64 = 1 << 30;

/// The flags of `open`.
#[derive(Clone, Copy)]
pub(crate) struct Flags(pub(crate) i32);

impl Flags {
    pub(crate) const READ: i32 = 0;
    pub(crate) const WRITE: i32 = 1;
    pub(crate) const BOTH: i32 = 2;
    pub(crate) const CREATE: i32 = 0o100;
    pub(crate) const EXCLUSIVE: i32 = 0o200;
    pub(crate) const TRUNCATE: i32 = 0o1000;
    pub(crate) const APPEND: i32 = 0o2000;
    pub(crate) const DIRECTORY: i32 = 0o200000;
    pub(crate) const NO_FOLLOW: i32 = 0o400000;

    pub(crate) fn has(self, flag: i32) -> bool {
        self.0 & flag != 0
    }

    pub(crate) fn reads(self) -> bool {
        self.0 & 3 != Self::WRITE
    }

    pub(crate) fn writes(self) -> bool {
        self.0 & 3 != Self::READ
    }
}

pub(crate) enum Channel {
    Input,
    Console(Stream),
    /// `/dev/null`.
    Null,
    File(File),
    /// A file without a name, which is kept in memory.
    Scratch(Cursor<Vec<u8>>),
}

/// What duplicates of a descriptor share.
pub(crate) struct Open {
    pub(crate) channel: Channel,
    pub(crate) flags: Flags,
    /// Whether `fcntl` has locked it for writing.
    pub(crate) is_exclusive: bool,
}

pub(crate) type Shared = Rc<RefCell<Open>>;

pub(crate) fn shared(channel: Channel, flags: i32) -> Shared {
    Rc::new(RefCell::new(Open { channel, flags: Flags(flags), is_exclusive: false }))
}

pub(crate) struct Descriptors(Vec<Option<Shared>>);

impl Descriptors {
    pub(super) fn new() -> Self {
        let written = [Stream::Output, Stream::Errors].map(|stream| shared(Channel::Console(stream), Flags::WRITE));
        Self([shared(Channel::Input, Flags::READ)].into_iter().chain(written).map(Some).collect())
    }

    #[inline]
    pub(crate) fn get(&self, number: i32) -> Result<&Shared, Stop> {
        self.0.get(number as usize).and_then(Option::as_ref).ok_or(EBADF)
    }

    /// Gives it the lowest free number from `least` on.
    pub(crate) fn add(&mut self, open: Shared, least: i32) -> Result<i32, Stop> {
        let number = (least.max(0)..MAX_DESCRIPTORS as i32).find(|&number| self.get(number).is_err()).ok_or(EMFILE)?;
        self.set(number, open).map(|()| number)
    }

    pub(crate) fn set(&mut self, number: i32, open: Shared) -> Result<(), Stop> {
        let index = usize::try_from(number).ok().filter(|&index| index < MAX_DESCRIPTORS).ok_or(EBADF)?;
        self.0.resize(self.0.len().max(index + 1), None);
        self.0[index] = Some(open);
        Ok(())
    }

    pub(crate) fn close(&mut self, number: i32) -> Result<(), Stop> {
        self.0.get_mut(number as usize).and_then(Option::take).map(drop).ok_or(EBADF)
    }

    pub(crate) fn read(&self, console: &mut Console<'_>, number: i32, bytes: &mut [u8]) -> Result<usize, Stop> {
        let open = &mut *self.get(number)?.borrow_mut();
        Ok(match &mut open.channel {
            _ if !open.flags.reads() => return Err(EBADF),
            Channel::Input => console.read(bytes)?,
            Channel::Console(_) | Channel::Null => 0,
            Channel::File(file) => file.read(bytes)?,
            Channel::Scratch(file) => file.read(bytes)?,
        })
    }

    /// Writes all of the bytes.
    pub(crate) fn write(&self, console: &mut Console<'_>, number: i32, bytes: &[u8]) -> Result<(), Stop> {
        let open = &mut *self.get(number)?.borrow_mut();
        match &mut open.channel {
            _ if !open.flags.writes() => return Err(EBADF),
            Channel::Console(stream) => console.write(*stream, bytes)?,
            Channel::Input | Channel::Null => {}
            Channel::File(file) => file.write_all(bytes)?,
            Channel::Scratch(file) => {
                self.admit(file.get_ref(), file.position().saturating_add(bytes.len() as u64))?;
                file.write_all(bytes)?;
            }
        }
        Ok(())
    }

    pub(crate) fn seek(&self, number: i32, to: SeekFrom) -> Result<u64, Stop> {
        let position = match &mut self.get(number)?.borrow_mut().channel {
            Channel::Input | Channel::Console(_) => return Err(ESPIPE),
            Channel::Null => 0,
            Channel::File(file) => file.seek(to)?,
            Channel::Scratch(file) => file.seek(to)?,
        };
        if position > i64::MAX as u64 { Err(EINVAL) } else { Ok(position) }
    }

    pub(crate) fn truncate(&self, number: i32, length: u64) -> Result<(), Stop> {
        match &mut self.get(number)?.borrow_mut().channel {
            Channel::File(file) => Ok(file.set_len(length)?),
            Channel::Scratch(file) => {
                self.admit(file.get_ref(), length).map(|()| file.get_mut().resize(length as usize, 0))
            }
            _ => Err(EINVAL),
        }
    }

    /// Whether a scratch file, which is borrowed, may grow to this length.
    fn admit(&self, file: &[u8], length: u64) -> Result<(), Stop> {
        let held = |open: &Shared| match &open.try_borrow().ok()?.channel {
            Channel::Scratch(other) => Some(other.get_ref().len() as u64),
            _ => None,
        };
        let others = || self.0.iter().flatten().filter_map(held).sum();
        if length > file.len() as u64 && length.saturating_add(others()) > MAX_SCRATCH_BYTES {
            Err(ENOSPC)
        } else {
            Ok(())
        }
    }
}

/// An offset and one of `SEEK_SET`, `SEEK_CUR` and `SEEK_END`.
pub(crate) fn seek_from(offset: u64, whence: i32) -> Result<SeekFrom, Stop> {
    match whence {
        0 if offset as i64 >= 0 => Ok(SeekFrom::Start(offset)),
        1 => Ok(SeekFrom::Current(offset as i64)),
        2 => Ok(SeekFrom::End(offset as i64)),
        _ => Err(EINVAL),
    }
}
