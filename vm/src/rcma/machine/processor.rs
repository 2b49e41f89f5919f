//! The state of the processor: its registers and its stacks, all out of reach of the program's pointers.

use super::lower::{Callee, Lowered, target};
use super::verified::{Position, Registers};
use crate::console::Console;
use crate::outcome::Cause;
use crate::rcma::hint::cold;
use crate::rcma::image::Image;
use crate::rcma::instruction::Instruction;
use crate::rcma::library::{Process, Stop};
use crate::rcma::memory::Limits;
use crate::rcma::memory::layout::FUNCTIONS;
use crate::rcma::operand::{Constant, Prefix, Register, Width};

/// The interpreter, or native code.
pub(super) trait Engine {
    /// Runs the program from a position until it stops or reaches `FINISH`.
    fn run<'c>(&self, processor: &mut Processor<'c>, process: &mut Process<'_>, at: Position<'c>) -> Result<(), Stop>;
}

/// An active call.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Frame<'c> {
    pub(super) resume: Position<'c>,
    /// If it resumes at `RELEASE`: the data stack as it was before the function took some.
    pub(super) stack: Limits,
}

/// The state that a `longjmp` goes back to.
#[derive(Clone, Copy)]
pub(super) struct Landing<'c> {
    pub(super) at: Position<'c>,
    pub(super) frames: usize,
    pub(super) kept: usize,
    pub(super) saved: usize,
    pub(super) callbacks: usize,
    pub(super) stack_height: u32,
}

/// Why a run ends. Making one calls nothing, so the common handlers need no frame on the host's stack.
pub(super) enum Break {
    /// A function has returned to the library.
    Finished,
    /// The memory has refused an access, and has yet to be asked why.
    Refused {
        address: u64,
        length: u64,
    },
    Stopped(Stop),
}

impl From<Stop> for Break {
    #[inline(always)]
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl From<Cause> for Break {
    #[inline(always)]
    fn from(cause: Cause) -> Self {
        Self::Stopped(Stop::Fault(cause))
    }
}

pub(super) struct Processor<'c> {
    /// A call from the library enters it anew.
    pub(super) engine: &'c dyn Engine,
    image: &'c Image,
    pub(super) lowered: &'c Lowered,
    pub(super) registers: Registers<'c>,
    /// `R0`, `R-1`, …
    pub(super) globals: Vec<u64>,
    /// Its capacity is the limit of their depth.
    pub(super) frames: Vec<Frame<'c>>,
    /// `FP`, for each active call that shares its caller's registers.
    pub(super) kept: Vec<u64>,
    /// What `saveloc` has pushed.
    pub(super) saved: Vec<u64>,
    max_saved: usize,
    /// How many calls from the library are active.
    pub(super) callbacks: usize,
    /// The target of the `longjmp` that is on its way out of the library.
    pub(super) landing: Option<Landing<'c>>,
    /// The operation at which the program stopped.
    pub(super) stopped_at: Option<Position<'c>>,
    /// Where the last chain of handlers has left off, and why, unless it has only run out of fuel.
    pub(super) paused: (Position<'c>, Option<Break>),
    steps: u64,
    max_steps: Option<u64>,
}

impl<'c> Processor<'c> {
    /// The stacks grow with the `memory`: a gibibyte allows two million frames and sixteen million registers.
    pub(super) fn new(
        engine: &'c dyn Engine,
        image: &'c Image,
        lowered: &'c Lowered,
        memory: u64,
        max_steps: Option<u64>,
    ) -> Result<Self, Cause> {
        let memory = memory.clamp(1 << 16, 1 << 34) as usize;
        let mut frames = Vec::new();
        frames.try_reserve_exact(memory / 512).map_err(|_| Cause::HostOutOfMemory)?;
        let registers = Registers::new(&lowered.code, memory / 64)?;
        Ok(Self {
            engine,
            image,
            lowered,
            paused: (registers.start(0), None),
            registers,
            globals: vec![0; lowered.globals],
            frames,
            kept: Vec::new(),
            saved: Vec::new(),
            max_saved: memory / 64,
            callbacks: 0,
            landing: None,
            stopped_at: None,
            steps: 0,
            max_steps,
        })
    }

