//! The state of a translation, and how operations get at their slots.

use super::context::{FREE, WINDOW};
use super::copies::{Copied, Copies};
use super::x86::{Assembler, Condition, Hole, Reg, Rm, Size, Sse, Xmm, at};
use crate::rcma::machine::lower::Lowered;
use crate::rcma::machine::operation::Operation;
use crate::rcma::memory::Memory;

/// These two hold nothing from one operation to the next.
pub(super) const XMM0: Xmm = Xmm(0);
pub(super) const XMM1: Xmm = Xmm(1);
const FIRST_FREE_XMM: u8 = 2;

/// The offsets of the code that operations share.
#[derive(Clone, Copy, Default)]
pub(super) struct Stubs {
    /// Called with an operation's index in `rax`. It has that interpreted, and returns the code to go on at.
    pub(super) interpret: u32,
    /// Returns to the latest frame.
    pub(super) leave: u32,
}

pub(super) struct Translator<'t> {
    pub(super) code: Assembler,
    pub(super) lowered: &'t Lowered,
    pub(super) memory: &'t Memory,
    pub(super) stubs: Stubs,
    /// The operation at hand.
    pub(super) index: u32,
    pub(super) operation: Operation,
    /// Jumps and calls, with the operations that they go to, and how many bytes before the entries of those.
    pub(super) jumps: Vec<(Hole, u32, u32)>,
    /// Jumps to where an operation is interpreted after all.
    pub(super) detours: Vec<(Hole, u32)>,
    general: Copies<{ FREE.len() }>,
    floats: Copies<14>,
}

pub(super) fn slot(number: u32) -> Rm {
    at(WINDOW, 8 * number as usize)
}

impl<'t> Translator<'t> {
    pub(super) fn new(lowered: &'t Lowered, memory: &'t Memory) -> Self {
        Self {
            code: Assembler::default(),
            lowered,
            memory,
            stubs: Stubs::default(),
            index: 0,
            operation: lowered.code.operations()[0],
            jumps: Vec::new(),
            detours: Vec::new(),
            general: Copies::new(),
            floats: Copies::new(),
        }
    }

    pub(super) fn forget_copies(&mut self) {
        (self.general, self.floats) = (Copies::new(), Copies::new());
    }

    /// Leaves the operation to the interpreter if the condition holds. It must have had no effect yet.
    pub(super) fn detour_if(&mut self, condition: Condition) {
        self.detours.push((self.code.jump_if(condition), self.index));
    }

    /// The operation that the one at hand jumps to.
    pub(super) fn target(&self) -> u32 {
        self.index.wrapping_add_signed(self.operation.jump / size_of::<Operation>() as i32)
    }

    /// Where a slot's value is: in a register if one has it.
    pub(super) fn operand(&mut self, number: u32) -> Rm {
        self.general.find(Copied::Value(number)).map_or(slot(number), |register| FREE[register].into())
    }

    /// A register with a slot's value, which has to stay in it.
    pub(super) fn value(&mut self, number: u32) -> Reg {
        FREE[self.general.find(Copied::Value(number)).unwrap_or_else(|| {
            let register = self.general.take();
            self.code.mov(FREE[register], slot(number));
            self.general.hold(register, Copied::Value(number));
            register
        })]
    }

    /// A register to compute in.
    pub(super) fn fresh(&mut self) -> Reg {
        FREE[self.general.take()]
    }

    fn hold(&mut self, register: Reg, copied: Copied) {
        self.general.forget(copied);
        self.general.hold(FREE.iter().position(|&free| free == register).expect("a register for copies"), copied);
    }

    /// Stores a [`Self::fresh`] register in slot `a`.
    pub(super) fn produce(&mut self, register: Reg) {
        self.code.store(Size::Quad, slot(self.operation.a), register);
        self.changed();
        self.hold(register, Copied::Value(self.operation.a));
    }

    /// Slot `a` has a new value.
    pub(super) fn changed(&mut self) {
        self.general.forget(Copied::Value(self.operation.a));
        self.general.forget(Copied::Segment(self.operation.a));
        self.floats.forget(Copied::Value(self.operation.a));
    }

    pub(super) fn segment(&mut self, number: u32) -> Option<Reg> {
        self.general.find(Copied::Segment(number)).map(|register| FREE[register])
    }

    pub(super) fn hold_segment(&mut self, register: Reg, number: u32) {
        self.hold(register, Copied::Segment(number));
    }

    pub(super) fn held_float(&mut self, number: u32) -> Option<Xmm> {
        self.floats.find(Copied::Value(number)).map(|register| Xmm(FIRST_FREE_XMM + register as u8))
    }

    /// As [`Self::value`], for a `double`.
    pub(super) fn float(&mut self, number: u32) -> Xmm {
        self.held_float(number).unwrap_or_else(|| {
            let register = self.fresh_float();
            match self.operand(number) {
                copy @ Rm::Reg(_) => self.code.sse_sized(Sse::MOVQ_IN, Size::Quad, register.0, copy),
                stored => self.code.sse(Sse::MOVSD, register, stored),
            }
            self.floats.hold((register.0 - FIRST_FREE_XMM).into(), Copied::Value(number));
            register
        })
    }

    pub(super) fn fresh_float(&mut self) -> Xmm {
        Xmm(FIRST_FREE_XMM + self.floats.take() as u8)
    }

    pub(super) fn produce_float(&mut self, register: Xmm) {
        self.code.sse(Sse::MOVSD_STORE, register, slot(self.operation.a));
        self.changed();
        self.floats.hold((register.0 - FIRST_FREE_XMM).into(), Copied::Value(self.operation.a));
    }
}
