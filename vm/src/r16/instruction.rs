//! The instruction table.

use std::fmt;

/// The number of general registers.
pub const REGISTERS: usize = 16;

/// The operands that an operation takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// None.
    Bare,
    /// A register `r`.
    Register,
    /// Two registers, `r` and `s`.
    Registers,
    /// A register `r` and a word `n`.
    RegisterValue,
    /// A word `n`.
    Value,
    /// A code address.
    Target,
}

macro_rules! operations {
    ($($op:ident $mnemonic:literal $shape:ident $effect:literal;)*) => {
        /// An operation. [`Shape`] explains `r`, `s` and `n`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Op {
            $(#[doc = $effect] $op,)*
        }

        impl Op {
            /// Every operation.
            pub const ALL: &[Self] = &[$(Self::$op),*];

            /// Its name in assembly text.
            pub const fn mnemonic(self) -> &'static str {
                match self { $(Self::$op => $mnemonic,)* }
            }

            /// Its operands.
            pub const fn shape(self) -> Shape {
                match self { $(Self::$op => Shape::$shape,)* }
            }
        }
    };
}

operations! {
    Lod  "lod"  Registers     "`r = Mem[s]`";
    Lodi "lodi" RegisterValue "`r = n`";
    Lodf "lodf" RegisterValue "`r = fp + n`";
    Sto  "sto"  Registers     "`Mem[s] = r`";
    Stoi "stoi" RegisterValue "`Mem[n] = r`";
    Jmp  "jmp"  Target        "Jumps.";
    Jeq  "jeq"  Target        "Jumps if `fl == 0`.";
    Jne  "jne"  Target        "Jumps if `fl != 0`.";
    Cll  "cll"  Register      "Pushes `pc` and jumps to the address in `r`.";
    Clli "clli" Target        "Pushes `pc` and jumps.";
    Rtn  "rtn"  Value         "Undoes `mks`, returns, and drops `n` arguments.";
    Mks  "mks"  Value         "Opens a frame with `n` local words and saves the registers.";
    Wrt  "wrt"  Register      "Writes `r` and a newline.";
    Rea  "rea"  Register      "Reads an integer into `r`.";
    Not  "not"  Register      "`r = (r == 0)`";
    Neg  "neg"  Register      "`r = -r`";
    Cmp  "cmp"  Registers     "`fl = r - s`";
    Cmpi "cmpi" RegisterValue "`fl = r - n`";
    Add  "add"  Registers     "`r = r + s`";
    Sub  "sub"  Registers     "`r = r - s`";
    Mul  "mul"  Registers     "`r = r * s`";
    Div  "div"  Registers     "`r = r / s`";
    Mod  "mod"  Registers     "`r = r % s`";
    Equ  "equ"  Registers     "`r = (r == s)`";
    Neq  "neq"  Registers     "`r = (r != s)`";
    Grt  "grt"  Registers     "`r = (r > s)`";
    Lth  "lth"  Registers     "`r = (r < s)`";
    Geq  "geq"  Registers     "`r = (r >= s)`";
    Leq  "leq"  Registers     "`r = (r <= s)`";
    Addi "addi" RegisterValue "`r = r + n`";
    Subi "subi" RegisterValue "`r = r - n`";
    Muli "muli" RegisterValue "`r = r * n`";
    Divi "divi" RegisterValue "`r = r / n`";
    Modi "modi" RegisterValue "`r = r % n`";
    Equi "equi" RegisterValue "`r = (r == n)`";
    Neqi "neqi" RegisterValue "`r = (r != n)`";
    Grti "grti" RegisterValue "`r = (r > n)`";
    Lthi "lthi" RegisterValue "`r = (r < n)`";
    Geqi "geqi" RegisterValue "`r = (r >= n)`";
    Leqi "leqi" RegisterValue "`r = (r <= n)`";
    Psh  "psh"  Register      "Pushes `r`.";
    Pshi "pshi" Value         "Pushes `n`.";
    Pop  "pop"  Register      "Pops into `r`.";
    Popi "popi" Value         "Pops into `Mem[n]`.";
    Nop  "nop"  Bare          "Does nothing.";
    Brk  "brk"  Bare          "Stops the machine.";
}

/// An operation with its operands. Register numbers count modulo 16, so every value can be executed.
///
/// It prints as assembly text. The assembler uses it with operands that are still names.
///
/// ```
/// use ag_vm::r16::{Instruction, Op, Shape};
///
/// assert_eq!((Op::Addi.mnemonic(), Op::Addi.shape()), ("addi", Shape::RegisterValue));
/// assert_eq!(Instruction { op: Op::Addi, register: 1, operand: -3 }.to_string(), "addi 1 -3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction<Operand = i32> {
    /// The operation.
    pub op: Op,
    /// The register `r`, if the operation has one.
    pub register: u8,
    /// The register `s`, the word `n` or the code address, if the operation has one.
    pub operand: Operand,
}

impl<Operand: fmt::Display> fmt::Display for Instruction<Operand> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { op, register, operand } = self;
        f.write_str(op.mnemonic())?;
        match op.shape() {
            Shape::Bare => Ok(()),
            Shape::Register => write!(f, " {register}"),
            Shape::Registers | Shape::RegisterValue => write!(f, " {register} {operand}"),
            Shape::Value | Shape::Target => write!(f, " {operand}"),
        }
    }
}
