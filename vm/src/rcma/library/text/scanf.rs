//! The `scanf` family. It looks one byte ahead, so a numeral that breaks off is consumed as far as it went.

use super::arguments::{Request, Values, twins};
use super::directive::Format;
use super::multibyte::{decode, narrowed};
use super::numerals::{self, Parsed, Precision, is_space};
use super::wide::orient;
use crate::outcome::Cause;
use crate::rcma::library::call::{Call, Function, Process};
use crate::rcma::library::files::stdio::{EOF, stream};
use crate::rcma::library::heap::duplicate;
use crate::rcma::library::state::streams::STDIN;
use crate::rcma::library::stop::{EILSEQ, ERANGE, Stop, misuse};

/// The width of a numeric field at most, so that endless digits are not stored.
const MAX_NUMERAL: usize = 1 << 20;
/// Likewise for what `%m` gathers.
const MAX_ALLOCATED: usize = 1 << 30;

pub(crate) const FUNCTIONS: &[Function] = twins! {
    "scanf" 0 = |call, request| scan(call, Input::Stream(STDIN), false, request);
    "fscanf" 1 = |call: &mut Call<'_, '_>, request| scan(call, Input::Stream(call.arguments[0]), false, request);
    "sscanf" 1 = |call: &mut Call<'_, '_>, request| scan(call, Input::String(call.arguments[0]), false, request);
    "wscanf" 0 = |call, request| scan(call, Input::Stream(STDIN), true, request);
    "fwscanf" 1 = |call: &mut Call<'_, '_>, request| scan(call, Input::Stream(call.arguments[0]), true, request);
    "swscanf" 1 = |call: &mut Call<'_, '_>, request| {
        scan(call, Input::Copy(narrowed(&call.process.memory, call.arguments[0])?.into()), true, request)
    };
};

enum Input {
    Stream(u64),
    String(u64),
    /// A wide string, in UTF-8.
    Copy(Vec<u8>),
}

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

/// Where `%c`, `%s` or `%[` stores. With `%m` that is a pointer to a new block.
#[derive(Clone, Copy)]
struct Target {
    address: Option<u64>,
    is_wide: bool,
    allocates: bool,
}

type Scan<T> = Result<T, Failure>;

fn scan(call: &mut Call<'_, '_>, input: Input, is_wide: bool, (format, targets): Request<'_>) -> Result<u64, Stop> {
    let process = &mut *call.process;
    let format =
        if is_wide { narrowed(&process.memory, format)?.into() } else { process.memory.string(format)?.to_vec() };
    if let (Input::Stream(file), true) = (&input, is_wide) {
        orient(process, *file, 1)?;
    }
    let mut scanner = Scanner {
        process,
        input,
        is_wide,
        targets,
        consumed: 0,
        counted: 0,
        assigned: 0,
        numeral: Vec::new(),
        width: 0,
    };
    match scanner.format(Format(&format)) {
        Err(Failure::Stop(stop)) => {
            scanner.process.report(stop).map(|()| if scanner.assigned == 0 { EOF } else { scanner.assigned })
        }
        Err(Failure::Input) if scanner.assigned == 0 => Ok(EOF),
        _ => Ok(scanner.assigned),
    }
}

struct Scanner<'s, 'h> {
    process: &'s mut Process<'h>,
    input: Input,
    is_wide: bool,
    targets: Values<'s>,
    /// In bytes, and as `%n` counts.
    consumed: u64,
    counted: u64,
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
        let (position, assigns, width) = (format.position(), !format.eat(b'*'), format.count());
        let (allocates, size) = (format.eat(b'm'), format.integer_size());
        let width = Some(width).filter(|&width| width > 0);
        let unknown = |format: &Format<'_>| misuse(format!("scanf has no conversion `{}`", format.since(start)));
        let conversion =
            format.byte().filter(|byte| b"%ndiuoxXpfFeEgGaA".contains(byte) || size >= 4 && b"cs[".contains(byte));
        let conversion = conversion.ok_or_else(|| unknown(format))?;
        let target = if assigns && conversion != b'%' { Some(self.target(position)?) } else { None };
        let text = Target { address: target, is_wide: size == 8, allocates };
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
            b'n' => return self.store(target, &self.counted.to_le_bytes()[..size]),
            b'c' => self.text(text, width.unwrap_or(1), false, |_| true)?,
            b's' => self.text(text, width.unwrap_or(usize::MAX), true, |byte| !is_space(byte))?,
            b'[' => {
                let set = scanset(format).ok_or_else(|| unknown(format))?;
                self.text(text, width.unwrap_or(usize::MAX), true, |byte| set[usize::from(byte)])?;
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

    /// Reads at least one character, and stores it as bytes or as a wide one.
    fn text(&mut self, target: Target, width: usize, is_string: bool, wanted: impl Fn(u8) -> bool) -> Scan<()> {
        let (mut next, mut gathered, mut length) = (target.address.filter(|_| !target.allocates), Vec::new(), 0);
        let mut put = |scanner: &mut Self, bytes: &[u8]| {
            if target.allocates {
                gathered.extend(bytes.iter().take(MAX_ALLOCATED - gathered.len()));
            }
            scanner.store(next, bytes).map(|()| next = next.map(|address| address + bytes.len() as u64))
        };
        while length < width
            && let Some(byte) = self.take(&wanted)?
        {
            if byte.is_ascii() || !(target.is_wide || self.is_wide) {
                put(self, &u32::from(byte).to_le_bytes()[..if target.is_wide { 4 } else { 1 }])?;
            } else {
                let character = self.rest_of(byte)?;
                put(
                    self,
                    &if target.is_wide {
                        u32::from(character).to_le_bytes().into()
                    } else {
                        character.to_string().into_bytes()
                    },
                )?;
            }
            length += 1;
        }
        if length == 0 {
            return Err(Failure::Matching);
        } else if is_string {
            put(self, &[0; 4][..if target.is_wide { 4 } else { 1 }])?;
        }
        if let Some(address) = target.address.filter(|_| target.allocates) {
            let block = duplicate(self.process, &gathered)?;
            self.process.memory.set_word(address, block)?;
        }
        Ok(())
    }

    /// The character that starts with a byte outside ASCII.
    fn rest_of(&mut self, first: u8) -> Scan<char> {
        let mut bytes = vec![first];
        loop {
            let copied = str::from_utf8(&bytes).ok().and_then(|text| text.chars().next());
            match if let Input::Copy(_) = self.input { copied } else { decode(self.process, &bytes)? } {
                Some(character) => return Ok(character),
                None => bytes.push(self.take(|_| true)?.ok_or(EILSEQ)?),
            }
        }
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
            self.process.report(ERANGE)?;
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
        let Some(taken) = byte else { return Ok(None) };
        if let Input::Stream(file) = self.input {
            stream(self.process, file)?.consume(1);
        }
        self.consumed += 1;
        self.counted += u64::from(!self.is_wide || taken & 0xc0 != 0x80);
        Ok(byte)
    }

    fn peek(&mut self) -> Scan<Option<u8>> {
        Ok(match &self.input {
            Input::Stream(file) => stream(self.process, *file)?.ahead()?.first().copied(),
            Input::String(string) => {
                Some(self.process.memory.read::<1>(string + self.consumed)?[0]).filter(|&byte| byte != 0)
            }
            Input::Copy(text) => text.get(self.consumed as usize).copied(),
        })
    }

    fn target(&mut self, position: Option<usize>) -> Result<u64, Stop> {
        self.targets
            .take(&mut self.process.memory, position)?
            .ok_or_else(|| misuse("scanf has too few arguments for its format"))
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
