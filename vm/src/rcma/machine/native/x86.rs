//! The few x86-64 instructions that translation needs, as bytes. They are named as in the processor's manual.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Reg(pub(super) u8);

pub(super) const RAX: Reg = Reg(0);
pub(super) const RCX: Reg = Reg(1);
pub(super) const RDX: Reg = Reg(2);
pub(super) const RBX: Reg = Reg(3);
pub(super) const RSP: Reg = Reg(4);
pub(super) const RBP: Reg = Reg(5);
pub(super) const RSI: Reg = Reg(6);
pub(super) const RDI: Reg = Reg(7);

/// A vector register. It is encoded as the general one of its number is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Xmm(pub(super) u8);

/// A register or a place in memory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rm {
    Reg(Reg),
    /// A base, an index with the logarithm of its scale, and a displacement.
    Mem(Reg, Option<(Reg, u8)>, i32),
}

impl From<Reg> for Rm {
    fn from(register: Reg) -> Self {
        Self::Reg(register)
    }
}

impl From<Xmm> for Rm {
    fn from(register: Xmm) -> Self {
        Self::Reg(Reg(register.0))
    }
}

pub(super) fn at(base: Reg, displacement: usize) -> Rm {
    Rm::Mem(base, None, displacement as i32)
}

/// The size of an instruction's operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Size {
    Byte,
    Word,
    Long,
    Quad,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Alu {
    Add = 0,
    Or = 1,
    And = 4,
    Sub = 5,
    Xor = 6,
    Cmp = 7,
}

#[derive(Clone, Copy)]
pub(super) enum Shift {
    Shl = 4,
    Shr = 5,
    Sar = 7,
}

/// Instructions with one operand. The last four also work on `rax` and `rdx`.
#[derive(Clone, Copy)]
pub(super) enum Unary {
    Neg = 3,
    Mul = 4,
    Imul = 5,
    Div = 6,
    Idiv = 7,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Condition(u8);

impl Condition {
    pub(super) const BELOW: Self = Self(2);
    pub(super) const EQUAL: Self = Self(4);
    pub(super) const ABOVE: Self = Self(7);
    pub(super) const SIGN: Self = Self(8);
    pub(super) const PARITY: Self = Self(10);
    pub(super) const LESS: Self = Self(12);
    pub(super) const GREATER: Self = Self(15);
}

impl std::ops::Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A vector instruction: its prefix, and its opcode after `0F`.
#[derive(Clone, Copy)]
pub(super) struct Sse(u8, u8);

impl Sse {
    pub(super) const MOVUPS: Self = Self(0, 0x10);
    pub(super) const MOVUPS_STORE: Self = Self(0, 0x11);
    pub(super) const MOVAPS: Self = Self(0, 0x28);
    pub(super) const MOVSD: Self = Self(0xf2, 0x10);
    pub(super) const MOVSD_STORE: Self = Self(0xf2, 0x11);
    pub(super) const MOVSS: Self = Self(0xf3, 0x10);
    pub(super) const MOVSS_STORE: Self = Self(0xf3, 0x11);
    pub(super) const MOVQ_IN: Self = Self(0x66, 0x6e);
    pub(super) const XORPS: Self = Self(0, 0x57);
    pub(super) const UCOMISD: Self = Self(0x66, 0x2e);
    pub(super) const CVTSD2SS: Self = Self(0xf2, 0x5a);
    pub(super) const CVTSS2SD: Self = Self(0xf3, 0x5a);
    pub(super) const CVTSI2SD: Self = Self(0xf2, 0x2a);
    pub(super) const CVTSI2SS: Self = Self(0xf3, 0x2a);
    pub(super) const CVTTSD2SI: Self = Self(0xf2, 0x2c);
    pub(super) const SQRTSD: Self = Self(0xf2, 0x51);
    pub(super) const ADDSD: Self = Self(0xf2, 0x58);
    pub(super) const MULSD: Self = Self(0xf2, 0x59);
    pub(super) const SUBSD: Self = Self(0xf2, 0x5c);
    pub(super) const DIVSD: Self = Self(0xf2, 0x5e);

    /// The same arithmetic on a `float`.
    pub(super) fn single(self) -> Self {
        Self(0xf3, self.1)
    }
}

/// The distance field of a jump whose target is not known yet.
#[derive(Clone, Copy)]
#[must_use]
pub(super) struct Hole(u32);

#[derive(Default)]
pub(super) struct Assembler {
    pub(super) bytes: Vec<u8>,
}

impl Assembler {
    pub(super) fn here(&self) -> u32 {
        self.bytes.len() as u32
    }

