//! A run from start to end: the image's data goes into a memory, and its code to the interpreter.

use super::interpreter;
use super::lower::lower;
use super::processor::Processor;
use super::select::{address_of, bad};
use crate::console::Console;
use crate::outcome::{Cause, Ending, Outcome};
use crate::program::{Host, Program};
use crate::rcma::image::Image;
use crate::rcma::library::{Process, State, Stop};
use crate::rcma::memory::Memory;

const DEFAULT_MEMORY: u64 = 1 << 30;

impl Program for Image {
    fn instruction(&self, address: usize) -> Option<String> {
        self.show(address)
    }

    fn takes_arguments(&self) -> bool {
        true
    }

    /// [`Host::arguments`] is all of `argv`, the program's name included.
    fn run(&self, host: Host<'_>) -> Outcome {
        let not_started = |cause| Outcome { ending: Ending::stopped(cause, None), state: "not started".into() };
        run(self, host).unwrap_or_else(not_started)
    }
}

fn run(image: &Image, host: Host<'_>) -> Result<Outcome, Cause> {
    let limit = host.memory.unwrap_or(DEFAULT_MEMORY);
    let lowered = lower(image, host.trace.is_some() || host.max_steps.is_some())?;
    let (memory, argv) = load(image, host.arguments, limit)?;
    let mut processor = Processor::new(interpreter::run, image, &lowered, limit, host.max_steps)?;
    processor.globals[1..3].copy_from_slice(&[host.arguments.len() as u64, argv]);
    let mut process = Process { memory, console: Console::new(host), state: State::default() };

    let start = processor.registers.start(lowered.landings[0] as usize);
    let stop = interpreter::run(&mut processor, &mut process, start).err();
    let address = processor.stopped_at.and_then(|at| processor.address(at));
    let mut ending = match (stop.unwrap_or(Stop::Fault(Cause::StackUnderflow)), process.console.flush()) {
        (Stop::Exit(status), Ok(())) => Ending::Exit(status),
        (Stop::Fault(cause), _) | (_, Err(cause)) => Ending::stopped(cause, address),
    };
    let calls = processor.calls();
    let state = format!("pc={}, depth={}, R0={}", address.unwrap_or(0), calls.len(), processor.globals[0] as i64);
    if let Ending::Fault(fault) = &mut ending {
        fault.calls = calls;
    }
    Ok(Outcome { ending, state })
}

/// A memory with the image's objects and the arguments in it, and the address of `argv`.
fn load(image: &Image, arguments: &[String], limit: u64) -> Result<(Memory, u64), Cause> {
    let objects = image.objects.iter().map(|object| u64::from(object.size));
    let strings = arguments.iter().map(|argument| argument.len() as u64 + 1);
    let sizes = objects.chain(strings).chain([8 * (arguments.len() as u64 + 1)]);
    let needed = sizes.clone().map(Memory::cost).sum();
    if needed > limit {
        return Err(Cause::MemoryTooSmall { needed, available: limit });
    }
    if sizes.clone().any(|size| size > i32::MAX as u64) {
        return Err(bad("an object has 2 GiB or more"));
    }
    let mut memory = Memory::new(limit);
    let addresses: Vec<u64> =
        sizes.map(|size| memory.define(size)).collect::<Option<_>>().ok_or(Cause::HostOutOfMemory)?;

    for (object, &address) in image.objects.iter().zip(&addresses) {
        memory.write(address, &object.bytes)?;
        for relocation in &object.relocations {
            let pointer = address_of(relocation.target).wrapping_add_signed(relocation.addend);
            memory.write(address + u64::from(relocation.offset), &pointer.to_le_bytes())?;
        }
    }
    let argv = addresses[addresses.len() - 1];
    for ((argument, &address), slot) in arguments.iter().zip(&addresses[image.objects.len()..]).zip(0..) {
        memory.write(address, argument.as_bytes())?;
        memory.write(argv + 8 * slot, &address.to_le_bytes())?;
    }
    Ok((memory, argv))
}