    /// Remembers to go on at `resume`, and returns `from` in a window that starts `shift` slots higher.
    #[inline(always)]
    pub(super) fn push(&mut self, resume: Position<'c>, from: Position<'c>, shift: u32) -> Option<Position<'c>> {
        let shifted = self.registers.shift(from, shift)?;
        if self.frames.len() == self.frames.capacity() {
            cold();
            return None;
        }
        self.frames.push(Frame { resume, stack: [0; 4] });
        Some(shifted)
    }

    #[inline(always)]
    pub(super) fn callee(&self, pointer: u64) -> Option<Callee> {
        self.lowered.callees.get(pointer.wrapping_sub(FUNCTIONS) as usize).copied()
    }

    /// Where to go on after the operation `at` has stopped: at the target of a `longjmp`, once that has left the calls
    /// from the library that lie in between.
    #[cold]
    pub(super) fn settle(
        &mut self,
        process: &mut Process<'_>,
        at: Position<'c>,
        stop: Stop,
    ) -> Result<Position<'c>, Stop> {
        if !matches!(stop, Stop::Jump) {
            self.stopped_at.get_or_insert(at);
        }
        let landing = self.landing.take_if(|landing| landing.callbacks >= self.callbacks).ok_or(stop)?;
        self.frames.truncate(landing.frames);
        self.kept.truncate(landing.kept);
        self.saved.truncate(landing.saved);
        process.memory.release(landing.stack_height);
        Ok(landing.at)
    }

    pub(super) fn save(&mut self, at: Position<'c>, first: usize, count: usize) -> Result<(), Cause> {
        let room = self.max_saved - self.saved.len();
        let slots = self.registers.slots(at, first, count).filter(|_| count <= room);
        self.saved.extend_from_slice(slots.ok_or(Cause::StackOverflow)?);
        Ok(())
    }

    pub(super) fn restore(&mut self, at: Position<'c>, first: usize, count: usize) -> Result<(), Cause> {
        let rest = self.saved.len().checked_sub(count);
        let (rest, slots) = rest.zip(self.registers.slots(at, first, count)).ok_or(Cause::StackUnderflow)?;
        slots.copy_from_slice(&self.saved[rest..]);
        self.saved.truncate(rest);
        Ok(())
    }

    /// The code address that an operation comes from.
    pub(super) fn address(&self, at: Position<'c>) -> Option<usize> {
        self.lowered.origins[self.registers.index(at)].map(|address| address as usize)
    }

    /// The addresses of the active calls, innermost first. A frame that resumes at `RELEASE` or `FINISH` is no call.
    pub(super) fn calls(&self) -> Vec<usize> {
        let call = |frame: &Frame<'c>| self.lowered.origins[self.registers.index(frame.resume).checked_sub(1)?];
        self.frames.iter().rev().filter_map(call).map(|address| address as usize).collect()
    }

    pub(super) fn count_step(&mut self) -> Result<(), Cause> {
        if self.max_steps == Some(self.steps) {
            return Err(Cause::StepLimit(self.steps));
        }
        self.steps += 1;
        Ok(())
    }

    /// Writes the instruction's line of the trace. If it sets a register, that holds `value`.
    #[inline(never)]
    pub(super) fn trace(&self, console: &mut Console<'_>, at: Position<'c>, value: u64) -> Result<(), Cause> {
        use Instruction::*;
        let Some(address) = self.address(at) else { return Ok(()) };
        let instruction = self.image.code[address];
        let listed = format!("{address}: {}", self.image.show(address).unwrap_or_default());
        let Some(register) = target(instruction) else { return console.trace_line(listed) };
        let register = if register == Register::FRAME { "FP".into() } else { format!("R{}", register.number()) };
        let width = match instruction {
            Binary(operator, ..) if operator.is_comparison() => Width::I32,
            Unary(Prefix::Not, ..) => Width::I32,
            Binary(_, width, ..) | Unary(_, width, ..) | Convert(_, width, ..) | Load(width, ..) => width,
            Loadc(_, Constant::Float(_)) => Width::F64,
            _ => Width::I64,
        };
        match width {
            Width::F32 | Width::F64 => {
                console.trace_line(format_args!("{listed:<32} {register}={:?}", f64::from_bits(value)))
            }
            Width::U64 => console.trace_line(format_args!("{listed:<32} {register}={value}")),
            _ => console.trace_line(format_args!("{listed:<32} {register}={}", value as i64)),
        }
    }
}
