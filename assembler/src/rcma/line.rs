//! The typed line.

use ag_core::{Span, Symbol};
use ag_vm::rcma::{Instruction, Operand, Operator, Prefix, Register, Width};

use crate::name::Name;

/// A number, or the address of a name plus an offset.
pub type Constant = ag_vm::rcma::Constant<Name>;

/// An address in memory: the sum of its parts.
pub type Address = ag_vm::rcma::Address<Name>;

/// One line of R-CMa assembly. The instructions are variants of their own, so that a spec can write them bare.
///
/// ```
/// use ag_assembler::rcma::{Constant, Line, Register, symbol};
///
/// let line = Line::Loadc(Register::new(1), Constant::Address(symbol("table"), 8));
/// assert_eq!(line.to_string(), "loadc R1 table+8");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Line {
    /// Gives the following lines their place in the source. It prints as nothing.
    At(Span),
    /// `name:` names the next instruction.
    Label(Name),
    /// `.function name`: a label that starts a function, and names its calls in a call trace.
    Function(Name),
    /// `loadc Ri c`
    Loadc(Register, Constant),
    /// `move Ri Rj`: copies `Rj` to `Ri`.
    Move(Register, Register),
    /// `add Ri Rj x`, …: target, left, right.
    Binary(Operator, Width, Register, Register, Operand),
    /// `neg Ri Rj`, …: target, source.
    Unary(Prefix, Width, Register, Register),
    /// `convert.from.to Ri Rj`: C's conversion; target, source.
    Convert(Width, Width, Register, Register),
    /// `load Ri [address]`
    Load(Width, Register, Address),
    /// `store x [address]`
    Store(Width, Operand, Address),
    /// `lea Ri [address]`: the address itself.
    Lea(Register, Address),
    /// `copy Ri Rj n`: `n` bytes to the address in `Ri` from that in `Rj`. They may overlap.
    Copy(Register, Register, u32),
    /// `clear Ri n`: zeroes `n` bytes at the address in `Ri`.
    Clear(Register, u32),
    /// `jump A`
    Jump(Name),
    /// `jumpz Ri A`: jumps if all 64 bits are zero.
    Jumpz(Register, Name),
    /// `jumpnz Ri A`: jumps if any is not.
    Jumpnz(Register, Name),
    /// `jumpi Ri A`: jumps to `A + Ri`.
    Jumpi(Register, Name),
    /// `if.le Ri x A` (true) and `unless.le Ri x A` (false), …: compares and jumps.
    Branch(bool, Operator, Width, Register, Operand, Name),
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
    Invoke(Register, Option<Name>),
    /// `leave Rj`: returns from `invoke Ri`, with the value of `Rj` in the caller's `Ri`.
    Leave(Register),
    /// `enter n`: reserves `n` bytes until the function returns, and puts their address in `FP`.
    Enter(u32),
    /// `varargs Rd Rs`: copies the arguments from `Rs` to the `R0`-th to memory, whose address goes to `Rd`.
    Varargs(Register, Register),
    /// `.data name size`: a zeroed object, aligned to 16 bytes. The next three fill the latest one, in order.
    Data(Name, u32),
    /// `.set offset constant`
    Set(Width, u32, Constant),
    /// `.bytes offset "text"`: each character, from U+0000 to U+00FF, is a byte.
    Bytes(u32, Symbol),
    /// `.zero offset length`
    Zero(u32, u32),
    /// `.local name`: other files that are linked with this one do not see the name.
    Local(Name),
    /// `.weak name`: if another file defines the name too, one of the definitions is taken.
    Weak(Name),
    /// A whole function as its text. It can only be printed.
    #[doc(hidden)]
    Printed(Name, Symbol),
}

