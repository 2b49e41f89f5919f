//! The instructions, and their printed form.

use std::fmt;

/// One instruction. Code addresses count from 1, and a jump to 0 stops the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Instruction {
    /// `LIT z`: pushes a number.
    Lit(i64),
    /// Replaces the top two operands by a result.
    Binary(Op),
    /// `NOT`: negates a truth value.
    Not,
    /// `JMP ca`.
    Jmp(usize),
    /// `JFALSE ca`: pops a truth value, and jumps if it is 0.
    JFalse(usize),
    /// `CALL(ca,dif,loc)`: opens a frame of `loc` variables for a procedure that was declared `dif` levels out.
    Call(usize, usize, usize),
    /// `RET`: drops the frame and returns.
    Ret,
    /// `LOAD(dif,off)`: pushes variable `off` of the frame that is `dif` static links away.
    Load(usize, usize),
    /// `STORE(dif,off)`: pops into that variable.
    Store(usize, usize),
    /// ZPP's `CALL ca`: pushes the return address and jumps.
    Enter(usize),
    /// ZPP's `RET k`: pops the return address and `k` more cells.
    Leave(usize),
    /// ZPP's `PUSH x`.
    Push(Operand),
    /// ZPP's `POP r`.
    Pop(Register),
    /// ZPP's `POP <a>`.
    PopInto(Sum),
    /// ZPP's `SUB SP,n`: makes room for `n` cells, which hold 0.
    Reserve(usize),
    /// ZPP's `LOAD r,x`.
    Set(Register, Operand),
}

impl Instruction {
    /// Whether only plain AM has it.
    pub(super) fn is_plain(self) -> bool {
        matches!(self, Self::Call(..) | Self::Ret | Self::Load(..) | Self::Store(..))
    }

    /// Whether only ZPP has it.
    pub(super) fn is_zpp(self) -> bool {
        use Instruction::{Enter, Leave, Pop, PopInto, Push, Reserve, Set};
        matches!(self, Enter(_) | Leave(_) | Push(_) | Pop(_) | PopInto(_) | Reserve(_) | Set(..))
    }
}

macro_rules! operations {
    ($($name:ident $mnemonic:literal $meaning:literal,)*) => {
        /// An operation on two operands. The truth values are 0 and 1.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Op {
            $(#[doc = $meaning] $name,)*
        }

        impl Op {
            /// Every operation.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// Its name in assembly text.
            pub fn mnemonic(self) -> &'static str {
                match self {
                    $(Self::$name => $mnemonic,)*
                }
            }
        }
    };
}

operations! {
    Add "ADD" "The sum.",
    Sub "SUB" "The difference.",
    Mult "MULT" "The product.",
    Div "DIV" "The quotient, rounded towards zero.",
    Eq "EQ" "Equal.",
    Ne "NE" "Not equal.",
    Lt "LT" "Less.",
    Le "LE" "Less or equal.",
    Gt "GT" "Greater.",
    Ge "GE" "Greater or equal.",
    And "AND" "The conjunction.",
    Or "OR" "The disjunction.",
}

/// A register of ZPP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    /// The address of the top of the stack, which grows downwards.
    Sp,
    /// The address of the current frame.
    Fp,
    /// The index register, which follows static links.
    R,
}

/// A number, perhaps added to a register: `7`, `FP` or `R+2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sum(pub Option<Register>, pub i64);

/// What a ZPP instruction reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// `FP+2`: the sum itself.
    Value(Sum),
    /// `<FP+2>`: the stack cell at that address.
    Cell(Sum),
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lit(number) => write!(f, "LIT {number}"),
            Self::Binary(op) => f.write_str(op.mnemonic()),
            Self::Not => f.write_str("NOT"),
            Self::Jmp(target) => write!(f, "JMP {target}"),
            Self::JFalse(target) => write!(f, "JFALSE {target}"),
            Self::Call(target, levels, locals) => write!(f, "CALL({target},{levels},{locals})"),
            Self::Ret => f.write_str("RET"),
            Self::Load(levels, offset) => write!(f, "LOAD({levels},{offset})"),
            Self::Store(levels, offset) => write!(f, "STORE({levels},{offset})"),
            Self::Enter(target) => write!(f, "CALL {target}"),
            Self::Leave(cells) => write!(f, "RET {cells}"),
            Self::Push(operand) => write!(f, "PUSH {operand}"),
            Self::Pop(register) => write!(f, "POP {register}"),
            Self::PopInto(address) => write!(f, "POP <{address}>"),
            Self::Reserve(cells) => write!(f, "SUB SP,{cells}"),
            Self::Set(register, operand) => write!(f, "LOAD {register},{operand}"),
        }
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Sp => "SP",
            Self::Fp => "FP",
            Self::R => "R",
        })
    }
}

impl fmt::Display for Sum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self(None, number) => write!(f, "{number}"),
            Self(Some(register), 0) => write!(f, "{register}"),
            Self(Some(register), offset) => write!(f, "{register}{offset:+}"),
        }
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(sum) => write!(f, "{sum}"),
            Self::Cell(sum) => write!(f, "<{sum}>"),
        }
    }
}
