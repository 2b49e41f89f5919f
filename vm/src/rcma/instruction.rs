//! The instruction set.

use super::operand::{Address, Constant, Operand, Operator, Place, Prefix, Register, Width};

/// One instruction. `P` names a function or an object, and `L` the target of a jump: once linked, a code address.
///
/// ```
/// use ag_vm::rcma::{Image, Instruction, Operand, Operator, Register, Width};
///
/// assert!(Operator::Add.exists_at(Width::I64));
/// let add = Instruction::Binary(Operator::Add, Width::I64, Register::new(1), Register::new(2), Operand::Integer(3));
/// assert_eq!(Image { code: vec![add], ..Image::default() }.show(0).unwrap(), "add.i64 R1 R2 3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Instruction<P = Place, L = u32> {
    /// `loadc Ri c`
    Loadc(Register, Constant<P>),
    /// `move Ri Rj`: copies `Rj` to `Ri`.
    Move(Register, Register),
    /// `add Ri Rj x`, …: target, left, right.
    Binary(Operator, Width, Register, Register, Operand),
    /// `neg Ri Rj`, …: target, source.
    Unary(Prefix, Width, Register, Register),
    /// `convert.from.to Ri Rj`: C's conversion; target, source.
    Convert(Width, Width, Register, Register),
    /// `load Ri [address]`
    Load(Width, Register, Address<P>),
    /// `store x [address]`
    Store(Width, Operand, Address<P>),
    /// `lea Ri [address]`: the address itself.
    Lea(Register, Address<P>),
    /// `copy Ri Rj n`: `n` bytes to the address in `Ri` from that in `Rj`. They may overlap.
    Copy(Register, Register, u32),
    /// `clear Ri n`: zeroes `n` bytes at the address in `Ri`.
    Clear(Register, u32),
    /// `jump A`
    Jump(L),
    /// `jumpz Ri A`: jumps if all 64 bits are zero.
    Jumpz(Register, L),
    /// `jumpnz Ri A`: jumps if any is not.
    Jumpnz(Register, L),
    /// `jumpi Ri A`: jumps to `A + Ri`.
    Jumpi(Register, L),
    /// `if.le Ri x A` (true) and `unless.le Ri x A` (false), …: compares and jumps.
    Branch(bool, Operator, Width, Register, Operand, L),
    /// `saveloc Ri Rj`: pushes a range of local registers, which may be empty.
    Saveloc(Register, Register),
    /// `restoreloc Ri Rj`: pops it.
    Restoreloc(Register, Register),
    /// `mark`: prepares a `call`.
    Mark,
    /// `call Ri`: calls the function that `Ri` points to.
    Call(Register),
    /// `return`
    Return,
    /// `halt`: exits with the low byte of `R0`.
    Halt,
    /// `invoke Ri f`, or `invoke Ri` through a pointer: the registers above `Ri` become the callee's `R1`, …
    Invoke(Register, Option<P>),
    /// `leave Rj`: returns from `invoke Ri`, with the value of `Rj` in the caller's `Ri`.
    Leave(Register),
    /// `enter n`: reserves `n` bytes until the function returns, and puts their address in `FP`.
    Enter(u32),
    /// `varargs Rd Rs`: copies the arguments from `Rs` to the `R0`-th to memory, whose address goes to `Rd`.
    Varargs(Register, Register),
}

impl<P, L> Instruction<P, L> {
    /// The same instruction with its place or its label named in another way.
    #[inline]
    pub fn resolve<Q, M, E>(
        self,
        place: impl FnOnce(P) -> Result<Q, E>,
        label: impl FnOnce(L) -> Result<M, E>,
    ) -> Result<Instruction<Q, M>, E> {
        Ok(match self {
            Self::Loadc(r, constant) => Instruction::Loadc(r, constant.resolve(place)?),
            Self::Move(r, s) => Instruction::Move(r, s),
            Self::Binary(op, width, r, s, x) => Instruction::Binary(op, width, r, s, x),
            Self::Unary(op, width, r, s) => Instruction::Unary(op, width, r, s),
            Self::Convert(width, target, r, s) => Instruction::Convert(width, target, r, s),
            Self::Load(width, r, address) => Instruction::Load(width, r, address.resolve(place)?),
            Self::Store(width, x, address) => Instruction::Store(width, x, address.resolve(place)?),
            Self::Lea(r, address) => Instruction::Lea(r, address.resolve(place)?),
            Self::Copy(r, s, n) => Instruction::Copy(r, s, n),
            Self::Clear(r, n) => Instruction::Clear(r, n),
            Self::Jump(to) => Instruction::Jump(label(to)?),
            Self::Jumpz(r, to) => Instruction::Jumpz(r, label(to)?),
            Self::Jumpnz(r, to) => Instruction::Jumpnz(r, label(to)?),
            Self::Jumpi(r, to) => Instruction::Jumpi(r, label(to)?),
            Self::Branch(sense, op, width, r, x, to) => Instruction::Branch(sense, op, width, r, x, label(to)?),
            Self::Saveloc(r, s) => Instruction::Saveloc(r, s),
            Self::Restoreloc(r, s) => Instruction::Restoreloc(r, s),
            Self::Mark => Instruction::Mark,
            Self::Call(r) => Instruction::Call(r),
            Self::Return => Instruction::Return,
            Self::Halt => Instruction::Halt,
            Self::Invoke(r, callee) => Instruction::Invoke(r, callee.map(place).transpose()?),
            Self::Leave(r) => Instruction::Leave(r),
            Self::Enter(n) => Instruction::Enter(n),
            Self::Varargs(r, s) => Instruction::Varargs(r, s),
        })
    }
}
