//! What a library function is written against.

use std::collections::BTreeMap;

use super::random::Random;
use crate::console::Console;
use crate::outcome::Cause;
use crate::rcma::memory::Memory;

/// Why the program goes no further.
pub(crate) enum Stop {
    /// It ends at once with this status. The machine flushes the output.
    Exit(u8),
    Fault(Cause),
}

impl From<Cause> for Stop {
    fn from(cause: Cause) -> Self {
        Self::Fault(cause)
    }
}

/// What the library remembers between calls.
#[derive(Default)]
pub(crate) struct State {
    /// The functions that `exit` calls, last first.
    pub(crate) exit_handlers: Vec<u64>,
    /// The address of `errno`, once it has been used.
    pub(super) errno: Option<u64>,
    /// The error numbers that `strerror` has described, and where.
    pub(super) descriptions: BTreeMap<i32, u64>,
    /// What `ungetc` has put back, last first.
    pub(super) unread: Vec<u8>,
    pub(super) input_ended: bool,
    /// The error indicators of the three streams.
    pub(super) failed: [bool; 3],
    /// Where `strtok` goes on.
    pub(super) tokens: u64,
    pub(super) random: Random,
    pub(super) milliseconds: u64,
}

/// All of a running program but its processor.
pub(crate) struct Process<'h> {
    pub(crate) memory: Memory,
    pub(crate) console: Console<'h>,
    pub(crate) state: State,
}

/// The processor, as the library sees it.
pub(crate) trait Caller {
    /// Runs the function behind a pointer until it returns.
    fn call_back(&mut self, process: &mut Process<'_>, function: u64, arguments: &[u64]) -> Result<u64, Stop>;
}

/// One call of a library function. Arguments and results are canonical register values.
pub(crate) struct Call<'c, 'h> {
    /// As many as the function has parameters, and for a variadic one all that follow.
    pub(crate) arguments: &'c [u64],
    pub(crate) process: &'c mut Process<'h>,
    pub(crate) caller: &'c mut dyn Caller,
}

impl Call<'_, '_> {
    /// The first arguments, for a function that has at least `N` parameters.
    pub(super) fn named<const N: usize>(&self) -> [u64; N] {
        std::array::from_fn(|i| self.arguments[i])
    }

    /// Calls a function pointer of the program's.
    pub(crate) fn call_back(&mut self, function: u64, arguments: &[u64]) -> Result<u64, Stop> {
        self.caller.call_back(self.process, function, arguments)
    }
}

pub(crate) type Body = fn(&mut Call<'_, '_>) -> Result<u64, Stop>;

/// An entry of the library's table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Function {
    pub(crate) name: &'static str,
    /// How many named parameters it has.
    pub(crate) parameters: usize,
    pub(crate) variadic: bool,
    pub(crate) body: Body,
}

impl Function {
    pub(crate) const fn new(name: &'static str, parameters: usize, body: Body) -> Self {
        Self { name, parameters, variadic: false, body }
    }

    pub(crate) const fn variadic(name: &'static str, parameters: usize, body: Body) -> Self {
        Self { name, parameters, variadic: true, body }
    }
}

/// The register value of an `int`.
pub(super) fn int(value: i32) -> u64 {
    i64::from(value) as u64
}

/// The fault of a call that has no meaning.
pub(super) fn misuse(reason: impl Into<String>) -> Stop {
    Stop::Fault(Cause::Library(reason.into()))
}
