//! Jumps, calls and returns, and the ways into and out of native code.
//!
//! A call pushes a frame as the interpreter does. It also runs the host's `call`, whose return address the callee drops
//! at once, and a return ends in `push` and `ret`. So the host predicts returns, though its stack does not grow.

use super::context::{CONTEXT, FRAMES, SEGMENTS, WINDOW, shared};
use super::translator::{Stubs, Translator, slot};
use super::x86::{Alu, Condition, Hole, RAX, RBP, RBX, RCX, RDI, RDX, RSI, Reg, Rm, Shift, Size, at};
use crate::rcma::library::Function;
use crate::rcma::machine::operation::Operation;
use crate::rcma::machine::processor::Frame;
use crate::rcma::memory::layout::FUNCTIONS;

/// What the host's convention has a function keep.
const KEPT: [Reg; 6] = [RBX, RBP, Reg(12), Reg(13), CONTEXT, FRAMES];
const FRAME: i32 = size_of::<Frame>() as i32;

impl Translator<'_> {
    /// Emits the shared code, which comes first, and returns the offsets `start` and `exit` of the entries.
    pub(super) fn emit_stubs(&mut self) -> (u32, u32) {
        let detour = self.code.call();
        self.code.jmp_through(RAX);

        self.code.land(detour);
        let interpret = self.code.here();
        self.code.store(Size::Quad, shared!(window), WINDOW);
        self.code.store(Size::Quad, shared!(next_frame), FRAMES);
        self.code.mov(RDI, CONTEXT);
        self.code.mov(RSI, RAX);
        self.code.call_through(shared!(helper));
        self.load_context();
        self.code.ret();

        // Six pushes leave the stack as it is at any entry, so it is aligned again in the stub above.
        let start = self.code.here();
        KEPT.into_iter().for_each(|register| self.code.push(register));
        self.code.mov(CONTEXT, RDI);
        self.load_context();
        let call = self.code.call();
        let exit = self.code.here();
        self.code.store(Size::Quad, shared!(next_frame), FRAMES);
        KEPT.into_iter().rev().for_each(|register| self.code.pop(register));
        self.code.ret();
        self.code.land(call);
        self.code.pop(RAX);
        self.code.jmp_through(RSI);

        self.code.align(32, 0);
        self.stubs = Stubs { interpret, leave: self.code.here() };
        self.emit_leave();
        (start, exit)
    }

    fn load_context(&mut self) {
        self.code.mov(WINDOW, shared!(window));
        self.code.mov(SEGMENTS, shared!(segments));
        self.code.mov(FRAMES, shared!(next_frame));
    }

    /// Pops a frame, of which there is one. `RELEASE` is the first operation, so its index is 0.
    fn emit_leave(&mut self) {
        self.code.alu_constant(Alu::Sub, Size::Quad, FRAMES, FRAME);
        self.code.mov(RAX, at(FRAMES, 0));
        self.code.mov(WINDOW, at(FRAMES, 8));
        self.code.alu(Alu::Sub, Size::Quad, RAX, shared!(operations));
        let has_memory = self.code.jump_if(Condition::EQUAL);
        self.code.shift(Shift::Shr, Size::Quad, RAX, Some(size_of::<Operation>().ilog2()));
        self.entry(shared!(by_operation));
        self.code.alu(Alu::Add, Size::Quad, RDX, shared!(code));
        self.code.push(RDX);
        self.code.ret();

        self.code.land(has_memory);
        self.release();
        self.code.alu(Alu::Cmp, Size::Quad, FRAMES, shared!(first_frame));
        let again = self.code.jump_if(!Condition::EQUAL);
        self.code.fill(again, self.stubs.leave);
        self.code.jmp_to(0);
    }

    /// Loads `rdx` with the entry number `rax` of a table.
    fn entry(&mut self, table: Rm) {
        self.code.mov(RDX, table);
        self.code.load(Size::Long, false, RDX, Rm::Mem(RDX, Some((RAX, 2)), 0));
    }

    /// Sets `rdx` to the code for the number in a slot plus `bias`, if a table of this length has some.
    fn destination(&mut self, number: u32, bias: u64, table: Rm, length: usize) {
        let number = self.operand(number);
        self.code.constant(RAX, bias);
        self.code.alu(Alu::Add, Size::Quad, RAX, number);
        self.code.alu_constant(Alu::Cmp, Size::Quad, RAX, length as i32);
        self.detour_if(!Condition::BELOW);
        self.entry(table);
        self.code.alu_constant(Alu::Cmp, Size::Long, RDX, 0);
        self.detour_if(Condition::EQUAL);
        self.code.alu(Alu::Add, Size::Quad, RDX, shared!(code));
    }

    fn function(&mut self, pointer: u32) {
        self.destination(pointer, FUNCTIONS.wrapping_neg(), shared!(by_function), self.lowered.callees.len());
    }

    pub(super) fn interpret(&mut self) {
        self.code.constant(RAX, self.index.into());
        self.code.call_to(self.stubs.interpret);
        self.code.jmp_through(RAX);
    }

    /// Calls a library function without the interpreter, which gets to call it again if it fails.
    pub(super) fn call_leaf(&mut self, function: &'static Function) {
        self.code.mov(RDI, CONTEXT);
        self.code.lea(Size::Quad, RSI, slot(self.operation.a));
        self.code.constant(RDX, std::ptr::from_ref(function).expose_provenance() as u64);
        // This aligns the host's stack.
        self.code.push(RAX);
        self.code.call_through(shared!(leaf));
        self.code.pop(RCX);
        self.code.mov(SEGMENTS, shared!(segments));
        self.code.alu_constant(Alu::And, Size::Long, RAX, 1);
        self.detour_if(Condition::EQUAL);
        self.forget_copies();
    }

    pub(super) fn aim(&mut self, jump: Hole) {
        self.jumps.push((jump, self.target(), 0));
    }

    pub(super) fn switch(&mut self) {
        self.destination(self.operation.a, self.operation.constant, shared!(by_address), self.lowered.landings.len());
        self.code.jmp_through(RDX);
    }

    pub(super) fn jump_pointer(&mut self) {
        self.function(self.operation.a);
        self.code.jmp_through(RDX);
    }

    /// Moves the window up by `a` slots.
    fn push_frame(&mut self) {
        self.code.lea(Size::Quad, RAX, slot(self.operation.a));
        self.code.alu(Alu::Cmp, Size::Quad, RAX, shared!(last_window));
        self.detour_if(Condition::ABOVE);
        self.code.alu(Alu::Cmp, Size::Quad, FRAMES, shared!(frames_end));
        self.detour_if(!Condition::BELOW);
        let resume = &raw const self.lowered.code.operations()[self.index as usize + 1];
        self.code.constant(RCX, resume.expose_provenance() as u64);
        self.code.store(Size::Quad, at(FRAMES, 0), RCX);
        self.code.store(Size::Quad, at(FRAMES, 8), WINDOW);
        self.code.alu_constant(Alu::Add, Size::Quad, FRAMES, FRAME);
        self.code.mov(WINDOW, RAX);
    }

    pub(super) fn invoke(&mut self) {
        self.push_frame();
        let call = self.code.call();
        self.jumps.push((call, self.target(), 1));
    }

    pub(super) fn call_pointer(&mut self, pointer: u32) {
        self.function(pointer);
        self.push_frame();
        self.code.alu_constant(Alu::Sub, Size::Quad, RDX, 1);
        self.code.call_through(RDX);
    }

    /// The byte before the entry of a function. Code that runs into it skips it.
    pub(super) fn drop_return_address(&mut self, is_run_into: bool) {
        if is_run_into {
            self.jumps.push((self.code.jmp(), self.index, 0));
        }
        self.code.align(16, 0);
        self.code.pop(RAX);
    }

    pub(super) fn leave(&mut self, has_result: bool) {
        self.code.alu(Alu::Cmp, Size::Quad, FRAMES, shared!(first_frame));
        self.detour_if(Condition::EQUAL);
        if has_result {
            let result = self.value(self.operation.a);
            self.code.store(Size::Quad, slot(0), result);
        }
        self.code.jmp_to(self.stubs.leave);
    }

    /// The lowering has seen to it that the global register exists.
    fn global(&mut self) -> Rm {
        self.code.mov(RAX, shared!(globals));
        at(RAX, 8 * self.operation.constant as usize)
    }

    pub(super) fn get_global(&mut self) {
        let (global, result) = (self.global(), self.fresh());
        self.code.mov(result, global);
        self.produce(result);
    }

    pub(super) fn set_global(&mut self) {
        let (global, value) = (self.global(), self.value(self.operation.a));
        self.code.store(Size::Quad, global, value);
    }
}
