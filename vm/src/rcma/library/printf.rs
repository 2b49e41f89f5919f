//! The `printf` family: a format and its arguments, to a stream or to memory.

use super::call::{Call, Function, Process, Stop, misuse};
use super::directive::Format;
use super::errno::{self, EOVERFLOW};
use super::field::{Field, Style};
use super::stdio::{self, EOF, STDOUT};
use crate::console::Stream;

/// The result is an `int`, so no call can write more.
const MAX_LENGTH: usize = i32::MAX as usize;
/// How much output is gathered before it is passed on.
const CHUNK: usize = 1 << 13;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::variadic("printf", 1, |call| to_file(call, STDOUT, passed(call, 0))),
    Function::variadic("fprintf", 2, |call| to_file(call, call.arguments[0], passed(call, 1))),
    Function::variadic("sprintf", 2, |call| to_memory(call, u64::MAX, passed(call, 1))),
    Function::variadic("snprintf", 3, |call| to_memory(call, call.arguments[1], passed(call, 2))),
    Function::new("vprintf", 2, |call| to_file(call, STDOUT, listed(call, 0))),
    Function::new("vfprintf", 3, |call| to_file(call, call.arguments[0], listed(call, 1))),
    Function::new("vsprintf", 3, |call| to_memory(call, u64::MAX, listed(call, 1))),
    Function::new("vsnprintf", 4, |call| to_memory(call, call.arguments[1], listed(call, 2))),
];

enum Values<'c> {
    Passed(&'c [u64]),
    /// A `va_list`, which does not know its length.
    Listed(u64),
}

/// The address of a format, and the values for it.
type Request<'c> = (u64, Values<'c>);

fn passed<'c>(call: &Call<'c, '_>, format: usize) -> Request<'c> {
    (call.arguments[format], Values::Passed(&call.arguments[format + 1..]))
}

fn listed<'c>(call: &Call<'c, '_>, format: usize) -> Request<'c> {
    (call.arguments[format], Values::Listed(call.arguments[format + 1]))
}

enum Target {
    Stream(Stream),
    /// Where the next byte goes.
    Memory(u64),
}

fn to_file(call: &mut Call<'_, '_>, file: u64, request: Request<'_>) -> Result<u64, Stop> {
    let Some(stream) = stdio::writable(call.process, file)? else { return Ok(EOF) };
    print(call.process, Target::Stream(stream), MAX_LENGTH, request)
}

fn to_memory(call: &mut Call<'_, '_>, size: u64, request: Request<'_>) -> Result<u64, Stop> {
    let (start, room) = (call.arguments[0], size.saturating_sub(1).min(MAX_LENGTH as u64));
    let length = print(call.process, Target::Memory(start), room as usize, request)?;
    if size > 0 {
        let end = if length == EOF { 0 } else { length.min(room) };
        call.process.memory.write(start + end, &[0])?;
    }
    Ok(length)
}

fn print(process: &mut Process<'_>, target: Target, room: usize, (format, values): Request<'_>) -> Result<u64, Stop> {
    let format = process.memory.string(format)?.to_vec();
    let mut printer = Printer { process, values, target, room, pending: Vec::with_capacity(128), length: 0 };
    let printed = printer.format(Format(&format));
    printer.pass_on().and(printed)?;
    if printer.length > MAX_LENGTH { errno::set(process, EOVERFLOW).map(|()| EOF) } else { Ok(printer.length as u64) }
}

struct Printer<'p, 'h> {
    process: &'p mut Process<'h>,
    values: Values<'p>,
    target: Target,
    /// How many more bytes the target takes. The rest are only counted.
    room: usize,
    pending: Vec<u8>,
    length: usize,
}

impl Printer<'_, '_> {
    fn format(&mut self, mut format: Format<'_>) -> Result<(), Stop> {
        while self.length <= MAX_LENGTH {
            self.emit(format.take_while(|byte| byte != b'%'))?;
            if !format.eat(b'%') {
                break;
            }
            self.directive(&mut format)?;
        }
        Ok(())
    }

