//! What a library function is written against.

use super::state::State;
use super::stop::Stop;
use crate::console::Console;
use crate::outcome::Cause;
use crate::rcma::memory::Memory;

/// All of a running program but its processor.
pub(crate) struct Process<'h> {
    pub(crate) memory: Memory,
    pub(crate) console: Console<'h>,
    pub(crate) state: State,
}

impl Process<'_> {
    /// The address of a lasting object of the library's.
    pub(super) fn define(&mut self, size: u64) -> Result<u64, Cause> {
        self.memory.define(size).ok_or_else(|| Cause::Library("the memory has no room for the library's data".into()))
    }

    /// The same for all who ask by this name.
    pub(super) fn object(&mut self, name: &'static str, size: u64) -> Result<u64, Cause> {
        let address = self.state.objects.get(name).copied().map_or_else(|| self.define(size), Ok)?;
        Ok(*self.state.objects.entry(name).or_insert(address))
    }

    /// The address of a lasting string.
    pub(super) fn string(&mut self, text: impl AsRef<[u8]>) -> Result<u64, Cause> {
        let text = text.as_ref();
        if let Some(&address) = self.state.strings.get(text) {
            return Ok(address);
        }
        let address = self.define(text.len() as u64 + 1)?;
        self.state.strings.insert(text.to_vec(), address);
        self.memory.write(address, text).map(|()| address)
    }

    /// Allocators call this first, since there may be no room for `errno` once they have failed.
    #[inline]
    pub(super) fn errno(&mut self) -> Result<u64, Cause> {
        let address = self.state.errno.map_or_else(|| self.define(4), Ok)?;
        Ok(*self.state.errno.insert(address))
    }

    /// Sets `errno` for a function that has a result all the same. Any other stop is handed on.
    pub(super) fn report(&mut self, stop: Stop) -> Result<(), Stop> {
        let Stop::Errno(number) = stop else { return Err(stop) };
        let errno = self.errno()?;
        Ok(self.memory.set_int(errno, number)?)
    }
}

/// The processor, as the library sees it. The defaults are for where no function of a program is running.
#[allow(unused_variables, reason = "the defaults only fail")]
pub(crate) trait Caller {
    /// Runs the function behind a pointer until it returns.
    fn call_back(&mut self, process: &mut Process<'_>, function: u64, arguments: &[u64]) -> Result<u64, Stop>;

    /// Takes data stack until the calling function returns.
    fn allocate(&mut self, process: &mut Process<'_>, size: u64) -> Result<u64, Stop> {
        Err(Cause::StackOverflow.into())
    }

    /// Gives back what the calling function has taken from this address on.
    fn release(&mut self, process: &mut Process<'_>, top: u64) -> Result<(), Stop> {
        Err(Cause::OutsideStack.into())
    }

    /// Records this call in a `jmp_buf`.
    fn set_jump(&mut self, process: &mut Process<'_>, buffer: u64) -> Result<(), Stop> {
        Err(Cause::OutsideStack.into())
    }

    /// Makes the recorded call return again, with `value`.
    fn long_jump(&mut self, process: &mut Process<'_>, buffer: u64, value: u64) -> Stop {
        Cause::OutsideStack.into()
    }
}

/// The caller of a function that has no use for one.
pub(crate) struct NoProcessor;

impl Caller for NoProcessor {
    fn call_back(&mut self, _: &mut Process<'_>, function: u64, _: &[u64]) -> Result<u64, Stop> {
        Err(Cause::BadFunction(function).into())
    }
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

    /// An argument that is an `int`.
    pub(super) fn int(&self, position: usize) -> i32 {
        self.arguments[position] as i32
    }

    /// A copy of an argument that is a string.
    pub(super) fn text(&self, position: usize) -> Result<Vec<u8>, Cause> {
        self.process.memory.string(self.arguments[position]).map(<[u8]>::to_vec)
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
    body: Body,
    /// What it returns when it fails with an `errno`.
    failure: u64,
}

impl Function {
    pub(crate) const fn new(name: &'static str, parameters: usize, body: Body) -> Self {
        Self { name, parameters, variadic: false, body, failure: u64::MAX }
    }

    pub(crate) const fn variadic(name: &'static str, parameters: usize, body: Body) -> Self {
        Self { variadic: true, ..Self::new(name, parameters, body) }
    }

    /// It fails with a null pointer or 0, and not with -1.
    pub(crate) const fn or_null(self) -> Self {
        Self { failure: 0, ..self }
    }

    #[inline]
    pub(crate) fn call(&self, call: &mut Call<'_, '_>) -> Result<u64, Stop> {
        (self.body)(call).or_else(|stop| call.process.report(stop).map(|()| self.failure))
    }
}

/// The register value of an `int`.
pub(super) fn int(value: i32) -> u64 {
    i64::from(value) as u64
}
