//! `<stdlib.h>`: the heap, the end of the program and conversions. Also `assert` and the clock.

use super::call::{Call, Function, Stop, int, misuse};
use super::errno::{self, EINVAL, ENOMEM, ERANGE};
use super::numerals::{self, Parsed, Precision};
use super::random::Random;
use crate::outcome::Cause;

/// C promises 32.
const MAX_EXIT_HANDLERS: usize = 1 << 16;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("malloc", 1, |call| allocate(call, 0, call.arguments[0])),
    Function::new("calloc", 2, |call| allocate(call, 0, call.arguments[0].saturating_mul(call.arguments[1]))),
    // Every block starts a segment, and so has any alignment.
    Function::new("aligned_alloc", 2, |call| allocate(call, 0, call.arguments[1])),
    Function::new("realloc", 2, realloc),
    Function::new("free", 1, free),
    Function::new("exit", 1, exit),
    Function::new("_Exit", 1, |call| Err(Stop::Exit(call.arguments[0] as u8))),
    Function::new("atexit", 1, atexit),
    Function::new("abort", 0, |_| Err(Cause::Aborted.into())),
    Function::new("__assertion_failed", 3, assertion_failed),
    Function::new("atoi", 1, |call| Ok(int(integer(call, 0, 10, true)? as i32))),
    Function::new("atol", 1, |call| integer(call, 0, 10, true)),
    Function::new("atoll", 1, |call| integer(call, 0, 10, true)),
    Function::new("strtol", 3, strtol),
    Function::new("strtoll", 3, strtol),
    Function::new("strtoimax", 3, strtol),
    Function::new("strtoul", 3, strtoul),
    Function::new("strtoull", 3, strtoul),
    Function::new("strtoumax", 3, strtoul),
    Function::new("atof", 1, |call| float(call, 0, Precision::Double)),
    Function::new("strtod", 2, |call| float(call, call.arguments[1], Precision::Double)),
    Function::new("strtof", 2, |call| float(call, call.arguments[1], Precision::Single)),
    Function::new("abs", 1, |call| Ok(int((call.arguments[0] as i32).wrapping_abs()))),
    Function::new("labs", 1, labs),
    Function::new("llabs", 1, labs),
    Function::new("imaxabs", 1, labs),
    Function::new("rand", 0, |call| Ok(call.process.state.random.draw().into())),
    Function::new("srand", 1, srand),
    // The environment is empty.
    Function::new("getenv", 1, |call| Ok(call.process.memory.string(call.arguments[0]).map(|_| 0)?)),
    Function::new("clock", 0, |call| Ok(milliseconds(call) * 1000)),
    Function::new("time", 1, time),
];

/// A zeroed block that takes over the contents of `old` unless that is null; or null at the memory's limit.
pub(super) fn allocate(call: &mut Call<'_, '_>, old: u64, size: u64) -> Result<u64, Stop> {
    errno::location(call.process)?;
    match call.process.memory.reallocate(old, size)? {
        Some(block) => Ok(block),
        None => errno::set(call.process, ENOMEM).map(|()| 0),
    }
}

fn realloc(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [block, size] = call.named();
    if block != 0 && size == 0 { free(call) } else { allocate(call, block, size) }
}

fn free(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    call.process.memory.free(call.arguments[0])?;
    Ok(0)
}

/// Also what `halt` does.
pub(crate) fn exit(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    while let Some(handler) = call.process.state.exit_handlers.pop() {
        call.call_back(handler, &[])?;
    }
    Err(Stop::Exit(call.arguments[0] as u8))
}

fn atexit(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    if call.process.state.exit_handlers.len() == MAX_EXIT_HANDLERS {
        return Ok(int(-1));
    }
    call.process.state.exit_handlers.push(call.arguments[0]);
    Ok(0)
}

fn assertion_failed(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [condition, file, line] = call.named();
    let text = |address| call.process.memory.string(address).map(String::from_utf8_lossy);
    Err(misuse(format!("assertion `{}` failed at {}:{line}", text(condition)?, text(file)?)))
}

fn strtol(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    integer(call, call.arguments[1], call.arguments[2] as u32, true)
}

fn strtoul(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    integer(call, call.arguments[1], call.arguments[2] as u32, false)
}

fn integer(call: &mut Call<'_, '_>, end: u64, base: u32, signed: bool) -> Result<u64, Stop> {
    if base == 1 || base > 36 {
        return errno::set(call.process, EINVAL).map(|()| 0);
    }
    convert(call, end, |text| numerals::integer(text, base, signed))
}

fn float(call: &mut Call<'_, '_>, end: u64, precision: Precision) -> Result<u64, Stop> {
    convert(call, end, |text| numerals::float(text, precision)).map(f64::to_bits)
}

/// Does not look for the terminator first, which would make reading a long text of numbers quadratic.
fn convert<T>(call: &mut Call<'_, '_>, end: u64, parse: impl Fn(&[u8]) -> Parsed<T>) -> Result<T, Stop> {
    let (start, memory) = (call.arguments[0], &mut call.process.memory);
    let Parsed { value, length, out_of_range } = parse(memory.rest(start));
    let after = start + length as u64;
    memory.read::<1>(after)?;
    if end != 0 {
        memory.write(end, &after.to_le_bytes())?;
    }
    if out_of_range {
        errno::set(call.process, ERANGE)?;
    }
    Ok(value)
}

fn labs(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    Ok((call.arguments[0] as i64).unsigned_abs())
}

fn srand(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    call.process.state.random = Random::new(call.arguments[0] as u32);
    Ok(0)
}

/// The clock ticks when it is read, so that runs are repeatable and a loop that waits for it ends.
fn milliseconds(call: &mut Call<'_, '_>) -> u64 {
    call.process.state.milliseconds += 1;
    call.process.state.milliseconds
}

fn time(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let seconds = milliseconds(call) / 1000;
    if call.arguments[0] != 0 {
        call.process.memory.write(call.arguments[0], &seconds.to_le_bytes())?;
    }
    Ok(seconds)
}
