//! Operators, conversions and comparisons.

use super::meaning::Source;
use super::translator::{Translator, XMM1, slot};
use super::x86::{Alu, Condition, RAX, RCX, RDX, Reg, Rm, Shift, Size, Sse, Unary, Xmm};
use crate::rcma::operand::{Operator, Width};

pub(super) fn size(width: Width) -> Size {
    [Size::Byte, Size::Word, Size::Long, Size::Quad][width.bytes().ilog2() as usize]
}

pub(super) fn is_signed(width: Width) -> bool {
    matches!(width, Width::I8 | Width::I16 | Width::I32 | Width::I64)
}

/// A right operand.
#[derive(Clone, Copy)]
enum Right {
    In(Rm),
    Immediate(i32),
}

impl Translator<'_> {
    /// A constant that is too long for an instruction goes into `rcx`.
    fn right(&mut self, size: Size, source: Source) -> Right {
        let constant = self.operation.constant;
        match source {
            Source::Slot => Right::In(self.operand(self.operation.c)),
            _ if size == Size::Long || i32::try_from(constant as i64).is_ok() => Right::Immediate(constant as i32),
            _ => {
                self.code.constant(RCX, constant);
                Right::In(RCX.into())
            }
        }
    }

    fn apply(&mut self, alu: Alu, size: Size, left: Reg, right: Right) {
        match right {
            Right::In(right) => self.code.alu(alu, size, left, right),
            Right::Immediate(right) => self.code.alu_constant(alu, size, left, right),
        }
    }

    /// An operation on 32 bits has cleared the upper ones, which is right unless it is signed.
    fn produce_as(&mut self, width: Width, result: Reg) {
        if width == Width::I32 {
            self.code.load(Size::Long, true, result, result);
        }
        self.produce(result);
    }

    pub(super) fn binary(&mut self, operator: Operator, width: Width, source: Source) {
        let alu = match operator {
            _ if operator.is_comparison() => return self.truth(operator, width, source),
            _ if width.is_float() => return self.float_binary(operator, width, source),
            Operator::Div | Operator::Mod => return self.divide(operator, width, source),
            Operator::Shl | Operator::Shr => return self.shift(operator, width, source),
            Operator::Add => Some(Alu::Add),
            Operator::Sub => Some(Alu::Sub),
            Operator::And => Some(Alu::And),
            Operator::Or => Some(Alu::Or),
            Operator::Xor => Some(Alu::Xor),
            _ => None,
        };
        let (left, right) = (self.operand(self.operation.b), self.right(size(width), source));
        // A pointer that moves is likely to stay in its segment.
        let moved = self.segment(self.operation.b).filter(|_| self.operation.a == self.operation.b && alu.is_some());
        let result = self.fresh();
        match (alu, left, right) {
            (Some(Alu::Add), Rm::Reg(left), Right::Immediate(right)) => {
                self.code.lea(size(width), result, Rm::Mem(left, None, right));
            }
            (Some(Alu::Add), Rm::Reg(left), Right::In(Rm::Reg(right))) => {
                self.code.lea(size(width), result, Rm::Mem(left, Some((right, 0)), 0));
            }
            (Some(alu), ..) => {
                self.code.mov(result, left);
                self.apply(alu, size(width), result, right);
            }
            (None, _, Right::Immediate(right)) => self.code.imul_constant(size(width), result, left, right),
            (None, _, Right::In(right)) => {
                self.code.mov(result, left);
                self.code.imul(size(width), result, right);
            }
        }
        self.produce_as(width, result);
        moved.into_iter().for_each(|segment| self.hold_segment(segment, self.operation.a));
    }

    fn shift(&mut self, operator: Operator, width: Width, source: Source) {
        let left = self.operand(self.operation.b);
        let count = (source == Source::Constant).then_some(self.operation.constant as u32 % (8 * width.bytes()));
        if count.is_none() {
            let count = self.operand(self.operation.c);
            self.code.mov(RCX, count);
        }
        let shift = match (operator, is_signed(width)) {
            (Operator::Shl, _) => Shift::Shl,
            (_, true) => Shift::Sar,
            (_, false) => Shift::Shr,
        };
        let result = self.fresh();
        self.code.load(size(width), false, result, left);
        self.code.shift(shift, size(width), result, count);
        self.produce_as(width, result);
    }

    fn divide(&mut self, operator: Operator, width: Width, source: Source) {
        let (size, is_signed, divisor) = (size(width), is_signed(width), self.operation.constant);
        let is_small = source == Source::Constant && (3..=i32::MAX as u64).contains(&divisor);
        if source == Source::Constant && divisor.is_power_of_two() && divisor <= i32::MAX as u64 {
            return self.divide_by_power(operator, width);
        } else if is_small && size == Size::Long {
            return self.divide_by_reciprocal(operator, width);
        }
        let left = self.operand(self.operation.b);
        if source == Source::Slot {
            let right = self.operand(self.operation.c);
            self.code.mov(RCX, right);
        } else {
            self.code.constant(RCX, divisor);
        }
        if !is_small {
            // The host traps on 0, and on -1 with the least dividend.
            self.code.lea(size, RAX, Rm::Mem(RCX, None, is_signed.into()));
            self.code.alu_constant(Alu::Cmp, size, RAX, is_signed.into());
            self.detour_if(!Condition::ABOVE);
        }
        self.code.mov(RAX, left);
        if is_signed {
            self.code.cqo(size)
        } else {
            self.code.alu(Alu::Xor, Size::Long, RDX, RDX)
        }
        self.code.unary(if is_signed { Unary::Idiv } else { Unary::Div }, size, RCX);
        let result = self.fresh();
        self.code.load(size, is_signed, result, if operator == Operator::Div { RAX } else { RDX });
        self.produce(result);
    }

    /// For 32 bits, the upper half of the product with 2⁶⁴ / divisor, rounded up, is the quotient rounded down.
    fn divide_by_reciprocal(&mut self, operator: Operator, width: Width) {
        let (left, divisor) = (self.operand(self.operation.b), self.operation.constant);
        let result = self.fresh();
        self.code.load(Size::Long, is_signed(width), result, left);
        self.code.constant(RAX, u64::MAX / divisor + 1);
        self.code.unary(if is_signed(width) { Unary::Imul } else { Unary::Mul }, Size::Quad, result);
        if is_signed(width) {
            self.code.mov(RAX, result);
            self.code.shift(Shift::Sar, Size::Quad, RAX, Some(63));
            self.code.alu(Alu::Sub, Size::Quad, RDX, RAX);
        }
        if operator == Operator::Div {
            self.code.mov(result, RDX);
        } else {
            self.code.imul_constant(Size::Quad, RDX, RDX, divisor as i32);
            self.code.alu(Alu::Sub, Size::Quad, result, RDX);
        }
        self.produce(result);
    }

    /// The constant is a power of two below 2³¹. A negative dividend gets a bias, so that it is rounded towards zero.
    pub(super) fn divide_by_power(&mut self, operator: Operator, width: Width) {
        let (left, power) = (self.operand(self.operation.b), self.operation.constant as i32);
        let result = self.fresh();
        self.code.load(size(width), is_signed(width), result, left);
        if is_signed(width) {
            self.code.mov(RAX, result);
            self.code.shift(Shift::Sar, Size::Quad, RAX, Some(63));
            self.code.alu_constant(Alu::And, Size::Long, RAX, power - 1);
            self.code.alu(Alu::Add, Size::Quad, result, RAX);
        }
        if operator == Operator::Div {
            let shift = if is_signed(width) { Shift::Sar } else { Shift::Shr };
            self.code.shift(shift, Size::Quad, result, Some(power.trailing_zeros()));
        } else {
            self.code.alu_constant(Alu::And, Size::Long, result, power - 1);
            if is_signed(width) {
                self.code.alu(Alu::Sub, Size::Quad, result, RAX);
            }
        }
        self.produce(result);
    }

    pub(super) fn constant(&mut self) {
        match i32::try_from(self.operation.constant as i64) {
            Ok(short) => self.code.store_constant(Size::Quad, slot(self.operation.a), short),
            Err(_) => {
                self.code.constant(RAX, self.operation.constant);
                self.code.store(Size::Quad, slot(self.operation.a), RAX);
            }
        }
        self.changed();
    }

    pub(super) fn copy_slot(&mut self) {
        let Some(held) = self.held_float(self.operation.b) else { return self.narrow(Width::U64) };
        let result = self.fresh_float();
        self.code.sse(Sse::MOVAPS, result, held);
        self.produce_float(result);
    }

    pub(super) fn narrow(&mut self, width: Width) {
        let (source, result) = (self.operand(self.operation.b), self.fresh());
        self.code.load(size(width), is_signed(width), result, source);
        self.produce(result);
    }

    pub(super) fn negate(&mut self, width: Width) {
        let (source, result) = (self.operand(self.operation.b), self.fresh());
        self.code.mov(result, source);
        if width.is_float() {
            self.code.constant(RAX, 1 << 63);
            self.code.alu(Alu::Xor, Size::Quad, result, RAX);
        } else {
            self.code.unary(Unary::Neg, size(width), result);
        }
        self.produce_as(width, result);
    }

    fn float_operands(&mut self, source: Source) -> (Xmm, Xmm) {
        let left = self.float(self.operation.b);
        if source == Source::Slot {
            return (left, self.float(self.operation.c));
        }
        self.code.constant(RAX, self.operation.constant);
        self.code.sse_sized(Sse::MOVQ_IN, Size::Quad, XMM1.0, RAX.into());
        (left, XMM1)
    }

    /// A conversion keeps the upper part of its target, and would wait for whatever has written that.
    pub(super) fn convert_float(&mut self, conversion: Sse, to: Xmm, from: Xmm) {
        if to != from {
            self.code.sse(Sse::MOVAPS, to, from);
        }
        self.code.sse(conversion, to, to);
    }

    fn float_binary(&mut self, operator: Operator, width: Width, source: Source) {
        let ((left, right), result) = (self.float_operands(source), self.fresh_float());
        let instruction = match operator {
            Operator::Add => Sse::ADDSD,
            Operator::Sub => Sse::SUBSD,
            Operator::Mul => Sse::MULSD,
            _ => Sse::DIVSD,
        };
        if width == Width::F32 {
            self.convert_float(Sse::CVTSD2SS, result, left);
            self.convert_float(Sse::CVTSD2SS, XMM1, right);
            self.code.sse(instruction.single(), result, XMM1);
            self.code.sse(Sse::CVTSS2SD, result, result);
        } else {
            self.code.sse(Sse::MOVAPS, result, left);
            self.code.sse(instruction, result, right);
        }
        self.produce_float(result);
    }

    pub(super) fn round_to_single(&mut self) {
        let (source, result) = (self.float(self.operation.b), self.fresh_float());
        self.convert_float(Sse::CVTSD2SS, result, source);
        self.code.sse(Sse::CVTSS2SD, result, result);
        self.produce_float(result);
    }

    /// The library's `sqrt`, which is left to the library where it would set `errno`.
    pub(super) fn square_root(&mut self) {
        let (source, result) = (self.float(self.operation.a + 1), self.fresh_float());
        self.convert_float(Sse::SQRTSD, result, source);
        self.code.sse(Sse::UCOMISD, result, result);
        self.detour_if(Condition::PARITY);
        self.produce_float(result);
    }

    pub(super) fn integer_to_float(&mut self, is_signed: bool, to: Width) {
        let (source, result) = (self.value(self.operation.b), self.fresh_float());
        if !is_signed {
            self.code.alu_constant(Alu::Cmp, Size::Quad, source, 0);
            self.detour_if(Condition::SIGN);
        }
        self.code.sse(Sse::XORPS, result, result);
        let conversion = if to == Width::F32 { Sse::CVTSI2SS } else { Sse::CVTSI2SD };
        self.code.sse_sized(conversion, Size::Quad, result.0, source.into());
        if to == Width::F32 {
            self.code.sse(Sse::CVTSS2SD, result, result);
        }
        self.produce_float(result);
    }

    /// The host has no instruction for the upper half of the unsigned numbers.
    pub(super) fn float_to_integer(&mut self, to: Width) {
        let (source, result) = (self.float(self.operation.b), self.fresh());
        self.code.sse_sized(Sse::CVTTSD2SI, size(to), result.0, source.into());
        if !is_signed(to) {
            self.code.alu_constant(Alu::Cmp, size(to), result, 0);
            self.detour_if(Condition::SIGN);
        }
        self.produce_as(to, result);
    }

    /// Sets the flags, and returns the condition under which the comparison holds.
    pub(super) fn compare(&mut self, operator: Operator, width: Width, source: Source) -> Condition {
        if width.is_float() {
            return self.compare_floats(operator, source);
        }
        let (left, right) = (self.value(self.operation.b), self.right(Size::Quad, source));
        self.apply(Alu::Cmp, Size::Quad, left, right);
        let (less, greater) =
            if is_signed(width) { (Condition::LESS, Condition::GREATER) } else { (Condition::BELOW, Condition::ABOVE) };
        match operator {
            Operator::Eq => Condition::EQUAL,
            Operator::Neq => !Condition::EQUAL,
            Operator::Le => less,
            Operator::Leq => !greater,
            Operator::Gr => greater,
            _ => !less,
        }
    }

    /// With a NaN, the flags say "below", "equal" and "parity" at once.
    fn compare_floats(&mut self, operator: Operator, source: Source) -> Condition {
        let (left, right) = self.float_operands(source);
        let (left, right) =
            if matches!(operator, Operator::Le | Operator::Leq) { (right, left) } else { (left, right) };
        self.code.sse(Sse::UCOMISD, left, right);
        match operator {
            Operator::Le | Operator::Gr => Condition::ABOVE,
            Operator::Leq | Operator::Geq => !Condition::BELOW,
            _ => {
                self.code.set(Condition::EQUAL, RAX);
                self.code.set(!Condition::PARITY, RCX);
                self.code.alu(Alu::And, Size::Long, RAX, RCX);
                self.code.alu_constant(Alu::And, Size::Long, RAX, 1);
                if operator == Operator::Eq { !Condition::EQUAL } else { Condition::EQUAL }
            }
        }
    }

    fn truth(&mut self, operator: Operator, width: Width, source: Source) {
        let (holds, result) = (self.compare(operator, width, source), self.fresh());
        self.code.set(holds, RAX);
        self.code.load(Size::Byte, false, result, RAX);
        self.produce(result);
    }
}
