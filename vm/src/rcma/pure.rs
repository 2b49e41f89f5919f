//! What a compiler needs to compute constants as the machine would.

use std::io;

use super::library::numerals::{self, Precision};
use super::library::{self, Call, NoProcessor, Process, State};
use super::memory::Memory;
use crate::console::Console;
use crate::program::Host;

/// The value of a floating numeral, if all of the text is one.
pub fn float(text: &str, is_single: bool) -> Option<f64> {
    let parsed = numerals::float(text.as_bytes(), if is_single { Precision::Single } else { Precision::Double });
    (parsed.length == text.len()).then_some(parsed.value)
}

/// The result of a library function that only computes, unless it sets `errno`. It must not take pointers.
pub fn call(name: &str, arguments: &[u64]) -> Option<u64> {
    let function = library::find(name).filter(|it| library::only_computes(it) && it.parameters == arguments.len())?;
    let (mut input, mut output) = (io::empty(), io::sink());
    let host = Host::new(&mut input, &mut output);
    // Without memory, whatever follows a pointer or sets `errno` fails.
    let mut process = Process { memory: Memory::new(0), state: State::new(&host).ok()?, console: Console::new(host) };
    function.call(&mut Call { arguments, process: &mut process, caller: &mut NoProcessor }).ok()
}
