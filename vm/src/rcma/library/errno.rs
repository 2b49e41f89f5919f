//! `errno` and its descriptions.

use super::call::{Call, Function, Process};
use super::files::stdio::stream;
use super::state::streams::STDERR;
use super::stop::Stop;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("__errno_location", 0, |call| Ok(call.process.errno()?)),
    Function::new("strerror", 1, |call| Ok(call.process.string(describe(call.arguments[0] as i32))?)),
    Function::new("strerror_r", 3, strerror_r),
    Function::new("perror", 1, perror),
];

/// The description of what `errno` holds.
pub(super) fn latest(process: &mut Process<'_>) -> Result<String, Stop> {
    let errno = process.errno()?;
    Ok(describe(process.memory.int(errno)?))
}

/// POSIX's, which returns the number of its own error.
fn strerror_r(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    const TOO_SHORT: u64 = 34;
    let ([_, target, size], text) = (call.named(), describe(call.int(0)));
    if let Some(room) = size.checked_sub(1) {
        call.process.memory.write_string(target, &text.as_bytes()[..text.len().min(room as usize)])?;
    }
    Ok(if size > text.len() as u64 { 0 } else { TOO_SHORT })
}

fn perror(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let description = latest(call.process)?;
    let subject = if call.arguments[0] == 0 { Vec::new() } else { call.text(0)? };
    let colon = if subject.is_empty() { "" } else { ": " };
    stream(call.process, STDERR)?.write(&[subject, format!("{colon}{description}\n").into()].concat()).map(|()| 0)
}

fn describe(number: i32) -> String {
    String::from(match number {
        0 => "Success",
        1 => "Operation not permitted",
        2 => "No such file or directory",
        3 => "No such process",
        4 => "Interrupted system call",
        5 => "Input/output error",
        6 => "No such device or address",
        7 => "Argument list too long",
        8 => "Exec format error",
        9 => "Bad file descriptor",
        10 => "No child processes",
        11 => "Resource temporarily unavailable",
        12 => "Cannot allocate memory",
        13 => "Permission denied",
        14 => "Bad address",
        16 => "Device or resource busy",
        17 => "File exists",
        18 => "Invalid cross-device link",
        19 => "No such device",
        20 => "Not a directory",
        21 => "Is a directory",
        22 => "Invalid argument",
        23 => "Too many open files in system",
        24 => "Too many open files",
        25 => "Inappropriate ioctl for device",
        26 => "Text file busy",
        27 => "File too large",
        28 => "No space left on device",
        29 => "Illegal seek",
        30 => "Read-only file system",
        31 => "Too many links",
        32 => "Broken pipe",
        33 => "Numerical argument out of domain",
        34 => "Numerical result out of range",
        35 => "Resource deadlock avoided",
        36 => "File name too long",
        37 => "No locks available",
        38 => "Function not implemented",
        39 => "Directory not empty",
        40 => "Too many levels of symbolic links",
        42 => "No message of desired type",
        61 => "No data available",
        62 => "Timer expired",
        71 => "Protocol error",
        74 => "Bad message",
        75 => "Value too large for defined data type",
        84 => "Invalid or incomplete multibyte or wide character",
        90 => "Message too long",
        95 => "Operation not supported",
        104 => "Connection reset by peer",
        105 => "No buffer space available",
        107 => "Transport endpoint is not connected",
        110 => "Connection timed out",
        111 => "Connection refused",
        114 => "Operation already in progress",
        115 => "Operation now in progress",
        122 => "Disk quota exceeded",
        125 => "Operation canceled",
        _ => return format!("Unknown error {number}"),
    })
}
