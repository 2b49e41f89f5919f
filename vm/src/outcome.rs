//! The ways in which a run ends.

use std::{fmt, io};

/// How a run ended, and in what state it left the machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// Why the machine stopped.
    pub ending: Ending,
    /// The machine's special registers, as one line.
    pub state: String,
}

/// Why a machine stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The program finished with this exit status.
    Exit(u8),
    /// The program could not go on.
    Fault(Fault),
    /// Whoever read the output has stopped reading.
    OutputClosed,
}

impl Ending {
    /// The ending for a `cause` that arose at a code address.
    pub(crate) fn stopped(cause: Cause, address: Option<usize>) -> Self {
        match cause {
            Cause::Output(io::ErrorKind::BrokenPipe) => Self::OutputClosed,
            cause => Self::Fault(Fault { cause, address }),
        }
    }
}

/// A run-time error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// What went wrong.
    pub cause: Cause,
    /// The code address of the instruction at fault; `None` if the program could not be loaded.
    pub address: Option<usize>,
}

/// What went wrong in a [`Fault`]. It prints as a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The divisor was zero.
    DivisionByZero,
    /// The divisor of a remainder was not positive.
    BadModulus(i64),
    /// An access outside the memory.
    BadAddress(i64),
    /// A jump, call or return to an address outside the code.
    BadJump(i64),
    /// The last instruction was executed, and did not stop the machine.
    RanOffTheEnd,
    /// The stack outgrew the memory.
    StackOverflow,
    /// More was taken from the stack than it held.
    StackUnderflow,
    /// The input ended where a number was expected.
    MissingInput,
    /// This word of the input is not a number that the machine can hold.
    BadInput(String),
    /// The program was still running after this many instructions.
    StepLimit(u64),
    /// The program's data does not fit into the memory.
    MemoryTooSmall {
        /// Bytes that the program needs to start.
        needed: u64,
        /// Bytes of memory.
        available: u64,
    },
    /// The host refused memory that the limit allows.
    HostOutOfMemory,
    /// The input could not be read.
    Input(io::ErrorKind),
    /// The output could not be written.
    Output(io::ErrorKind),
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DivisionByZero => write!(f, "division by zero"),
            Self::BadModulus(divisor) => write!(f, "modulo by {divisor}, which is not positive"),
            Self::BadAddress(address) => write!(f, "address {address} is outside the memory"),
            Self::BadJump(address) => write!(f, "jump to {address}, which is outside the code"),
            Self::RanOffTheEnd => write!(f, "ran past the last instruction"),
            Self::StackOverflow => write!(f, "stack overflow"),
            Self::StackUnderflow => write!(f, "stack underflow"),
            Self::MissingInput => write!(f, "expected a number, but the input has ended"),
            Self::BadInput(word) => write!(f, "the input {word:?} is not an integer that fits a machine word"),
            Self::StepLimit(steps) => write!(f, "still running after {steps} steps"),
            Self::MemoryTooSmall { needed, available } => {
                write!(f, "the program needs {needed} bytes of memory to start, but has {available}")
            }
            Self::HostOutOfMemory => write!(f, "the host is out of memory"),
            Self::Input(kind) => write!(f, "cannot read the input: {kind}"),
            Self::Output(kind) => write!(f, "cannot write the output: {kind}"),
        }
    }
}
