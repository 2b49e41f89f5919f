//! The `scanf` family. It looks one byte ahead, so a numeral that breaks off is consumed as far as it went.

use super::call::{Call, Function, Process, Stop, misuse};
use super::directive::Format;
use super::errno::{self, ERANGE};
use super::numerals::{self, Parsed, Precision, is_space};
use super::stdio::{self, EOF, STDIN};
use crate::outcome::Cause;

/// The width of a numeric field at most, so that endless digits are not stored.
const MAX_NUMERAL: usize = 1 << 20;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::variadic("scanf", 1, |call| from_file(call, STDIN, 0)),
    Function::variadic("fscanf", 2, |call| from_file(call, call.arguments[0], 1)),
    Function::variadic("sscanf", 2, |call| scan(call, Some(call.arguments[0]), 1)),
];

/// Why scanning ends before the format does.
enum Failure {
    Input,
    Matching,
    Stop(Stop),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl From<Cause> for Failure {
    fn from(cause: Cause) -> Self {
        Self::Stop(cause.into())
    }
}

type Scan<T> = Result<T, Failure>;

fn from_file(call: &mut Call<'_, '_>, file: u64, format: usize) -> Result<u64, Stop> {
    if stdio::readable(call.process, file)? { scan(call, None, format) } else { Ok(EOF) }
}

fn scan(call: &mut Call<'_, '_>, string: Option<u64>, format: usize) -> Result<u64, Stop> {
    let targets = &call.arguments[format + 1..];
    let format = call.process.memory.string(call.arguments[format])?.to_vec();
    let mut scanner =
        Scanner { process: call.process, string, targets, consumed: 0, assigned: 0, numeral: Vec::new(), width: 0 };
    match scanner.format(Format(&format)) {
        Err(Failure::Stop(stop)) => Err(stop),
        Err(Failure::Input) if scanner.assigned == 0 => Ok(EOF),
        _ => Ok(scanner.assigned),
    }
}

struct Scanner<'s, 'h> {
    process: &'s mut Process<'h>,
    /// What `sscanf` reads in place of the input.
    string: Option<u64>,
    targets: &'s [u64],
    consumed: u64,
    assigned: u64,
    /// The numeric field being read, and its greatest length.
    numeral: Vec<u8>,
    width: usize,
}

impl Scanner<'_, '_> {
    fn format(&mut self, mut format: Format<'_>) -> Scan<()> {
        while let Some(byte) = format.byte() {
            match byte {
                b'%' => self.directive(&mut format)?,
                _ if is_space(byte) => self.skip_space()?,
                _ => self.expect(byte)?,
            }
        }
        Ok(())
    }

    fn directive(&mut self, format: &mut Format<'_>) -> Scan<()> {
        let start = format.0;
        let (assigns, width, size) = (!format.eat(b'*'), format.count(), format.integer_size());
        let width = Some(width).filter(|&width| width > 0);
        let unknown = |format: &Format<'_>| misuse(format!("scanf has no conversion `{}`", format.since(start)));
        let conversion =
            format.byte().filter(|byte| b"%ndiuoxXpfFeEgGaA".contains(byte) || size == 4 && b"cs[".contains(byte));
        let conversion = conversion.ok_or_else(|| unknown(format))?;
        let target = if assigns && conversion != b'%' { Some(self.target()?) } else { None };
        if !b"c[n".contains(&conversion) {
            self.skip_space()?;
        }
        if conversion != b'n' && self.peek()?.is_none() {
            return Err(Failure::Input);
        }
        self.numeral.clear();
        self.width = width.unwrap_or(usize::MAX).min(MAX_NUMERAL);
        match conversion {
            b'%' => self.expect(b'%')?,
            b'n' => return self.store(target, &self.consumed.to_le_bytes()[..size]),
            b'c' => self.characters(target, width.unwrap_or(1), |_| true).map(drop)?,
            b's' => self.word(target, width, |byte| !is_space(byte))?,
            b'[' => {
                let set = scanset(format).ok_or_else(|| unknown(format))?;
                self.word(target, width, |byte| set[usize::from(byte)])?;
            }
            b'd' => self.integer(target, size, 10, true)?,
            b'i' => self.integer(target, size, 0, true)?,
            b'u' => self.integer(target, size, 10, false)?,
            b'o' => self.integer(target, size, 8, false)?,
            b'x' | b'X' => self.integer(target, size, 16, false)?,
            b'p' => self.integer(target, 8, 16, false)?,
            _ => self.float(target, if size == 8 { Precision::Double } else { Precision::Single })?,
        }
        self.assigned += u64::from(target.is_some());
        Ok(())
    }

    fn word(&mut self, target: Option<u64>, width: Option<usize>, wanted: impl Fn(u8) -> bool) -> Scan<()> {
        let end = self.characters(target, width.unwrap_or(usize::MAX), wanted)?;
        self.store(end, &[0])
    }

    /// Stores at least one byte, and returns the address after the last.
    fn characters(&mut self, mut target: Option<u64>, width: usize, wanted: impl Fn(u8) -> bool) -> Scan<Option<u64>> {
        let mut length = 0;
        while length < width
            && let Some(byte) = self.take(&wanted)?
        {
            self.store(target, &[byte])?;
            target = target.map(|address| address + 1);
            length += 1;
        }
        if length == 0 { Err(Failure::Matching) } else { Ok(target) }
    }