    fn directive(&mut self, format: &mut Format<'_>) -> Result<(), Stop> {
        let start = format.0;
        let style = self.style(format)?;
        if style.width.max(style.precision.unwrap_or(0)) > MAX_LENGTH {
            self.length = usize::MAX;
            return Ok(());
        }
        let size = format.integer_size();
        let field = match format.byte() {
            Some(b'%') => return self.emit(b"%"),
            Some(conversion @ (b'd' | b'i' | b'u' | b'o' | b'x' | b'X')) => {
                style.integer(conversion, self.value()?, size)
            }
            Some(b'p') => style.integer(b'p', self.value()?, 8),
            Some(conversion) if b"fFeEgGaA".contains(&conversion) => {
                style.float(conversion, f64::from_bits(self.value()?))
            }
            Some(b'c') if size == 4 => Field::text([self.value()? as u8]),
            Some(b's') if size == 4 => self.string(style.precision.map_or(u64::MAX, |limit| limit as u64))?,
            Some(b'n') => {
                let address = self.value()?;
                return Ok(self.process.memory.write(address, &(self.length as u64).to_le_bytes()[..size])?);
            }
            _ => return Err(misuse(format!("printf has no conversion `{}`", format.since(start)))),
        };
        field.pieces(style).into_iter().try_for_each(|(text, filler, count)| {
            self.emit(text)?;
            self.fill(filler, count)
        })
    }

    fn style<'f>(&mut self, format: &mut Format<'f>) -> Result<Style<'f>, Stop> {
        let flags = format.take_while(|byte| b"-+ #0'".contains(&byte));
        let width = self.count(format)?;
        let precision = if format.eat(b'.') { self.count(format)?.try_into().ok() } else { None };
        Ok(Style { flags, left: width < 0 || flags.contains(&b'-'), width: width.unsigned_abs(), precision })
    }

    fn count(&mut self, format: &mut Format<'_>) -> Result<isize, Stop> {
        Ok(if format.eat(b'*') {
            self.value()? as i32 as isize
        } else {
            format.count().try_into().unwrap_or(isize::MAX)
        })
    }

    fn string(&mut self, limit: u64) -> Result<Field, Stop> {
        Ok(match self.value()? {
            0 => Field::text(if limit < 6 { "" } else { "(null)" }),
            address => Field::text(self.process.memory.string_within(address, limit)?),
        })
    }

    fn value(&mut self) -> Result<u64, Stop> {
        match &mut self.values {
            Values::Passed(values) => {
                values.split_off_first().copied().ok_or_else(|| misuse("printf has too few arguments for its format"))
            }
            Values::Listed(address) => {
                let value = u64::from_le_bytes(self.process.memory.read(*address)?);
                *address += 8;
                Ok(value)
            }
        }
    }

    fn fill(&mut self, filler: u8, mut count: usize) -> Result<(), Stop> {
        while count > 0 && self.room > 0 {
            let run = [filler; 64];
            let part = count.min(run.len());
            self.emit(&run[..part])?;
            count -= part;
        }
        self.length += count;
        Ok(())
    }

    fn emit(&mut self, text: &[u8]) -> Result<(), Stop> {
        let kept = &text[..text.len().min(self.room)];
        self.pending.extend_from_slice(kept);
        self.room -= kept.len();
        self.length += text.len();
        if self.pending.len() < CHUNK { Ok(()) } else { self.pass_on() }
    }

    fn pass_on(&mut self) -> Result<(), Stop> {
        match &mut self.target {
            Target::Stream(stream) => self.process.console.write(*stream, &self.pending)?,
            Target::Memory(address) => {
                self.process.memory.write(*address, &self.pending)?;
                *address += self.pending.len() as u64;
            }
        }
        self.pending.clear();
        Ok(())
    }
}
