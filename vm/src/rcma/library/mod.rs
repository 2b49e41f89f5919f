//! The C library that the machine provides.

mod call;

pub(crate) use call::{Call, Caller, Function, Process, State, Stop};

use crate::console::Stream;

const FUNCTIONS: &[Function] = &[
    Function::new("putchar", 1, putchar),
    Function::new("malloc", 1, |call| Ok(call.process.memory.allocate(call.arguments[0]).unwrap_or(0))),
    Function::new("free", 1, |call| Ok(call.process.memory.free(call.arguments[0]).map(|()| 0)?)),
    Function::new("exit", 1, exit),
];

/// The library function of this name.
pub(crate) fn find(name: &str) -> Option<&'static Function> {
    FUNCTIONS.iter().find(|function| function.name == name)
}

fn putchar(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let byte = call.arguments[0] as u8;
    call.process.console.write(Stream::Output, &[byte])?;
    Ok(byte.into())
}

/// Also what `halt` does.
pub(crate) fn exit(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    while let Some(handler) = call.process.state.exit_handlers.pop() {
        call.call_back(handler, &[])?;
    }
    Err(Stop::Exit(call.arguments[0] as u8))
}