    fn integer(&mut self, target: Option<u64>, size: usize, mut base: u32, signed: bool) -> Scan<()> {
        self.accept_any(b"+-")?;
        if matches!(base, 0 | 16) && self.accept_any(b"0")? {
            base = if self.accept_any(b"x")? { 16 } else { base.max(8) };
        }
        let base = if base == 0 { 10 } else { base };
        self.accept_digits(base)?;
        let value = self.checked(numerals::integer(&self.numeral, base, signed))?;
        self.store(target, &value.to_le_bytes()[..size])
    }

    fn float(&mut self, target: Option<u64>, precision: Precision) -> Scan<()> {
        self.accept_any(b"+-")?;
        if self.accept_word(b"inf")? {
            self.accept_word(b"inity")?;
        } else if !self.accept_word(b"nan")? {
            self.accept_finite()?;
        }
        let value = self.checked(numerals::float(&self.numeral, precision))?;
        match precision {
            Precision::Single => self.store(target, &(value as f32).to_le_bytes()),
            Precision::Double => self.store(target, &value.to_le_bytes()),
        }
    }

    fn accept_finite(&mut self) -> Scan<()> {
        let zero = self.accept_any(b"0")?;
        let (base, exponent) = if zero && self.accept_any(b"x")? { (16, b"p") } else { (10, b"e") };
        let whole = self.accept_digits(base)? || zero && base == 10;
        let point = self.accept_any(b".")?;
        let fraction = point && self.accept_digits(base)?;
        if !whole && !point {
            return Err(Failure::Matching);
        }
        if (whole || fraction) && self.accept_any(exponent)? {
            self.accept_any(b"+-")?;
            self.accept_digits(10)?;
        }
        Ok(())
    }

    fn checked<T>(&mut self, parsed: Parsed<T>) -> Scan<T> {
        if parsed.out_of_range {
            errno::set(self.process, ERANGE)?;
        }
        if parsed.length == 0 { Err(Failure::Matching) } else { Ok(parsed.value) }
    }

    /// A word that has begun must be completed.
    fn accept_word(&mut self, word: &[u8]) -> Scan<bool> {
        for (i, &letter) in word.iter().enumerate() {
            if !self.accept_any(&[letter])? {
                return if i == 0 { Ok(false) } else { Err(Failure::Matching) };
            }
        }
        Ok(true)
    }

    fn accept_digits(&mut self, base: u32) -> Scan<bool> {
        let before = self.numeral.len();
        while self.accept(|byte| char::from(byte).is_digit(base))? {}
        Ok(self.numeral.len() > before)
    }

    fn accept_any(&mut self, lower_case: &[u8]) -> Scan<bool> {
        self.accept(|byte| lower_case.contains(&byte.to_ascii_lowercase()))
    }

    /// Adds the next byte to the numeral if it is wanted and fits.
    fn accept(&mut self, wanted: impl Fn(u8) -> bool) -> Scan<bool> {
        let byte = if self.numeral.len() < self.width { self.take(wanted)? } else { None };
        self.numeral.extend(byte);
        Ok(byte.is_some())
    }

    fn expect(&mut self, expected: u8) -> Scan<()> {
        self.peek()?.ok_or(Failure::Input)?;
        self.take(|byte| byte == expected)?.map(drop).ok_or(Failure::Matching)
    }

    fn skip_space(&mut self) -> Scan<()> {
        while self.take(is_space)?.is_some() {}
        Ok(())
    }

    fn take(&mut self, wanted: impl Fn(u8) -> bool) -> Scan<Option<u8>> {
        let byte = self.peek()?.filter(|&byte| wanted(byte));
        if byte.is_some() && self.string.is_none() {
            stdio::read(self.process)?;
        }
        self.consumed += u64::from(byte.is_some());
        Ok(byte)
    }

    fn peek(&mut self) -> Scan<Option<u8>> {
        let Some(string) = self.string else { return Ok(stdio::peek(self.process)?) };
        let [byte] = self.process.memory.read(string + self.consumed)?;
        Ok((byte != 0).then_some(byte))
    }

    fn target(&mut self) -> Result<u64, Stop> {
        self.targets.split_off_first().copied().ok_or_else(|| misuse("scanf has too few arguments for its format"))
    }

    fn store(&mut self, target: Option<u64>, bytes: &[u8]) -> Scan<()> {
        Ok(target.map_or(Ok(()), |address| self.process.memory.write(address, bytes))?)
    }
}

/// The bytes that a `%[` matches; `None` if it is not closed.
fn scanset(format: &mut Format<'_>) -> Option<[bool; 256]> {
    let negated = format.eat(b'^');
    let mut set = [negated; 256];
    let mut low = format.byte()?;
    loop {
        set[usize::from(low)] = !negated;
        low = match (format.byte()?, format.0.first()) {
            (b']', _) => return Some(set),
            (b'-', Some(&high)) if high != b']' && low <= high => {
                set[usize::from(low)..usize::from(high)].fill(!negated);
                format.byte()?
            }
            (byte, _) => byte,
        };
    }
}
