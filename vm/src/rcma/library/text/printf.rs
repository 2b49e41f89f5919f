//! The `printf` family: a format and its arguments, to a stream or to memory.

use super::arguments::{Request, Values, twins};
use super::directive::Format;
use super::field::{Field, Style};
use super::multibyte::{encodable, narrowed, store_wide, wide_characters};
use super::wide::write_wide;
use crate::rcma::library::call::{Call, Function, Process};
use crate::rcma::library::errno;
use crate::rcma::library::files::stdio::{EOF, stream};
use crate::rcma::library::heap::duplicate;
use crate::rcma::library::state::streams::STDOUT;
use crate::rcma::library::stop::{ENOMEM, EOVERFLOW, Stop, misuse};

/// The result is an `int`, so no call can write more.
const MAX_LENGTH: usize = i32::MAX as usize;
/// How much output is gathered before it is passed on.
const CHUNK: usize = 1 << 13;

/// The most that is gathered for a target that takes it all at once.
const MAX_WHOLE: usize = 1 << 28;

pub(crate) const FUNCTIONS: &[Function] = twins! {
    "printf" 0 = |call, request| to_file(call, STDOUT, request);
    "fprintf" 1 = |call: &mut Call<'_, '_>, request| to_file(call, call.arguments[0], request);
    "sprintf" 1 = |call, request| to_memory(call, u64::MAX, request);
    "snprintf" 2 = |call: &mut Call<'_, '_>, request| to_memory(call, call.arguments[1], request);
    "dprintf" 1 = to_descriptor;
    "asprintf" 1 = to_block;
    "wprintf" 0 = |call, request| to_wide_file(call, STDOUT, request);
    "fwprintf" 1 = |call: &mut Call<'_, '_>, request| to_wide_file(call, call.arguments[0], request);
    "swprintf" 2 = to_wide_memory;
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Stream(u64),
    /// Where the next byte goes.
    Memory(u64),
    /// The text is handed back.
    Whole,
    /// The same in UTF-8, for a wide format. Widths and precisions count characters.
    Wide,
}

fn to_file(call: &mut Call<'_, '_>, file: u64, request: Request<'_>) -> Result<u64, Stop> {
    Ok(print(call.process, Target::Stream(file), MAX_LENGTH, request)?.0)
}

fn to_memory(call: &mut Call<'_, '_>, size: u64, request: Request<'_>) -> Result<u64, Stop> {
    let (start, room) = (call.arguments[0], size.saturating_sub(1).min(MAX_LENGTH as u64));
    let length = match print(call.process, Target::Memory(start), room as usize, request) {
        Err(fault @ Stop::Fault(_)) => return Err(fault),
        printed => printed.map(|(length, _)| length),
    };
    if size > 0 {
        call.process.memory.write(start + length.as_ref().map_or(0, |&length| length.min(room)), &[0])?;
    }
    length
}

fn whole(call: &mut Call<'_, '_>, target: Target, request: Request<'_>) -> Result<Vec<u8>, Stop> {
    let (length, text) = print(call.process, target, MAX_WHOLE, request)?;
    if length > text.len() as u64 { Err(ENOMEM) } else { Ok(text) }
}

fn to_descriptor(call: &mut Call<'_, '_>, request: Request<'_>) -> Result<u64, Stop> {
    let (text, number) = (whole(call, Target::Whole, request)?, call.int(0));
    call.process.state.streams.descriptors.write(&mut call.process.console, number, &text).map(|()| text.len() as u64)
}

fn to_block(call: &mut Call<'_, '_>, request: Request<'_>) -> Result<u64, Stop> {
    let text = whole(call, Target::Whole, request)?;
    let block = duplicate(call.process, &text)?;
    Ok(call.process.memory.set_word(call.arguments[0], block).map(|()| text.len() as u64)?)
}

fn to_wide_file(call: &mut Call<'_, '_>, file: u64, request: Request<'_>) -> Result<u64, Stop> {
    let text = whole(call, Target::Wide, request)?;
    let text = String::from_utf8_lossy(&text);
    write_wide(call.process, file, text.chars().map(u32::from)).map(|()| text.chars().count() as u64)
}

fn to_wide_memory(call: &mut Call<'_, '_>, request: Request<'_>) -> Result<u64, Stop> {
    let (text, [target, size]) = (whole(call, Target::Wide, request)?, call.named());
    Ok(store_wide(&mut call.process.memory, target, size, &text)?.unwrap_or(EOF))
}

