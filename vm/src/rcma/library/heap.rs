//! `malloc` and its kin, and memory on the data stack.

use super::call::{Call, Function, Process};
use super::stop::{EINVAL, ENOMEM, Stop};

pub(crate) const ALLOCA: &str = "alloca";

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("malloc", 1, |call| allocate(call.process, 0, call.arguments[0])).or_null(),
    Function::new("calloc", 2, |call| allocate(call.process, 0, call.arguments[0].saturating_mul(call.arguments[1])))
        .or_null(),
    Function::new("realloc", 2, |call| realloc(call, call.arguments[1])).or_null(),
    Function::new("reallocarray", 3, |call| realloc(call, call.arguments[1].saturating_mul(call.arguments[2])))
        .or_null(),
    Function::new("aligned_alloc", 2, |call| allocate_aligned(call.process, call.arguments[1], call.arguments[0]))
        .or_null(),
    Function::new("memalign", 2, |call| allocate_aligned(call.process, call.arguments[1], call.arguments[0])).or_null(),
    Function::new("posix_memalign", 3, posix_memalign),
    Function::new("malloc_usable_size", 1, |call| match call.arguments[0] {
        0 => Ok(0),
        block => Ok(call.process.memory.block_size(block)?),
    }),
    Function::new("free", 1, free),
    Function::new(ALLOCA, 1, |call| call.caller.allocate(call.process, call.arguments[0])),
    Function::new("__stack_release", 1, |call| call.caller.release(call.process, call.arguments[0]).map(|()| 0)),
];

/// A zeroed block that takes over the contents of `old` unless that is null.
#[inline]
pub(super) fn allocate(process: &mut Process<'_>, old: u64, size: u64) -> Result<u64, Stop> {
    process.errno()?;
    process.memory.reallocate(old, size)?.ok_or(ENOMEM)
}

pub(super) fn allocate_aligned(process: &mut Process<'_>, size: u64, align: u64) -> Result<u64, Stop> {
    process.errno()?;
    process.memory.allocate_aligned(size, align).ok_or(ENOMEM)
}

/// A block with these bytes and a terminator.
pub(super) fn duplicate(process: &mut Process<'_>, text: &[u8]) -> Result<u64, Stop> {
    let block = allocate(process, 0, text.len() as u64 + 1)?;
    Ok(process.memory.write(block, text).map(|()| block)?)
}

fn realloc(call: &mut Call<'_, '_>, size: u64) -> Result<u64, Stop> {
    if call.arguments[0] != 0 && size == 0 { free(call) } else { allocate(call.process, call.arguments[0], size) }
}

/// It returns the number of its error.
fn posix_memalign(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [target, align, size] = call.named();
    let block =
        if align.is_power_of_two() && align >= 8 { allocate_aligned(call.process, size, align) } else { Err(EINVAL) };
    match block {
        Err(Stop::Errno(number)) => Ok(number as u64),
        block => Ok(call.process.memory.set_word(target, block?).map(|()| 0)?),
    }
}

fn free(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    call.process.memory.free(call.arguments[0])?;
    Ok(0)
}
