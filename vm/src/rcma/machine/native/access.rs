//! Checked access to the program's memory, and the data stack.

use std::mem::offset_of;

use super::arithmetic::{is_signed, size};
use super::context::{FRAMES, SEGMENTS, WINDOW, shared};
use super::meaning::{Addressing, Source};
use super::translator::{Translator, XMM0, slot};
use super::x86::{Alu, Condition, RAX, RCX, RDX, Reg, Rm, Shift, Size, Sse, at};
use crate::rcma::machine::operation::RELEASE;
use crate::rcma::machine::processor::Frame;
use crate::rcma::memory::Segment;
use crate::rcma::memory::layout::{NARROW_BIT, NARROW_SHIFT, STACK, STACK_START, WIDE_SHIFT};
use crate::rcma::operand::Width;

/// Blocks up to this size are copied and cleared without a call.
pub(super) const MAX_BLOCK: u64 = 128;
/// Likewise for the frames that `enter` zeroes.
pub(super) const MAX_FRAME: u64 = 512;

const START: usize = offset_of!(Segment, start);
const BYTES: usize = offset_of!(Segment, bytes);
const LIMITS: usize = offset_of!(Segment, limits);

/// A field of the segment at this offset in the table, or else of the stack's.
fn field(segment: Option<Reg>, field: usize) -> Rm {
    match segment {
        Some(segment) => Rm::Mem(SEGMENTS, Some((segment, 0)), field as i32),
        None => at(SEGMENTS, STACK * size_of::<Segment>() + field),
    }
}

/// Offsets and sizes that cover a block. The last may overlap the one before it.
fn pieces(length: u64) -> impl Iterator<Item = (usize, u64)> + Clone {
    let piece = 1 << length.clamp(1, 16).ilog2();
    (0..length.div_ceil(piece)).map(move |index| ((index * piece).min(length - piece) as usize, piece))
}

fn piece_size(bytes: u64) -> Size {
    [Size::Byte, Size::Word, Size::Long, Size::Quad][bytes.ilog2() as usize]
}

