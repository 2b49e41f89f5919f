//! The ways in which a run ends.

use std::{fmt, io};

/// How a run ended, and in what state it left the machine.
///
/// ```
/// use ag_vm::r16::{Image, Instruction, Op};
/// use ag_vm::{Ending, Host, Program};
///
/// let mut image = Image::default();
/// image.push(Instruction { op: Op::Divi, register: 1, operand: 0 });
/// let outcome = image.run(Host::new(&mut std::io::empty(), &mut Vec::new()));
///
/// let Ending::Fault(fault) = outcome.ending else { panic!("it divides by zero") };
/// assert_eq!((fault.address, fault.cause.to_string()), (Some(0), "division by zero".into()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// Why the machine stopped.
    pub ending: Ending,
    /// The machine's special registers, as one line.
    pub state: String,
    #[doc(hidden)]
    pub missed: Missed,
}

impl Outcome {
    pub(crate) fn new(ending: Ending, state: String) -> Self {
        Self { ending, state, missed: Missed::default() }
    }

    pub(crate) fn not_started(cause: Cause) -> Self {
        Self::new(Ending::stopped(cause, None), "not started".into())
    }
}

/// What a program has asked for that its host does not give.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Missed {
    /// The first file outside the host's folders.
    pub file: Option<String>,
    /// The first few environment variables that were not set.
    pub variables: Vec<String>,
    pub real_time: bool,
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
            cause => Self::Fault(Fault { cause, address, calls: Vec::new() }),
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
    /// The code addresses of the call instructions that had not returned, innermost first.
    pub calls: Vec<usize>,
}

/// What went wrong in a [`Fault`]. It prints as a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The divisor was zero.
    DivisionByZero,
    /// A result does not fit a word, on a machine whose words do not wrap.
    Overflow,
    /// This was used as a truth value, and is neither 0 nor 1.
    BadTruthValue(i64),
    /// The program cannot start with its arguments, for the reason given.
    BadArguments(String),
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
    /// An access through a null pointer.
    NullPointer,
    /// An access through this pointer, which points to no object.
    BadPointer(u64),
    /// An access that does not lie within its object.
    OutOfBounds {
        /// Where the access starts, in bytes from the start of the object.
        offset: i64,
        /// Bytes accessed.
        length: u64,
        /// Bytes in the object.
        size: u64,
    },
    /// An access to the data stack outside the frames of the active calls.
    OutsideStack,
    /// An access to a heap block that has been freed.
    UseAfterFree,
    /// What was freed is not the start of a heap block.
    BadFree,
    /// A heap block was freed twice.
    DoubleFree,
    /// A call through this pointer, which points to no function.
    BadFunction(u64),
    /// A variadic function was told that it has this many arguments, which it cannot have.
    BadArgumentCount(i64),
    /// The program called `abort`.
    Aborted,
    /// A library function could not go on, for the reason given.
    Library(String),
    /// The code cannot be loaded, for the reason given.
    BadCode(String),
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
            Self::Overflow => write!(f, "arithmetic overflow"),
            Self::BadTruthValue(value) => write!(f, "{value} is not a truth value, which is 0 or 1"),
            Self::BadArguments(reason) => write!(f, "{reason}"),
            Self::BadModulus(divisor) => write!(f, "modulo by {divisor}, which is not positive"),
            Self::BadAddress(address) => write!(f, "address {address} is outside the memory"),
            Self::BadJump(address) => write!(f, "jump to {address}, which is outside the code"),
            Self::RanOffTheEnd => write!(f, "ran past the last instruction"),
            Self::StackOverflow => write!(f, "stack overflow"),
            Self::StackUnderflow => write!(f, "stack underflow"),
            Self::NullPointer => write!(f, "access through a null pointer"),
            Self::BadPointer(address) => write!(f, "access through {address:#x}, which points to no object"),
            Self::OutOfBounds { offset, length, size } => {
                write!(f, "out-of-range access: {length}-byte access at offset {offset} of a {size}-byte object")
            }
            Self::OutsideStack => write!(f, "out-of-range access: outside the variables of the active calls"),
            Self::UseAfterFree => write!(f, "access to memory that has been freed"),
            Self::BadFree => write!(f, "free of a pointer that was not allocated"),
            Self::DoubleFree => write!(f, "free of memory that has already been freed"),
            Self::BadFunction(0) => write!(f, "call through a null pointer"),
            Self::BadFunction(address) => write!(f, "call through {address:#x}, which points to no function"),
            Self::BadArgumentCount(count) => write!(f, "a variadic call cannot have {count} arguments here"),
            Self::Aborted => write!(f, "the program aborted"),
            Self::Library(reason) => write!(f, "{reason}"),
            Self::BadCode(reason) => write!(f, "cannot load the code: {reason}"),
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
