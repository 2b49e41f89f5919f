//! A running program's buffered input, output and trace.

use std::fmt;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::str::FromStr;

use crate::outcome::Cause;
use crate::program::Host;

/// Longer than any number, so that endless input without white space is refused rather than stored.
const MAX_WORD: usize = 64;

/// A stream that a program can write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stream {
    Output,
    Errors,
}

pub(crate) struct Console<'a> {
    input: BufReader<&'a mut dyn Read>,
    output: BufWriter<&'a mut dyn Write>,
    errors: Option<&'a mut dyn Write>,
    trace: Option<BufWriter<&'a mut dyn Write>>,
    /// Set once a byte-order mark has shown the numbers to be in UTF-16, as PowerShell saves them.
    utf16: Option<fn([u8; 2]) -> u16>,
}

impl<'a> Console<'a> {
    pub(crate) fn new(host: Host<'a>) -> Self {
        let trace = host.trace.map(BufWriter::new);
        Self {
            input: BufReader::new(host.input),
            output: BufWriter::new(host.output),
            errors: host.errors,
            trace,
            utf16: None,
        }
    }

    pub(crate) fn is_tracing(&self) -> bool {
        self.trace.is_some()
    }

    pub(crate) fn write_line(&mut self, line: impl fmt::Display) -> Result<(), Cause> {
        writeln!(self.output, "{line}").map_err(unwritable)?;
        // Trace and output often share a terminal, where they should appear in order.
        if self.is_tracing() { self.flush() } else { Ok(()) }
    }

    /// Streams often share a terminal, so errors are not buffered, and follow all that was written before them.
    pub(crate) fn write(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), Cause> {
        if stream == Stream::Errors {
            self.flush()?;
            let errors = self.errors.as_mut();
            return errors.map_or(Ok(()), |errors| errors.write_all(bytes).and(errors.flush())).map_err(unwritable);
        }
        if self.is_tracing() {
            self.flush()?;
            return self.output.write_all(bytes).and(self.output.flush()).map_err(unwritable);
        }
        self.output.write_all(bytes).map_err(unwritable)
    }

    pub(crate) fn trace_line(&mut self, line: impl fmt::Display) -> Result<(), Cause> {
        self.trace.as_mut().map_or(Ok(()), |trace| writeln!(trace, "{line}")).map_err(unwritable)
    }

    pub(crate) fn flush(&mut self) -> Result<(), Cause> {
        let traced = self.trace.as_mut().map_or(Ok(()), Write::flush);
        self.output.flush().and(traced).map_err(unwritable)
    }

    /// The next word of the input, as a number.
    pub(crate) fn read_number<N: FromStr>(&mut self) -> Result<N, Cause> {
        let word = self.read_word()?;
        let text = String::from_utf8_lossy(&word);
        match text.parse() {
            Ok(number) if word.len() < MAX_WORD => Ok(number),
            _ if word.is_empty() => Err(Cause::MissingInput),
            _ => Err(Cause::BadInput(text.into_owned())),
        }
    }

    /// Empty only at the end of the input. A byte-order mark and Ctrl-Z count as white space.
    fn read_word(&mut self) -> Result<Vec<u8>, Cause> {
        let mut word = Vec::new();
        while word.len() < MAX_WORD
            && let Some(byte) = self.read_narrowed()?
        {
            if !byte.is_ascii_whitespace() && byte != 0x1a {
                word.push(byte);
            } else if !word.is_empty() {
                break;
            }
            match word[..] {
                [0xef, 0xbb, 0xbf] => {}
                [0xff, 0xfe] => self.utf16 = Some(u16::from_le_bytes),
                [0xfe, 0xff] => self.utf16 = Some(u16::from_be_bytes),
                _ => continue,
            }
            word.clear();
        }
        Ok(word)
    }

    /// The next byte or, in UTF-16, the next unit, which is `?` unless it is ASCII.
    fn read_narrowed(&mut self) -> Result<Option<u8>, Cause> {
        let first = self.read_byte()?;
        let (Some(first), Some(unit)) = (first, self.utf16) else { return Ok(first) };
        let narrow = |second| u8::try_from(unit([first, second])).ok().filter(u8::is_ascii).unwrap_or(b'?');
        Ok(self.read_byte()?.map(narrow))
    }

    fn read_byte(&mut self) -> Result<Option<u8>, Cause> {
        let mut byte = [0];
        Ok((self.read(&mut byte)? == 1).then_some(byte[0]))
    }

    /// As much of the input as is at hand and fits. Nothing only at its end.
    pub(crate) fn read(&mut self, bytes: &mut [u8]) -> Result<usize, Cause> {
        // The read may block, and whoever types the answer must see the question first.
        if self.input.buffer().is_empty() {
            self.flush()?;
        }
        loop {
            match self.input.read(bytes) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => return read.map_err(|error| Cause::Input(error.kind())),
            }
        }
    }
}

fn unwritable(error: io::Error) -> Cause {
    Cause::Output(error.kind())
}
