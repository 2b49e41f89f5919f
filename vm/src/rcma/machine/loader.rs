//! A run from start to end: the image's data goes into a memory, and its code to the interpreter or the translator.

use super::interpreter::Interpreting;
use super::lower::{Mode, lower};
#[cfg(all(unix, target_arch = "x86_64"))]
use super::native::translate;
use super::processor::Processor;
use super::select::{address_of, bad};
use crate::console::Console;
use crate::outcome::{Cause, Ending, Outcome};
use crate::program::{Host, Program};
use crate::rcma::image::Image;
use crate::rcma::library::{self, Process, State, Stop};
use crate::rcma::memory::Memory;

const DEFAULT_MEMORY: u64 = 1 << 30;

#[cfg(not(all(unix, target_arch = "x86_64")))]
fn translate(_: &super::lower::Lowered, _: &Memory) -> Option<Box<dyn super::processor::Engine>> {
    None
}

impl Program for Image {
    fn instruction(&self, address: usize) -> Option<String> {
        self.show(address)
    }

    fn takes_arguments(&self) -> bool {
        true
    }

    /// [`Host::arguments`] is all of `argv`, the program's name included.
    fn run(&self, host: Host<'_>) -> Outcome {
        run(self, host).unwrap_or_else(Outcome::not_started)
    }
}

fn run(image: &Image, host: Host<'_>) -> Result<Outcome, Cause> {
    let limit = host.memory.unwrap_or(DEFAULT_MEMORY);
    let (memory, addresses) = load(image, host.arguments, limit)?;
    let (objects, argv) = (&addresses[..image.objects.len()], addresses[addresses.len() - 1]);
    let mode = match () {
        _ if host.trace.is_some() || host.max_steps.is_some() => Mode::Watched,
        _ if host.interprets || cfg!(not(all(unix, target_arch = "x86_64"))) => Mode::Interpreted,
        _ => Mode::Translated,
    };
    let lowered = lower(image, objects, mode)?;
    let (count, max_steps) = (host.arguments.len() as u64, host.max_steps);
    let mut process = Process { memory, state: State::new(&host)?, console: Console::new(host) };
    library::adopt_variables(
        &mut process,
        image.objects.iter().map(|object| &*object.name).zip(objects.iter().copied()),
    )?;

    // A host may refuse to run code that a process has made.
    let native = (mode == Mode::Translated).then(|| translate(&lowered, &process.memory)).flatten();
    let engine = native.as_deref().unwrap_or(&Interpreting);
    let mut processor = Processor::new(engine, image, &lowered, limit, max_steps)?;
    processor.globals[1..3].copy_from_slice(&[count, argv]);
    let start = processor.registers.start(lowered.landings[0] as usize);
    let stop = engine.run(&mut processor, &mut process, start).err();
    let address = processor.stopped_at.and_then(|at| processor.address(at));
    let mut ending = match (stop, library::flush_all(&mut process)) {
        (Some(Stop::Exit(status)), Ok(())) => Ending::Exit(status),
        (Some(Stop::Fault(cause)), _) | (_, Err(cause)) => Ending::stopped(cause, address),
        _ => Ending::stopped(Cause::StackUnderflow, address),
    };
    let calls = processor.calls();
    let state = format!("pc={}, depth={}, R0={}", address.unwrap_or(0), calls.len(), processor.globals[0] as i64);
    if let Ending::Fault(fault) = &mut ending {
        fault.calls = calls;
    }
    Ok(Outcome { ending, state, missed: process.state.missed })
}

/// A memory with the image's objects and the arguments in it, and their addresses. That of `argv` is the last.
fn load(image: &Image, arguments: &[String], limit: u64) -> Result<(Memory, Vec<u64>), Cause> {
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
            let pointer =
                address_of(relocation.target, &addresses[..image.objects.len()]).wrapping_add_signed(relocation.addend);
            memory.write(address + u64::from(relocation.offset), &pointer.to_le_bytes())?;
        }
    }
    let argv = addresses[addresses.len() - 1];
    for ((argument, &address), slot) in arguments.iter().zip(&addresses[image.objects.len()..]).zip(0..) {
        memory.write(address, argument.as_bytes())?;
        memory.write(argv + 8 * slot, &address.to_le_bytes())?;
    }
    Ok((memory, addresses))
}