/// The length of the text, and what of it the target has not taken.
fn print(
    process: &mut Process<'_>,
    target: Target,
    room: usize,
    (format, values): Request<'_>,
) -> Result<(u64, Vec<u8>), Stop> {
    let format = if target == Target::Wide {
        narrowed(&process.memory, format)?.into()
    } else {
        process.memory.string(format)?.to_vec()
    };
    let mut printer = Printer { process, values, target, room, pending: Vec::with_capacity(128), length: 0 };
    let printed = printer.format(Format(&format));
    printer.pass_on().and(printed)?;
    if printer.length > MAX_LENGTH { Err(EOVERFLOW) } else { Ok((printer.length as u64, printer.pending)) }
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

fn characters(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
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
        let position = format.position();
        let mut style = self.style(format)?;
        if style.width.max(style.precision.unwrap_or(0)) > MAX_LENGTH {
            self.length = usize::MAX;
            return Ok(());
        }
        let (size, is_wide) = (format.integer_size(), self.target == Target::Wide);
        let mut text = |text: Vec<u8>| {
            style.width += if is_wide { text.len() - characters(&text) } else { 0 };
            Field::text(text)
        };
        let field = match format.byte() {
            Some(b'%') => return self.emit(b"%"),
            Some(conversion @ (b'd' | b'i' | b'u' | b'o' | b'x' | b'X')) => {
                style.integer(conversion, self.value(position)?, size)
            }
            Some(b'p') => style.integer(b'p', self.value(position)?, 8),
            Some(conversion) if b"fFeEgGaA".contains(&conversion) => {
                style.float(conversion, f64::from_bits(self.value(position)?))
            }
            Some(b'c') if size == 4 => text(vec![self.value(position)? as u8]),
            Some(b'c' | b'C') if size >= 4 => {
                let wide = self.value(position)? as u32;
                text(self.character(wide)?.to_string().into())
            }
            Some(conversion @ (b's' | b'S')) if size >= 4 => {
                let address = self.value(position)?;
                text(self.string(address, size == 8 || conversion == b'S', style.precision)?)
            }
            Some(b'm') => text(errno::latest(self.process)?.into()),
            Some(b'n') => {
                let (address, length) =
                    (self.value(position)?, if is_wide { characters(&self.pending) } else { self.length });
                return Ok(self.process.memory.write(address, &(length as u64).to_le_bytes()[..size])?);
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
            self.value(format.position())? as i32 as isize
        } else {
            format.count().try_into().unwrap_or(isize::MAX)
        })
    }

    /// A precision counts the bytes of the result, unless that is wide.
    fn string(&self, address: u64, is_wide: bool, precision: Option<usize>) -> Result<Vec<u8>, Stop> {
        let (memory, limit) = (&self.process.memory, precision.unwrap_or(usize::MAX));
        if address == 0 {
            return Ok(if limit < 6 { "" } else { "(null)" }.into());
        } else if !is_wide && self.target != Target::Wide {
            return Ok(memory.string_within(address, limit as u64)?.into());
        } else if !is_wide {
            return Ok(String::from_utf8_lossy(memory.string(address)?).chars().take(limit).collect::<String>().into());
        }
        let mut text = String::new();
        for wide in wide_characters(memory, address).take(limit) {
            let character = self.character(wide?)?;
            if self.target != Target::Wide && text.len() + character.len_utf8() > limit {
                break;
            }
            text.push(character);
        }
        Ok(text.into())
    }

    fn character(&self, wide: u32) -> Result<char, Stop> {
        char::from_u32(wide).filter(|_| self.target == Target::Wide).map_or_else(|| encodable(self.process, wide), Ok)
    }

    /// The value at a position from 1, or else the next.
    fn value(&mut self, position: Option<usize>) -> Result<u64, Stop> {
        self.values
            .take(&mut self.process.memory, position)?
            .ok_or_else(|| misuse("printf has too few arguments for its format"))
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
            Target::Whole | Target::Wide => return Ok(()),
            Target::Stream(file) => stream(self.process, *file)?.write(&self.pending)?,
            Target::Memory(address) => {
                self.process.memory.write(*address, &self.pending)?;
                *address += self.pending.len() as u64;
            }
        }
        self.pending.clear();
        Ok(())
    }
}