    /// `register` goes into the field of that name, which some instructions use for more of their opcode.
    #[inline]
    fn encode(&mut self, prefix: u8, size: Size, opcode: &[u8], register: u8, operand: Rm) {
        let (base, index) = match operand {
            Rm::Reg(Reg(number)) => (number, 0),
            Rm::Mem(Reg(base), index, _) => (base, index.map_or(0, |(Reg(index), _)| index)),
        };
        let prefix = if size == Size::Word { 0x66 } else { prefix };
        if prefix != 0 {
            self.bytes.push(prefix);
        }
        let rex = u8::from(size == Size::Quad) << 3 | register >> 3 << 2 | index >> 3 << 1 | base >> 3;
        // Without the prefix, the byte registers 4 to 7 would be `ah` to `bh`.
        if rex != 0 || size == Size::Byte {
            self.bytes.push(0x40 | rex);
        }
        opcode.iter().for_each(|&byte| self.bytes.push(byte));
        let (register, base) = ((register & 7) << 3, base & 7);
        let Rm::Mem(_, index, displacement) = operand else { return self.bytes.push(0xc0 | register | base) };
        let mode = match i8::try_from(displacement) {
            Ok(0) if base != RBP.0 => 0,
            Ok(_) => 0x40,
            Err(_) => 0x80,
        };
        match index.or((base == RSP.0).then_some((RSP, 0))) {
            Some((Reg(index), scale)) => self.bytes.extend([mode | register | 4, scale << 6 | (index & 7) << 3 | base]),
            None => self.bytes.push(mode | register | base),
        }
        match mode {
            0x40 => self.bytes.push(displacement as u8),
            0x80 => self.bytes.extend(displacement.to_le_bytes()),
            _ => {}
        }
    }

    /// For an instruction whose opcode is two more if its immediate is short.
    fn with_immediate(&mut self, size: Size, long: u8, register: u8, operand: Rm, immediate: i32) {
        let short = i8::try_from(immediate).ok();
        self.encode(0, size, &[if short.is_some() { long | 2 } else { long }], register, operand);
        self.bytes.extend(&immediate.to_le_bytes()[..if short.is_some() { 1 } else { 4 }]);
    }

    /// Loads a value of some size, and extends it to 64 bits.
    pub(super) fn load(&mut self, size: Size, is_signed: bool, to: Reg, from: impl Into<Rm>) {
        let (size, opcode): (_, &[u8]) = match (size, is_signed) {
            (Size::Byte, false) => (Size::Byte, &[0x0f, 0xb6]),
            (Size::Byte, true) => (Size::Quad, &[0x0f, 0xbe]),
            (Size::Word, false) => (Size::Long, &[0x0f, 0xb7]),
            (Size::Word, true) => (Size::Quad, &[0x0f, 0xbf]),
            (Size::Long, true) => (Size::Quad, &[0x63]),
            (Size::Long | Size::Quad, _) => (size, &[0x8b]),
        };
        self.encode(0, size, opcode, to.0, from.into());
    }

    pub(super) fn mov(&mut self, to: Reg, from: impl Into<Rm>) {
        let from = from.into();
        if from != Rm::Reg(to) {
            self.load(Size::Quad, false, to, from);
        }
    }

    /// Leaves the flags as they are.
    pub(super) fn constant(&mut self, to: Reg, value: u64) {
        if let Ok(negative @ ..0) = i32::try_from(value as i64) {
            return self.store_constant(Size::Quad, to.into(), negative);
        }
        let is_long = u32::try_from(value).is_err();
        if is_long || to.0 >= 8 {
            self.bytes.push(0x40 | u8::from(is_long) << 3 | to.0 >> 3);
        }
        self.bytes.push(0xb8 | to.0 & 7);
        self.bytes.extend(&value.to_le_bytes()[..if is_long { 8 } else { 4 }]);
    }

    pub(super) fn store(&mut self, size: Size, to: Rm, from: Reg) {
        self.encode(0, size, &[if size == Size::Byte { 0x88 } else { 0x89 }], from.0, to);
    }

    pub(super) fn store_constant(&mut self, size: Size, to: Rm, value: i32) {
        self.encode(0, size, &[if size == Size::Byte { 0xc6 } else { 0xc7 }], 0, to);
        self.bytes.extend(&value.to_le_bytes()[..(1 << size as usize).min(4)]);
    }

    pub(super) fn lea(&mut self, size: Size, to: Reg, address: Rm) {
        self.encode(0, size, &[0x8d], to.0, address);
    }

    pub(super) fn alu(&mut self, operation: Alu, size: Size, left: Reg, right: impl Into<Rm>) {
        self.encode(0, size, &[(operation as u8) << 3 | 3], left.0, right.into());
    }

