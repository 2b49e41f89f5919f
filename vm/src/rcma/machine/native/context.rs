//! What native code keeps in the host's registers, and what it shares with the rest of the machine.

use super::x86::{RBP, RBX, RDI, RSI, Reg};
use crate::rcma::machine::operation::Operation;
use crate::rcma::machine::processor::Frame;
use crate::rcma::memory::{Memory, Segment};

/// The address of slot 0.
pub(super) const WINDOW: Reg = RBX;
pub(super) const SEGMENTS: Reg = Reg(12);
/// The address of the [`Context`].
pub(super) const CONTEXT: Reg = Reg(14);
/// Where the next frame goes.
pub(super) const FRAMES: Reg = Reg(15);
/// These hold copies. `rax`, `rcx` and `rdx` hold nothing from one operation to the next.
pub(super) const FREE: [Reg; 8] = [RSI, RDI, RBP, Reg(8), Reg(9), Reg(10), Reg(11), Reg(13)];

#[repr(C)]
pub(super) struct Context<'c> {
    /// The offset in bytes of the last segment, which is a mask for that of any.
    pub(super) mask: usize,
    pub(super) last_window: *mut u64,
    pub(super) first_frame: *mut Frame<'c>,
    /// Where the frames have no more room.
    pub(super) frames_end: *mut Frame<'c>,
    pub(super) operations: *const Operation,
    pub(super) stack_room: usize,
    pub(super) globals: *mut u64,
    /// The address of the native code, and those of the tables of its [`Entries`].
    pub(super) code: *const u8,
    pub(super) by_operation: *const u32,
    pub(super) by_address: *const u32,
    pub(super) by_function: *const u32,
    /// What [`WINDOW`], [`SEGMENTS`] and [`FRAMES`] hold, while Rust runs.
    pub(super) window: *mut u64,
    pub(super) segments: *mut Segment,
    pub(super) next_frame: *mut Frame<'c>,
    /// Runs the operation with an index, and returns the native code to go on at.
    pub(super) helper: *const (),
    /// Calls a library function on the slots after the one for its result, and returns whether that has worked.
    pub(super) leaf: *const (),
}

impl Context<'_> {
    /// Finds the memory's table and stack again, which may have moved.
    #[inline(always)]
    pub(super) fn follow(&mut self, memory: &mut Memory) {
        let (segments, stack_room) = memory.raw();
        (self.segments, self.mask) = (segments.cast(), (segments.len() - 1) * size_of::<Segment>());
        self.stack_room = stack_room;
    }
}

/// The operand for a field of the context.
macro_rules! shared {
    ($field:ident) => {
        $crate::rcma::machine::native::x86::at(
            $crate::rcma::machine::native::context::CONTEXT,
            std::mem::offset_of!($crate::rcma::machine::native::context::Context, $field),
        )
    };
}

pub(super) use shared;

/// Where native code can be entered, as offsets into it. No register holds a copy there.
pub(super) struct Entries {
    /// 0 for an operation without an entry. The code there interprets the operation whose index is in `rax`.
    pub(super) by_operation: Vec<u32>,
    /// The same by code address, for `jumpi`.
    pub(super) by_address: Vec<u32>,
    /// The same by function, with 0 for the library's. A `call` goes to the byte before.
    pub(super) by_function: Vec<u32>,
    /// A function of the context and of the code to go to. It returns once that reaches `FINISH` or `exit`.
    pub(super) start: u32,
    pub(super) exit: u32,
}
