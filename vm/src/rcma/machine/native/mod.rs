//! Translates operations to x86-64 code, and runs that.
//!
//! The code works on the interpreter's own state, and is complete after every operation: a host register only ever holds
//! a copy of a slot. So it handles the common case of an operation, and for anything else, every fault included, it has
//! the interpreter run the operation from its start. The `projects` benchmark shows what that gains.
//!
//! The `unsafe` rests on the translation keeping the invariants of `verified` and of the memory's table. It takes slots and
//! jumps only from verified operations, moves the window and pushes a frame only after the checks that the interpreter
//! makes, and touches the program's memory only within the limits of a segment. The tests run each image both ways.
#![allow(unsafe_code)]

mod access;
mod arithmetic;
mod context;
mod control;
mod copies;
mod meaning;
mod translate;
mod translator;
mod x86;

use memmap2::{Mmap, MmapMut};

use self::context::{Context, Entries};
use super::calls::Convention;
use super::interpreter::advance;
use super::lower::{Callee, Lowered};
use super::operation::Opcode;
use super::processor::{Engine, Processor};
use super::semantics::call_library;
use super::verified::Position;
use crate::rcma::library::{Call, Function, NoProcessor, Process, Stop};
use crate::rcma::memory::Memory;

struct Code {
    bytes: Mmap,
    entries: Entries,
}

/// One entry into native code. The context comes first, so that its address is this one's too.
#[repr(C)]
struct Activation<'r, 'c, 'h> {
    context: Context<'c>,
    code: &'r Code,
    processor: &'r mut Processor<'c>,
    process: &'r mut Process<'h>,
    stop: Option<Stop>,
}

/// The code is only for a processor of these operations, and for this memory, whose objects it addresses directly.
pub(super) fn translate(lowered: &Lowered, memory: &Memory) -> Option<Box<dyn Engine>> {
    let (bytes, entries) = translate::translate(lowered, memory)?;
    let mut pages = MmapMut::map_anon(bytes.len()).ok()?;
    pages.copy_from_slice(&bytes);
    Some(Box::new(Code { bytes: pages.make_exec().ok()?, entries }))
}

impl Engine for Code {
    fn run<'c>(&self, processor: &mut Processor<'c>, process: &mut Process<'_>, at: Position<'c>) -> Result<(), Stop> {
        let (first_frame, [window, last_window]) = (processor.frames.as_mut_ptr(), processor.registers.windows());
        let context = Context {
            mask: 0,
            last_window,
            first_frame,
            frames_end: first_frame.wrapping_add(processor.frames.capacity()),
            operations: processor.lowered.code.operations().as_ptr(),
            stack_room: 0,
            globals: processor.globals.as_mut_ptr(),
            code: self.bytes.as_ptr(),
            by_operation: self.entries.by_operation.as_ptr(),
            by_address: self.entries.by_address.as_ptr(),
            by_function: self.entries.by_function.as_ptr(),
            window,
            segments: std::ptr::null_mut(),
            next_frame: first_frame,
            helper: helper as *const (),
            leaf: leaf as *const (),
        };
        let mut activation = Activation { context, code: self, processor, process, stop: None };
        let target = activation.resume(Ok(Some(at)));
        type Start = unsafe extern "sysv64" fn(*mut Context<'_>, *const u8);
        // SAFETY: `start` is such a function, and the argument for the code that it runs is above.
        unsafe {
            let start = std::mem::transmute::<*const u8, Start>(self.address(self.entries.start));
            start((&raw mut activation).cast(), target);
        }
        activation.adopt_frames();
        activation.stop.map_or(Ok(()), Err)
    }
}

impl Code {
    fn address(&self, offset: u32) -> *const u8 {
        self.bytes.as_ptr().wrapping_add(offset as usize)
    }
}

impl<'c> Activation<'_, 'c, '_> {
    #[inline(always)]
    fn adopt_frames(&mut self) {
        // SAFETY: native code pushes whole frames, within the capacity.
        unsafe {
            self.processor.frames.set_len(self.context.next_frame.offset_from_unsigned(self.context.first_frame))
        };
    }

    /// Interprets until there is native code to go on at, and tells that what has changed.
    #[inline(always)]
    fn resume(&mut self, mut next: Result<Option<Position<'c>>, Stop>) -> *const u8 {
        let Self { context, code, processor, process, stop } = self;
        let offset = loop {
            match next {
                Ok(Some(at)) => match code.entries.by_operation[processor.registers.index(at)] {
                    0 => next = advance(processor, process, at, 1),
                    entry => {
                        context.window = processor.registers.windows()[0].wrapping_add(processor.registers.height(at));
                        break entry;
                    }
                },
                ended => {
                    *stop = ended.err();
                    break code.entries.exit;
                }
            }
        };
        context.follow(&mut process.memory);
        context.next_frame = context.first_frame.wrapping_add(processor.frames.len());
        code.address(offset)
    }
}

extern "sysv64" fn helper(activation: &mut Activation<'_, '_, '_>, index: usize) -> *const u8 {
    activation.adopt_frames();
    let Activation { context, processor, process, .. } = activation;
    let height = (context.window.addr() - processor.registers.windows()[0].addr()) / size_of::<u64>();
    let at = processor.registers.position(index, height).expect("native code keeps to its operations and windows");
    let operation = at.operation();
    // The commonest reason to be here takes the shortest way.
    let next = match (operation.opcode, processor.callee(operation.constant)) {
        (Opcode::InvokeConstant, Some(Callee::Library(function))) => {
            match call_library(processor, process, at, Convention::Window(operation.a as usize), function) {
                Ok(()) => Ok(Some(at.next())),
                Err(stop) => processor.settle(process, at, *stop).map(Some),
            }
        }
        _ => advance(processor, process, at, 1),
    };
    activation.resume(next)
}

/// `slots` is one of the window's, and at least as many follow it as the function has parameters.
unsafe extern "sysv64" fn leaf(activation: &mut Activation<'_, '_, '_>, slots: *mut u64, function: &Function) -> bool {
    let Activation { context, process, .. } = activation;
    // SAFETY: the translation has seen to it, and without a processor nothing else reaches the slots.
    let (result, arguments) = unsafe { (&mut *slots, std::slice::from_raw_parts(slots.add(1), function.parameters)) };
    let outcome = function.call(&mut Call { arguments, process, caller: &mut NoProcessor });
    context.follow(&mut process.memory);
    outcome.map(|value| *result = value).is_ok()
}
