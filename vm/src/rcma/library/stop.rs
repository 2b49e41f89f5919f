//! Why a library function has no result.

use std::io::{self, ErrorKind};

use crate::outcome::Cause;

#[derive(PartialEq)]
pub(crate) enum Stop {
    /// The program ends at once with this status. The machine flushes the output.
    Exit(u8),
    Fault(Cause),
    /// The function fails with this `errno`, and the program goes on.
    Errno(i32),
    /// The program goes on where `setjmp` was called.
    Jump,
}

impl From<Cause> for Stop {
    fn from(cause: Cause) -> Self {
        Self::Fault(cause)
    }
}

/// The fault of a call that has no meaning.
pub(super) fn misuse(reason: impl Into<String>) -> Stop {
    Stop::Fault(Cause::Library(reason.into()))
}

// The numbers are Linux's, whatever the host.
pub(super) const EPERM: Stop = Stop::Errno(1);
pub(super) const ENOENT: Stop = Stop::Errno(2);
pub(super) const ESRCH: Stop = Stop::Errno(3);
pub(super) const EIO: Stop = Stop::Errno(5);
pub(super) const EBADF: Stop = Stop::Errno(9);
pub(super) const EAGAIN: Stop = Stop::Errno(11);
pub(super) const ENOMEM: Stop = Stop::Errno(12);
pub(super) const EACCES: Stop = Stop::Errno(13);
pub(super) const EEXIST: Stop = Stop::Errno(17);
pub(super) const ENODEV: Stop = Stop::Errno(19);
pub(super) const ENOTDIR: Stop = Stop::Errno(20);
pub(super) const EISDIR: Stop = Stop::Errno(21);
pub(super) const EINVAL: Stop = Stop::Errno(22);
pub(super) const EMFILE: Stop = Stop::Errno(24);
pub(super) const ENOTTY: Stop = Stop::Errno(25);
pub(super) const ENOSPC: Stop = Stop::Errno(28);
pub(super) const ESPIPE: Stop = Stop::Errno(29);
pub(super) const EDOM: Stop = Stop::Errno(33);
pub(super) const ERANGE: Stop = Stop::Errno(34);
pub(super) const ENOSYS: Stop = Stop::Errno(38);
pub(super) const ENOTEMPTY: Stop = Stop::Errno(39);
pub(super) const ELOOP: Stop = Stop::Errno(40);
pub(super) const EOVERFLOW: Stop = Stop::Errno(75);
pub(super) const EILSEQ: Stop = Stop::Errno(84);

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        match (error.raw_os_error(), error.kind()) {
            (Some(number), _) if cfg!(target_os = "linux") => Self::Errno(number),
            (_, ErrorKind::NotFound) => ENOENT,
            (_, ErrorKind::PermissionDenied) => EACCES,
            (_, ErrorKind::AlreadyExists) => EEXIST,
            (_, ErrorKind::WouldBlock) => EAGAIN,
            (_, ErrorKind::NotADirectory) => ENOTDIR,
            (_, ErrorKind::IsADirectory) => EISDIR,
            (_, ErrorKind::DirectoryNotEmpty) => ENOTEMPTY,
            (_, ErrorKind::InvalidInput) => EINVAL,
            (_, ErrorKind::StorageFull) => ENOSPC,
            _ => EIO,
        }
    }
}
