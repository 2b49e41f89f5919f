//! `errno` and its descriptions.

use super::call::{Call, Function, Process, Stop};
use crate::console::Stream;
use crate::outcome::Cause;

pub(super) const EBADF: i32 = 9;
pub(super) const ENOMEM: i32 = 12;
pub(super) const EINVAL: i32 = 22;
pub(super) const EDOM: i32 = 33;
pub(super) const ERANGE: i32 = 34;
pub(super) const EOVERFLOW: i32 = 75;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("__errno_location", 0, |call| location(call.process)),
    Function::new("strerror", 1, strerror),
    Function::new("perror", 1, perror),
];

pub(super) fn set(process: &mut Process<'_>, number: i32) -> Result<(), Stop> {
    let address = location(process)?;
    Ok(process.memory.write(address, &number.to_le_bytes())?)
}

/// Allocators call this first, since there may be no room for `errno` once they have failed.
pub(super) fn location(process: &mut Process<'_>) -> Result<u64, Stop> {
    let address = process.state.errno.map_or_else(|| define(process, &[0; 4]), Ok)?;
    Ok(*process.state.errno.insert(address))
}

fn define(process: &mut Process<'_>, bytes: &[u8]) -> Result<u64, Stop> {
    let address = process.memory.define(bytes.len() as u64);
    let address = address.ok_or_else(|| Cause::Library("the memory has no room for the library's data".into()))?;
    process.memory.write(address, bytes)?;
    Ok(address)
}

fn strerror(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let number = call.arguments[0] as i32;
    if let Some(&address) = call.process.state.descriptions.get(&number) {
        return Ok(address);
    }
    let address = define(call.process, (describe(number) + "\0").as_bytes())?;
    call.process.state.descriptions.insert(number, address);
    Ok(address)
}

fn perror(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let address = location(call.process)?;
    let Process { memory, console, .. } = call.process;
    let description = describe(i32::from_le_bytes(memory.read(address)?));
    let subject = if call.arguments[0] == 0 { &[] } else { memory.string(call.arguments[0])? };
    let colon = if subject.is_empty() { "" } else { ": " };
    console.write(Stream::Errors, &[subject, format!("{colon}{description}\n").as_bytes()].concat())?;
    Ok(0)
}

fn describe(number: i32) -> String {
    String::from(match number {
        0 => "Success",
        1 => "Operation not permitted",
        2 => "No such file or directory",
        4 => "Interrupted system call",
        5 => "Input/output error",
        EBADF => "Bad file descriptor",
        11 => "Resource temporarily unavailable",
        ENOMEM => "Cannot allocate memory",
        13 => "Permission denied",
        17 => "File exists",
        EINVAL => "Invalid argument",
        28 => "No space left on device",
        EDOM => "Numerical argument out of domain",
        ERANGE => "Numerical result out of range",
        EOVERFLOW => "Value too large for defined data type",
        84 => "Invalid or incomplete multibyte or wide character",
        _ => return format!("Unknown error {number}"),
    })
}