impl Line {
    /// The instruction, if the line is one.
    #[inline]
    pub fn instruction(&self) -> Option<Instruction<Name, Name>> {
        Some(match *self {
            Self::Loadc(r, constant) => Instruction::Loadc(r, constant),
            Self::Move(r, s) => Instruction::Move(r, s),
            Self::Binary(op, width, r, s, x) => Instruction::Binary(op, width, r, s, x),
            Self::Unary(op, width, r, s) => Instruction::Unary(op, width, r, s),
            Self::Convert(width, target, r, s) => Instruction::Convert(width, target, r, s),
            Self::Load(width, r, address) => Instruction::Load(width, r, address),
            Self::Store(width, x, address) => Instruction::Store(width, x, address),
            Self::Lea(r, address) => Instruction::Lea(r, address),
            Self::Copy(r, s, n) => Instruction::Copy(r, s, n),
            Self::Clear(r, n) => Instruction::Clear(r, n),
            Self::Jump(to) => Instruction::Jump(to),
            Self::Jumpz(r, to) => Instruction::Jumpz(r, to),
            Self::Jumpnz(r, to) => Instruction::Jumpnz(r, to),
            Self::Jumpi(r, to) => Instruction::Jumpi(r, to),
            Self::Branch(sense, op, width, r, x, to) => Instruction::Branch(sense, op, width, r, x, to),
            Self::Saveloc(r, s) => Instruction::Saveloc(r, s),
            Self::Restoreloc(r, s) => Instruction::Restoreloc(r, s),
            Self::Mark => Instruction::Mark,
            Self::Call(r) => Instruction::Call(r),
            Self::Return => Instruction::Return,
            Self::Halt => Instruction::Halt,
            Self::Invoke(r, callee) => Instruction::Invoke(r, callee),
            Self::Leave(r) => Instruction::Leave(r),
            Self::Enter(n) => Instruction::Enter(n),
            Self::Varargs(r, s) => Instruction::Varargs(r, s),
            Self::At(_) | Self::Label(_) | Self::Function(_) | Self::Local(_) | Self::Weak(_) => return None,
            Self::Data(..) | Self::Set(..) | Self::Bytes(..) | Self::Zero(..) | Self::Printed(..) => return None,
        })
    }

    /// The name that it defines or mentions. No line has two.
    pub(super) fn name_mut(&mut self) -> Option<&mut Name> {
        match self {
            Self::Label(name) | Self::Function(name) | Self::Data(name, _) | Self::Local(name) | Self::Weak(name) => {
                Some(name)
            }
            Self::Jump(to) | Self::Jumpz(_, to) | Self::Jumpnz(_, to) | Self::Jumpi(_, to) | Self::Branch(.., to) => {
                Some(to)
            }
            Self::Loadc(_, Constant::Address(name, _)) | Self::Set(.., Constant::Address(name, _)) => Some(name),
            Self::Load(.., address) | Self::Store(.., address) | Self::Lea(_, address) => address.symbol.as_mut(),
            Self::Invoke(_, callee) => callee.as_mut(),
            _ => None,
        }
    }

    pub(super) fn name(mut self) -> Option<Name> {
        self.name_mut().copied()
    }

    pub(super) fn defines(&self) -> bool {
        matches!(self, Self::Label(_) | Self::Function(_) | Self::Data(..))
    }
}

/// The name for a C identifier, kept apart from generated labels, registers, `inf` and `nan`.
///
/// ```
/// use ag_assembler::rcma::symbol;
///
/// assert_eq!(["main", "R1"].map(|identifier| symbol(identifier).to_string()), ["main", "R1$"]);
/// ```
pub fn symbol(identifier: &str) -> Name {
    match is_reserved(identifier) {
        true => Name::new(&format!("{identifier}$")),
        false => Name::apart_from(identifier, &[]),
    }
}

/// Whether an operand that is spelled so is a register or a number.
pub(super) fn is_reserved(word: &str) -> bool {
    // `R` itself is one, since `R-1` could be its address less one.
    let is_number = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
    matches!(word, "FP" | "inf" | "nan") || word.strip_prefix('R').is_some_and(is_number)
}
