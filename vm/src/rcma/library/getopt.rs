//! `getopt` and `getopt_long`. As in glibc, operands move behind the options, unless the list of letters starts with `+`.

use super::call::{Call, Function, Process, int};
use super::environment::variable;
use super::files::stdio::stream;
use super::state::Scan;
use super::state::streams::STDERR;
use super::stop::Stop;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("getopt", 3, |call| next(call, 0, 0)),
    Function::new("getopt_long", 5, |call| next(call, call.arguments[3], call.arguments[4])),
];

/// The values of `has_arg`.
const NO_VALUE: i32 = 0;
const REQUIRED: i32 = 1;
const OPTION_BYTES: usize = 32;

struct Reader<'p, 'h> {
    process: &'p mut Process<'h>,
    count: u64,
    arguments: u64,
    letters: Vec<u8>,
    /// `optind`, `optarg` and `optopt`.
    index: u64,
    value: u64,
    culprit: Option<i32>,
}

fn next(call: &mut Call<'_, '_>, long_options: u64, long_index: u64) -> Result<u64, Stop> {
    let (count, arguments, letters) = (call.int(0).max(0) as u64, call.arguments[1], call.text(2)?);
    let process = &mut *call.process;
    let [optind, optarg, optopt] =
        [variable(process, "optind")?, variable(process, "optarg")?, variable(process, "optopt")?];
    let index = process.memory.int(optind)?.max(0) as u64;
    if index == 0 || index < process.state.scan.operands.end {
        process.state.scan = Scan::default();
    }
    let mut reader = Reader { process, count, arguments, letters, index: index.max(1), value: 0, culprit: None };
    let found = reader.option(long_options, long_index)?;
    let Reader { process, index, value, culprit, .. } = reader;
    process.memory.set_int(optind, index as i32)?;
    process.memory.set_word(optarg, value)?;
    culprit.into_iter().try_for_each(|culprit| process.memory.set_int(optopt, culprit))?;
    Ok(int(found))
}

impl Reader<'_, '_> {
    fn address(&self, index: u64) -> Result<u64, Stop> {
        Ok(self.process.memory.word(self.arguments.wrapping_add(8 * index))?)
    }

    fn word(&self, index: u64) -> Result<&[u8], Stop> {
        Ok(self.process.memory.string(self.address(index)?)?)
    }

    /// Moves the operands that have been passed over up to the present argument.
    fn gather(&mut self) -> Result<(), Stop> {
        let operands = self.process.state.scan.operands.clone();
        let length = operands.end - operands.start;
        if length > 0 {
            let (start, all) = (self.arguments.wrapping_add(8 * operands.start), 8 * (self.index - operands.start));
            self.process.memory.bytes_mut(start, all)?.rotate_left(8 * length as usize);
        }
        self.process.state.scan.operands = self.index - length..self.index;
        Ok(())
    }

    fn option(&mut self, long_options: u64, long_index: u64) -> Result<i32, Stop> {
        if self.process.state.scan.letter != 0 {
            return self.short();
        }
        self.gather()?;
        while self.index < self.count && !matches!(self.word(self.index)?, [b'-', _, ..]) {
            match self.letters.first() {
                Some(b'+') => return Ok(-1),
                Some(b'-') => return self.take_value().map(|_| 1),
                _ => self.index += 1,
            }
        }
        self.process.state.scan.operands.end = self.index;
        if self.index < self.count {
            match self.word(self.index)? {
                b"--" => self.index += 1,
                [_, b'-', ..] if long_options != 0 => return self.long(long_options, long_index),
                _ => {
                    self.process.state.scan.letter = self.address(self.index)? + 1;
                    return self.short();
                }
            }
        }
        self.gather()?;
        self.index = std::mem::take(&mut self.process.state.scan).operands.start;
        Ok(-1)
    }