    pub(super) fn alu_constant(&mut self, operation: Alu, size: Size, left: impl Into<Rm>, right: i32) {
        self.with_immediate(size, 0x81, operation as u8, left.into(), right);
    }

    pub(super) fn imul(&mut self, size: Size, left: Reg, right: impl Into<Rm>) {
        self.encode(0, size, &[0x0f, 0xaf], left.0, right.into());
    }

    pub(super) fn imul_constant(&mut self, size: Size, to: Reg, left: impl Into<Rm>, right: i32) {
        self.with_immediate(size, 0x69, to.0, left.into(), right);
    }

    /// By `count`, or else by `cl`.
    pub(super) fn shift(&mut self, shift: Shift, size: Size, register: Reg, count: Option<u32>) {
        self.encode(0, size, &[if count.is_some() { 0xc1 } else { 0xd3 }], shift as u8, register.into());
        self.bytes.extend(count.map(|count| count as u8));
    }

    pub(super) fn unary(&mut self, operation: Unary, size: Size, operand: impl Into<Rm>) {
        self.encode(0, size, &[0xf7], operation as u8, operand.into());
    }

    /// Fills `rdx` with the sign of `rax`.
    pub(super) fn cqo(&mut self, size: Size) {
        self.bytes.extend(if size == Size::Quad { &[0x48, 0x99][..] } else { &[0x99] });
    }

    /// Copies a bit into the flag that [`Condition::BELOW`] tests.
    pub(super) fn bt(&mut self, register: Reg, bit: u32) {
        self.encode(0, Size::Quad, &[0x0f, 0xba], 4, register.into());
        self.bytes.push(bit as u8);
    }

    pub(super) fn cmov(&mut self, condition: Condition, size: Size, to: Reg, from: Reg) {
        self.encode(0, size, &[0x0f, 0x40 | condition.0], to.0, from.into());
    }

    pub(super) fn set(&mut self, condition: Condition, to: Reg) {
        self.encode(0, Size::Byte, &[0x0f, 0x90 | condition.0], 0, to.into());
    }

    pub(super) fn sse(&mut self, instruction: Sse, register: Xmm, operand: impl Into<Rm>) {
        self.sse_sized(instruction, Size::Long, register.0, operand.into());
    }

    /// For those that have a general register of some size as an operand.
    pub(super) fn sse_sized(&mut self, Sse(prefix, opcode): Sse, size: Size, register: u8, operand: Rm) {
        self.encode(prefix, size, &[0x0f, opcode], register, operand);
    }

    pub(super) fn push(&mut self, register: Reg) {
        self.bytes.extend((register.0 >= 8).then_some(0x41).into_iter().chain([0x50 | register.0 & 7]));
    }

    pub(super) fn pop(&mut self, register: Reg) {
        self.bytes.extend((register.0 >= 8).then_some(0x41).into_iter().chain([0x58 | register.0 & 7]));
    }

    pub(super) fn ret(&mut self) {
        self.bytes.push(0xc3);
    }

    fn with_hole(&mut self, opcode: &[u8]) -> Hole {
        self.bytes.extend(opcode);
        self.bytes.extend([0; 4]);
        Hole(self.here())
    }

    pub(super) fn jmp(&mut self) -> Hole {
        self.with_hole(&[0xe9])
    }

    pub(super) fn jump_if(&mut self, condition: Condition) -> Hole {
        self.with_hole(&[0x0f, 0x80 | condition.0])
    }

    pub(super) fn call(&mut self) -> Hole {
        self.with_hole(&[0xe8])
    }

    pub(super) fn jmp_to(&mut self, target: u32) {
        let hole = self.jmp();
        self.fill(hole, target);
    }

    pub(super) fn call_to(&mut self, target: u32) {
        let hole = self.call();
        self.fill(hole, target);
    }

    pub(super) fn jmp_through(&mut self, target: impl Into<Rm>) {
        self.encode(0, Size::Long, &[0xff], 4, target.into());
    }

    pub(super) fn call_through(&mut self, target: impl Into<Rm>) {
        self.encode(0, Size::Long, &[0xff], 2, target.into());
    }

    /// Pads with one-byte instructions that do nothing.
    pub(super) fn align(&mut self, multiple: usize, before: usize) {
        self.bytes.resize((self.bytes.len() + before).next_multiple_of(multiple) - before, 0x90);
    }

    pub(super) fn fill(&mut self, Hole(end): Hole, target: u32) {
        self.bytes[end as usize - 4..end as usize].copy_from_slice(&target.wrapping_sub(end).to_le_bytes());
    }

    pub(super) fn land(&mut self, hole: Hole) {
        self.fill(hole, self.here());
    }
}
