//! A process to call library functions in.

use crate::console::Console;
use crate::outcome::Cause;
use crate::program::Host;
use crate::rcma::library::{Call, Caller, Process, State, Stop, find};
use crate::rcma::memory::Memory;

/// The size of every string's object.
pub(super) const ROOM: u64 = 2048;
/// Function pointers: a comparator of first bytes, and one that answers less, greater and equal in turn.
pub(super) const BY_FIRST_BYTE: u64 = 1;
pub(super) const FICKLE: u64 = 2;

/// Stands in for the processor, and records the functions called.
#[derive(Default)]
pub(super) struct Callbacks(pub(super) Vec<u64>);

impl Caller for Callbacks {
    fn call_back(&mut self, process: &mut Process<'_>, function: u64, arguments: &[u64]) -> Result<u64, Stop> {
        self.0.push(function);
        let byte = |i: usize| process.memory.read(arguments[i]).map(|[byte]| u64::from(byte));
        Ok(if function == BY_FIRST_BYTE { byte(0)?.wrapping_sub(byte(1)?) } else { [u64::MAX, 1, 0][self.0.len() % 3] })
    }
}

pub(super) struct Rig<'h> {
    pub(super) process: Process<'h>,
    pub(super) callbacks: Callbacks,
}

/// Runs `test` on this input, and returns its output and its errors.
pub(super) fn run(input: &str, test: impl FnOnce(&mut Rig<'_>)) -> [String; 2] {
    let (mut input, mut output, mut errors) = (input.as_bytes(), Vec::new(), Vec::new());
    let host = Host { errors: Some(&mut errors), ..Host::new(&mut input, &mut output) };
    let process =
        Process { memory: Memory::new(1 << 20), state: State::new(&host).unwrap(), console: Console::new(host) };
    test(&mut Rig { process, callbacks: Callbacks::default() });
    [output, errors].map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

impl Rig<'_> {
    pub(super) fn attempt(&mut self, name: &str, arguments: &[u64]) -> Result<u64, Stop> {
        let function = find(name).unwrap_or_else(|| panic!("no function {name}"));
        assert!(arguments.len() == function.parameters || function.variadic, "arguments of {name}");
        function.call(&mut Call { arguments, process: &mut self.process, caller: &mut self.callbacks })
    }

    pub(super) fn call(&mut self, name: &str, arguments: &[u64]) -> u64 {
        self.attempt(name, arguments).unwrap_or_else(|_| panic!("{name} stopped"))
    }

    pub(super) fn fault(&mut self, name: &str, arguments: &[u64]) -> Cause {
        let Err(Stop::Fault(cause)) = self.attempt(name, arguments) else { panic!("{name} did not fault") };
        cause
    }

    pub(super) fn string(&mut self, text: impl AsRef<[u8]>) -> u64 {
        let address = self.process.memory.define(ROOM).unwrap();
        self.process.memory.write(address, text.as_ref()).unwrap();
        address
    }

    pub(super) fn text(&self, address: u64) -> &str {
        str::from_utf8(self.process.memory.string(address).unwrap()).unwrap()
    }

    pub(super) fn errno(&mut self) -> i32 {
        let address = self.call("__errno_location", &[]);
        i32::from_le_bytes(self.process.memory.read(address).unwrap())
    }
}
