//! What a `jmp_buf` holds. The program can write to it, so nothing in it is trusted.

use super::processor::{Landing, Processor};
use super::verified::Position;
use crate::outcome::Cause;
use crate::rcma::memory::Memory;

const WORDS: usize = 9;

/// Of the other words, and of where the function that has called `setjmp` returns to.
fn seal(processor: &Processor<'_>, words: &[u64], frames: usize) -> Option<u64> {
    // A function may take data stack after `setjmp`, which adds a frame, but the ones below stay.
    let callers = processor.frames.get(..frames)?.iter().rev().take(2);
    let returns = callers.flat_map(|it| [processor.registers.index(it.resume), processor.registers.height(it.resume)]);
    let all = words.iter().copied().chain(returns.map(|number| number as u64));
    Some(all.fold(0x5e7_1a7b, |sum: u64, word| (sum.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)))
}

/// Records the call `at`, whose result goes to a slot or else to `R0`.
pub(super) fn record<'c>(
    processor: &Processor<'c>,
    memory: &mut Memory,
    at: Position<'c>,
    result: Option<usize>,
    buffer: u64,
) -> Result<(), Cause> {
    let Processor { registers, frames, kept, saved, callbacks, .. } = processor;
    let mut words: [u64; WORDS] = [
        registers.index(at) + 1,
        registers.height(at),
        result.unwrap_or(usize::MAX),
        frames.len(),
        kept.len(),
        saved.len(),
        *callbacks,
        memory.stack_limits()[0] as usize,
        0,
    ]
    .map(|number| number as u64);
    words[WORDS - 1] = seal(processor, &words[..WORDS - 1], frames.len()).unwrap_or(0);
    memory.write(buffer, words.map(u64::to_le_bytes).as_flattened())
}

/// Makes `value` the result of the recorded call, and sets the processor's landing.
pub(super) fn aim(processor: &mut Processor<'_>, memory: &Memory, buffer: u64, value: u64) -> Result<(), Cause> {
    let (bytes, _) = memory.bytes(buffer, 8 * WORDS as u64)?.as_chunks();
    let words: [u64; WORDS] = std::array::from_fn(|index| u64::from_le_bytes(bytes[index]));
    let [index, height, result, frames, kept, saved, callbacks, stack_height, _] = words.map(|word| word as usize);
    let is_sound = seal(processor, &words[..WORDS - 1], frames) == Some(words[WORDS - 1])
        && stack_height <= memory.stack_limits()[0] as usize
        && callbacks <= processor.callbacks;
    let Some(at) = processor.registers.position(index, height).filter(|_| is_sound) else {
        return Err(Cause::Library(
            "`longjmp` needs a buffer that `setjmp` has filled in a call that is still active".into(),
        ));
    };
    match processor.registers.slots(at, result, 1) {
        Some(slot) => slot[0] = value,
        None => processor.globals[0] = value,
    }
    processor.landing = Some(Landing { at, frames, kept, saved, callbacks, stack_height: stack_height as u32 });
    Ok(())
}
