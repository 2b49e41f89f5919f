//! What every machine offers, and what it is given.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use crate::outcome::Outcome;

/// Code and data that are ready to run on some machine.
pub trait Program {
    /// The instruction at a code address as a listing shows it, or `None` past the end.
    fn instruction(&self, address: usize) -> Option<String>;

    /// The code address of the first instruction.
    fn first_address(&self) -> usize {
        0
    }

    /// Whether the program can read [`Host::arguments`].
    fn takes_arguments(&self) -> bool {
        false
    }

    /// Runs from the start. All output has been flushed when this returns.
    fn run(&self, host: Host<'_>) -> Outcome;
}

/// The streams and limits of one run. The machine buffers the streams itself.
///
/// ```
/// use ag_vm::r16::{Image, Instruction, Op};
/// use ag_vm::{Cause, Ending, Host, Program};
///
/// let mut endless = Image::default();
/// endless.push(Instruction { op: Op::Jmp, register: 0, operand: 0 });
///
/// let (mut input, mut output) = (std::io::empty(), Vec::new());
/// let mut host = Host::new(&mut input, &mut output);
/// host.max_steps = Some(100);
/// assert!(matches!(endless.run(host).ending, Ending::Fault(fault) if fault.cause == Cause::StepLimit(100)));
/// ```
#[non_exhaustive]
pub struct Host<'a> {
    /// What the program reads.
    pub input: &'a mut dyn Read,
    /// What the program writes.
    pub output: &'a mut dyn Write,
    /// What the program writes to its standard error; discarded if `None`.
    pub errors: Option<&'a mut dyn Write>,
    /// Receives a line for each instruction executed.
    pub trace: Option<&'a mut dyn Write>,
    /// The program's arguments, for machines that have any. The first is its name.
    pub arguments: &'a [String],
    /// How many instructions may be executed.
    pub max_steps: Option<u64>,
    /// The size of the memory in bytes, in place of the machine's default.
    pub memory: Option<u64>,
    /// The folders whose files the program may read and write. It sees nothing outside them.
    pub folders: &'a [PathBuf],
    /// What relative paths start from, in place of this process's working folder.
    pub working_folder: Option<&'a Path>,
    /// The program's environment variables.
    pub environment: &'a [(String, String)],
    /// Whether the program reads the real clock, and not one that is the same in every run.
    pub real_time: bool,
    /// Whether to interpret the program even where it could be translated to the host's code.
    pub interprets: bool,
}

impl<'a> Host<'a> {
    /// A host with no error stream, no trace, no arguments, no step limit, no files, no environment, a simulated
    /// clock and the default memory.
    pub fn new(input: &'a mut dyn Read, output: &'a mut dyn Write) -> Self {
        Self {
            input,
            output,
            errors: None,
            trace: None,
            arguments: &[],
            max_steps: None,
            memory: None,
            folders: &[],
            working_folder: None,
            environment: &[],
            real_time: false,
            interprets: false,
        }
    }
}
