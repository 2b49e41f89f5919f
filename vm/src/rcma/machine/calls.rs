//! Calls between the program and the library, in either convention.

use super::jumps;
use super::lower::{Callee, SPARE};
use super::operation::{FINISH, RELEASE};
use super::processor::{Frame, Processor};
use super::verified::Position;
use crate::outcome::Cause;
use crate::rcma::library::{Call, Caller, Function, Process, Stop};
use crate::rcma::memory::layout::STACK_START;

/// Each call from the library nests on the host's own stack, which must not overflow.
const MAX_CALLBACKS: usize = 200;

/// Where a call's arguments and its result are.
#[derive(Clone, Copy)]
pub(super) enum Convention {
    /// In `R-1`, … and `R0`.
    Globals,
    /// In the slots after this one, and in this one.
    Window(usize),
}

/// A call that is in the library's hands.
pub(super) struct LibraryCall<'p, 'c> {
    pub(super) processor: &'p mut Processor<'c>,
    pub(super) at: Position<'c>,
    pub(super) convention: Convention,
}

impl LibraryCall<'_, '_> {
    #[inline]
    pub(super) fn call(&mut self, process: &mut Process<'_>, function: &Function) -> Result<u64, Stop> {
        let count = if function.variadic { self.processor.globals[0] as usize } else { function.parameters };
        let arguments = self.processor.arguments(self.at, self.convention, count);
        let arguments =
            arguments.filter(|_| count >= function.parameters).ok_or(Cause::BadArgumentCount(count as i64))?;
        // A callback may overwrite the registers, so the function gets a copy.
        if count <= SPARE as usize {
            let few: [u64; SPARE as usize] = std::array::from_fn(|index| arguments.get(index).copied().unwrap_or(0));
            function.call(&mut Call { arguments: &few[..count], process, caller: self })
        } else {
            let many = arguments.to_vec();
            function.call(&mut Call { arguments: &many, process, caller: self })
        }
    }

    fn run_code(&mut self, process: &mut Process<'_>, entry: u32, arguments: &[u64]) -> Result<u64, Stop> {
        let (processor, at, count) = (&mut *self.processor, self.at, arguments.len());
        // The first frame only puts the library's call into call traces.
        let shift = processor.registers.span() as u32;
        let callee = processor.push(at.next(), at, shift).ok_or(Cause::StackOverflow)?;
        processor.push(processor.registers.goto(at, FINISH), at, 0).ok_or(Cause::StackOverflow)?;
        processor.globals[0] = count as u64;
        for convention in [Convention::Globals, Convention::Window(0)] {
            let slots = processor.arguments(callee, convention, count).ok_or(Cause::BadArgumentCount(count as i64))?;
            slots.copy_from_slice(arguments);
        }
        processor.engine.run(processor, process, processor.registers.goto(callee, entry as usize))?;
        processor.frames.pop();
        Ok(match self.convention {
            Convention::Globals => processor.globals[0],
            Convention::Window(_) => callee.first(),
        })
    }
}

impl Caller for LibraryCall<'_, '_> {
    fn call_back(&mut self, process: &mut Process<'_>, function: u64, arguments: &[u64]) -> Result<u64, Stop> {
        if self.processor.callbacks == MAX_CALLBACKS {
            return Err(Cause::StackOverflow.into());
        }
        self.processor.callbacks += 1;
        let result = match self.processor.callee(function).ok_or(Cause::BadFunction(function))? {
            Callee::Code(entry) => self.run_code(process, entry, arguments),
            Callee::Library(function) => {
                // As in C, missing arguments are arbitrary and surplus ones are ignored.
                let mut arguments = arguments.to_vec();
                if !function.variadic || arguments.len() < function.parameters {
                    arguments.resize(function.parameters, 0);
                }
                function.call(&mut Call { arguments: &arguments, process, caller: self })
            }
        };
        self.processor.callbacks -= 1;
        result
    }

    fn allocate(&mut self, process: &mut Process<'_>, size: u64) -> Result<u64, Stop> {
        Ok(self.processor.extend(process, self.at, size)?)
    }

    fn release(&mut self, process: &mut Process<'_>, top: u64) -> Result<(), Stop> {
        let own = self.processor.own_stack().ok_or(Cause::OutsideStack)?..=process.memory.stack_limits()[0];
        // `top` may be where the next block would start, a little above the height.
        let height = top.wrapping_sub(STACK_START).min(u64::from(*own.end())) as u32;
        own.contains(&height).then(|| process.memory.release(height)).ok_or(Cause::OutsideStack.into())
    }

    fn set_jump(&mut self, process: &mut Process<'_>, buffer: u64) -> Result<(), Stop> {
        let result = if let Convention::Window(slot) = self.convention { Some(slot) } else { None };
        Ok(jumps::record(self.processor, &mut process.memory, self.at, result, buffer)?)
    }

    fn long_jump(&mut self, process: &mut Process<'_>, buffer: u64, value: u64) -> Stop {
        jumps::aim(self.processor, &process.memory, buffer, value).map_or_else(Stop::Fault, |()| Stop::Jump)
    }
}

impl<'c> Processor<'c> {
    /// The registers of a call's first `count` arguments, if there are that many.
    #[inline]
    pub(super) fn arguments(&mut self, at: Position<'c>, convention: Convention, count: usize) -> Option<&mut [u64]> {
        match convention {
            Convention::Globals => self.globals[1..].get_mut(..count),
            Convention::Window(slot) => self.registers.slots(at, slot + 1, count),
        }
    }

    /// Copies the arguments from the `first`th to the `R0`th onto the data stack, and returns their address.
    pub(super) fn varargs(
        &mut self,
        process: &mut Process<'_>,
        at: Position<'c>,
        convention: Convention,
        first: usize,
    ) -> Result<u64, Cause> {
        let count = self.globals[0];
        let arguments = self.arguments(at, convention, count as usize).ok_or(Cause::BadArgumentCount(count as i64))?;
        let arguments = arguments.get(first.saturating_sub(1)..).unwrap_or_default();
        let bytes: Vec<u8> = arguments.iter().flat_map(|argument| argument.to_le_bytes()).collect();
        let address = self.reserve(process, at, bytes.len() as u64)?;
        process.memory.write(address, &bytes).map(|()| address)
    }

    /// Takes data stack until the running function returns. It then returns through `RELEASE`, so that functions
    /// without memory pay nothing.
    #[inline]
    pub(super) fn reserve(&mut self, process: &mut Process<'_>, at: Position<'c>, size: u64) -> Result<u64, Cause> {
        if self.frames.len() == self.frames.capacity() {
            return Err(Cause::StackOverflow);
        }
        self.frames.push(Frame { resume: self.registers.goto(at, RELEASE), stack: process.memory.stack_limits() });
        process.memory.reserve(size)
    }

    /// The same, any number of times in one call.
    #[inline]
    pub(super) fn extend(&mut self, process: &mut Process<'_>, at: Position<'c>, size: u64) -> Result<u64, Cause> {
        if self.own_stack().is_some() { process.memory.reserve(size) } else { self.reserve(process, at, size) }
    }

    /// The height from which the data stack is the running function's, if it has taken any.
    fn own_stack(&self) -> Option<u32> {
        self.frames.last().filter(|frame| self.registers.index(frame.resume) == RELEASE).map(|frame| frame.stack[0])
    }
}