impl Translator<'_> {
    /// Computes the constant, plus slot `b` and slot `c` times `scale` where the addressing has them. It may use `rcx`.
    pub(super) fn address(&mut self, to: Reg, way: Addressing, scale: u32, constant: u64) {
        let base = way.has_base.then(|| self.value(self.operation.b));
        let mut index = way.has_index.then(|| (self.value(self.operation.c), scale.trailing_zeros() as u8));
        if let Some((register, _)) = index.filter(|_| !matches!(scale, 1 | 2 | 4 | 8)) {
            self.code.imul_constant(Size::Quad, RCX, register, scale as i32);
            index = Some((RCX, 0));
        }
        match (base, i32::try_from(constant as i64)) {
            (Some(base), Ok(0)) if index.is_none() => self.code.mov(to, base),
            (Some(base), Ok(displacement)) => self.code.lea(Size::Quad, to, Rm::Mem(base, index, displacement)),
            _ => {
                self.code.constant(to, constant);
                for index in base.map(|base| (base, 0)).into_iter().chain(index) {
                    self.code.lea(Size::Quad, to, Rm::Mem(to, Some(index), 0));
                }
            }
        }
    }

    /// The segment to try for the address in `rax`, which comes from the pointer in slot `base`. `None` is the stack.
    fn look_up(&mut self, base: Option<u32>) -> Option<Reg> {
        if base == Some(0) {
            return None;
        }
        Some(base.and_then(|base| self.segment(base)).unwrap_or_else(|| {
            let (segment, entry) = (self.fresh(), size_of::<Segment>().ilog2());
            self.code.mov(RCX, RAX);
            self.code.shift(Shift::Shr, Size::Quad, RCX, Some(NARROW_SHIFT - entry));
            self.code.mov(segment, RAX);
            self.code.shift(Shift::Shr, Size::Quad, segment, Some(WIDE_SHIFT - entry));
            self.code.bt(RAX, NARROW_BIT);
            self.code.cmov(Condition::BELOW, Size::Long, segment, RCX);
            self.code.alu(Alu::And, Size::Long, segment, shared!(mask));
            base.into_iter().for_each(|base| self.hold_segment(segment, base));
            segment
        }))
    }

    /// Turns the address in `rax` into the host's, if `length` bytes are there. It uses `rcx`.
    fn check(&mut self, base: Option<u32>, length: u64) {
        let (segment, scalar) = (self.look_up(base), 1 << length.min(8).ilog2());
        self.code.alu(Alu::Sub, Size::Quad, RAX, field(segment, START));
        self.code.load(Size::Long, false, RCX, field(segment, LIMITS + 4 * u64::ilog2(scalar) as usize));
        if length > scalar {
            self.code.alu_constant(Alu::Sub, Size::Long, RCX, (length - scalar) as i32);
            self.detour_if(Condition::BELOW);
        }
        self.code.alu(Alu::Cmp, Size::Quad, RAX, RCX);
        self.detour_if(!Condition::BELOW);
        self.code.alu(Alu::Add, Size::Quad, RAX, field(segment, BYTES));
    }

    /// Where the scalar that the operation addresses is on the host.
    fn scalar(&mut self, way: Addressing, width: Width) -> Rm {
        let (constant, length) = (self.operation.constant, width.bytes());
        let lasting = self.memory.lasting(constant).filter(|_| !way.has_base).map(|segment| {
            (
                segment.bytes.expose_provenance() as u64,
                constant.wrapping_sub(segment.start),
                segment.limits[length.ilog2() as usize],
            )
        });
        match lasting {
            Some((bytes, offset, limit)) if way.has_index => {
                self.address(RAX, way, length, offset);
                self.code.alu_constant(Alu::Cmp, Size::Quad, RAX, limit as i32);
                self.detour_if(!Condition::BELOW);
                self.code.constant(RCX, bytes);
                return Rm::Mem(RAX, Some((RCX, 0)), 0);
            }
            Some((bytes, offset, limit)) if offset < limit.into() => self.code.constant(RAX, bytes + offset),
            _ => {
                self.address(RAX, way, length, constant);
                self.check(way.has_base.then_some(self.operation.b), length.into());
            }
        }
        at(RAX, 0)
    }

    pub(super) fn load(&mut self, width: Width, way: Addressing) {
        let place = self.scalar(way, width);
        if width == Width::F32 {
            let result = self.fresh_float();
            self.code.sse(Sse::MOVSS, result, place);
            self.code.sse(Sse::CVTSS2SD, result, result);
            // A NaN has to keep its bits.
            self.code.sse(Sse::UCOMISD, result, result);
            self.detour_if(Condition::PARITY);
            return self.produce_float(result);
        }
        let result = self.fresh();
        self.code.load(size(width), is_signed(width), result, place);
        self.produce(result);
    }

    pub(super) fn store(&mut self, width: Width, way: Addressing, source: Source) {
        let (place, value) = (self.scalar(way, width), self.operation.a);
        if source == Source::Constant {
            self.code.store_constant(size(width), place, self.operation.stored);
        } else if width == Width::F32 {
            let value = self.float(value);
            self.code.sse(Sse::UCOMISD, value, value);
            self.detour_if(Condition::PARITY);
            self.convert_float(Sse::CVTSD2SS, XMM0, value);
            self.code.sse(Sse::MOVSS_STORE, XMM0, place);
        } else if let Some(held) = self.held_float(value).filter(|_| width.bytes() == 8) {
            self.code.sse(Sse::MOVSD_STORE, held, place);
        } else {
            let value = self.value(value);
            self.code.store(size(width), place, value);
        }
    }

    /// Puts into `rax` the host's address of the block that a slot points to.
    fn block(&mut self, pointer: u32) {
        let address = self.operand(pointer);
        self.code.mov(RAX, address);
        self.check(Some(pointer), self.operation.constant);
    }

    /// All is read before anything is written, since the blocks may overlap.
    pub(super) fn copy(&mut self) {
        self.block(self.operation.a);
        self.code.mov(RDX, RAX);
        self.block(self.operation.b);
        let pieces = pieces(self.operation.constant);
        if self.operation.constant >= 16 {
            let held: Vec<_> = pieces.map(|(offset, _)| (offset, self.fresh_float())).collect();
            held.iter().for_each(|&(offset, held)| self.code.sse(Sse::MOVUPS, held, at(RAX, offset)));
            return held.iter().for_each(|&(offset, held)| self.code.sse(Sse::MOVUPS_STORE, held, at(RDX, offset)));
        }
        let held = pieces.zip([RCX, RAX]);
        held.clone()
            .for_each(|((offset, bytes), held)| self.code.load(piece_size(bytes), false, held, at(RAX, offset)));
        held.for_each(|((offset, bytes), held)| self.code.store(piece_size(bytes), at(RDX, offset), held));
    }

    pub(super) fn clear(&mut self) {
        self.block(self.operation.a);
        self.zero(RAX);
    }

    fn zero(&mut self, block: Reg) {
        self.code.sse(Sse::XORPS, XMM0, XMM0);
        for (offset, bytes) in pieces(self.operation.constant) {
            match bytes {
                16 => self.code.sse(Sse::MOVUPS_STORE, XMM0, at(block, offset)),
                _ => self.code.store_constant(piece_size(bytes), at(block, offset), 0),
            }
        }
    }

    /// Sets `rax` to the offset at which the next block of the stack starts.
    fn next_on_stack(&mut self) {
        self.code.load(Size::Long, false, RAX, field(None, LIMITS));
        self.code.alu_constant(Alu::Add, Size::Long, RAX, 15);
        self.code.alu_constant(Alu::And, Size::Long, RAX, -16);
    }

    /// Sees that there is room for a frame, and for the stack up to `rdx`.
    fn check_room(&mut self) {
        self.code.alu(Alu::Cmp, Size::Quad, RDX, shared!(stack_room));
        self.detour_if(Condition::ABOVE);
        self.code.alu(Alu::Cmp, Size::Quad, FRAMES, shared!(frames_end));
        self.detour_if(!Condition::BELOW);
    }

    fn push_release(&mut self) {
        const { assert!(RELEASE == 0) };
        self.code.mov(RCX, shared!(operations));
        self.code.store(Size::Quad, at(FRAMES, 0), RCX);
        self.code.store(Size::Quad, at(FRAMES, 8), WINDOW);
        // One by one, as they were stored, so that the host can forward them.
        for limit in [0, 4, 8, 12] {
            self.code.load(Size::Long, false, RCX, field(None, LIMITS + limit));
            self.code.store(Size::Long, at(FRAMES, offset_of!(Frame, stack) + limit), RCX);
        }
        self.code.alu_constant(Alu::Add, Size::Quad, FRAMES, size_of::<Frame>() as i32);
    }

    /// Takes the stack back to what the frame at [`FRAMES`] has kept.
    pub(super) fn release(&mut self) {
        for limit in [0, 4, 8, 12] {
            self.code.load(Size::Long, false, RCX, at(FRAMES, offset_of!(Frame, stack) + limit));
            self.code.store(Size::Long, field(None, LIMITS + limit), RCX);
        }
    }

    /// Raises the stack to `rdx`, which is at least `least`, and produces the address at the offset `rax`.
    fn raise(&mut self, least: u64) {
        let result = self.fresh();
        self.code.constant(result, 0);
        self.code.store(Size::Long, field(None, LIMITS), RDX);
        for (limit, step, lowered) in [(4, 1, 1), (8, 2, 3), (12, 4, 7)] {
            self.code.alu_constant(Alu::Sub, Size::Long, RDX, step);
            if least < lowered {
                self.code.cmov(Condition::BELOW, Size::Long, RDX, result);
            }
            self.code.store(Size::Long, field(None, LIMITS + limit), RDX);
        }
        self.code.constant(result, STACK_START);
        self.code.alu(Alu::Add, Size::Quad, result, RAX);
        self.produce(result);
    }

    pub(super) fn enter(&mut self) {
        self.next_on_stack();
        self.code.lea(Size::Long, RDX, at(RAX, self.operation.constant as usize));
        self.check_room();
        self.push_release();
        self.raise(self.operation.constant);
        self.code.alu(Alu::Add, Size::Quad, RAX, field(None, BYTES));
        self.zero(RAX);
    }

    pub(super) fn allocate(&mut self) {
        self.next_on_stack();
        self.code.mov(RDX, slot(self.operation.b));
        self.code.alu(Alu::Add, Size::Quad, RDX, RAX);
        self.detour_if(Condition::BELOW);
        self.check_room();
        self.code.alu(Alu::Cmp, Size::Quad, FRAMES, shared!(first_frame));
        self.detour_if(Condition::EQUAL);
        self.code.mov(RCX, shared!(operations));
        self.code.alu(Alu::Cmp, Size::Quad, RCX, Rm::Mem(FRAMES, None, -(size_of::<Frame>() as i32)));
        let has_memory = self.code.jump_if(Condition::EQUAL);
        self.push_release();
        self.code.land(has_memory);
        self.raise(0);
    }
}