    /// Whether there is another argument, which becomes the value.
    fn take_value(&mut self) -> Result<bool, Stop> {
        let is_there = self.index < self.count;
        if is_there {
            (self.value, self.index) = (self.address(self.index)?, self.index + 1);
        }
        Ok(is_there)
    }

    /// Complains unless that is turned off, and returns what tells the program.
    fn refuse(&mut self, culprit: i32, complaint: &str, lacks_value: bool) -> Result<i32, Stop> {
        let is_quiet = self.letters.iter().find(|byte| !b"+-".contains(byte)) == Some(&b':');
        let opterr = variable(self.process, "opterr")?;
        if !is_quiet && self.process.memory.int(opterr)? != 0 {
            let line = [self.word(0)?, b": ", complaint.as_bytes(), b"\n"].concat();
            stream(self.process, STDERR)?.write(&line)?;
        }
        self.culprit = Some(culprit);
        Ok(if is_quiet && lacks_value { b':' } else { b'?' }.into())
    }

    fn short(&mut self) -> Result<i32, Stop> {
        let at = std::mem::take(&mut self.process.state.scan.letter);
        let [letter, following] = self.process.memory.read(at)?;
        let known = self.letters.iter().position(|&known| known == letter && letter != b':');
        let colons = known.map(|known| self.letters[known + 1..].iter().take_while(|&&byte| byte == b':').count());
        match (following, colons) {
            (0, _) => self.index += 1,
            (_, Some(1..)) => (self.value, self.index) = (at + 1, self.index + 1),
            _ => self.process.state.scan.letter = at + 1,
        }
        let shown = char::from(letter);
        match colons {
            None => self.refuse(letter.into(), &format!("invalid option -- '{shown}'"), false),
            Some(1) if following == 0 && !self.take_value()? => {
                self.refuse(letter.into(), &format!("option requires an argument -- '{shown}'"), true)
            }
            _ => Ok(letter.into()),
        }
    }

    fn long(&mut self, options: u64, long_index: u64) -> Result<i32, Stop> {
        let (start, word) =
            (self.address(self.index)?, String::from_utf8_lossy(&self.word(self.index)?[2..]).into_owned());
        let (given, has_value) = word.split_once('=').map_or((&*word, false), |(name, _)| (name, true));
        self.index += 1;
        let (memory, mut fitting) = (&self.process.memory, Vec::new());
        for (number, option) in (0..).zip((options..=u64::MAX).step_by(OPTION_BYTES)) {
            let name @ 1.. = memory.word(option)? else { break };
            let name = String::from_utf8_lossy(memory.string(name)?).into_owned();
            fitting.extend(name.starts_with(given).then_some((number, option, name)));
        }
        let (number, option, name) = match (fitting.iter().find(|(.., name)| name == given), &fitting[..]) {
            (Some(only), _) | (_, [only]) => only.clone(),
            (_, []) => return self.refuse(0, &format!("unrecognized option '--{word}'"), false),
            (_, all) => {
                let names: String = all.iter().map(|(.., name)| format!(" '--{name}'")).collect();
                return self.refuse(0, &format!("option '--{word}' is ambiguous; possibilities:{names}"), false);
            }
        };
        let (takes, flag, code) = (memory.int(option + 8)?, memory.word(option + 16)?, memory.int(option + 24)?);
        match (takes, has_value) {
            (NO_VALUE, true) => {
                return self.refuse(code, &format!("option '--{name}' doesn't allow an argument"), false);
            }
            (_, true) => self.value = start + given.len() as u64 + 3,
            (REQUIRED, false) if !self.take_value()? => {
                return self.refuse(code, &format!("option '--{name}' requires an argument"), true);
            }
            _ => {}
        }
        if long_index != 0 {
            self.process.memory.set_int(long_index, number)?;
        }
        if flag == 0 { Ok(code) } else { Ok(self.process.memory.set_int(flag, code).map(|()| 0)?) }
    }
}
